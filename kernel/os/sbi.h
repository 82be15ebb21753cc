// Requests to the firmware, through the Supervisor Binary Interface (SBI).
#pragma once

#include "types.h"

#define SBI_LEGACY_SET_TIMER 0
#define SBI_HART_STATE 0x48534D // "HSM"
#define SBI_HART_START 0

// Returns 0, or a negative error.
static inline int64 sbi_call(uint64 extension, uint64 function, uint64 first, uint64 second) {
    register uint64 a0 asm("a0") = first;
    register uint64 a1 asm("a1") = second;
    register uint64 a6 asm("a6") = function;
    register uint64 a7 asm("a7") = extension;
    asm volatile("ecall" : "+r"(a0), "+r"(a1) : "r"(a6), "r"(a7) : "memory");
    return a0;
}

// Withdraws this CPU's pending timer interrupt, and asks for one when the clock reaches `when`.
static inline void sbi_set_timer(uint64 when) {
    sbi_call(SBI_LEGACY_SET_TIMER, 0, when, 0);
}

// Starts a hart (RISC-V's word for a CPU) at `entry`. False if the machine has no such hart.
static inline bool sbi_hart_start(uint64 hartid, void (*entry)(void)) {
    return sbi_call(SBI_HART_STATE, SBI_HART_START, hartid, (uint64)entry) == 0;
}
