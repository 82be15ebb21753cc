#pragma once
#include "riscv.h"

// A legacy call preserves every register but a0, and the compiler is told so.
static inline void sbi_legacy(uint64 extension, uint64 argument) {
    register uint64 a0 asm("a0") = argument;
    register uint64 a7 asm("a7") = extension;
    asm volatile("ecall" : "+r"(a0) : "r"(a7) : "memory");
}

static inline long sbi_call(uint64 extension, uint64 function, uint64 x, uint64 y, uint64 z) {
    register uint64 a0 asm("a0") = x;
    register uint64 a1 asm("a1") = y;
    register uint64 a2 asm("a2") = z;
    register uint64 a6 asm("a6") = function;
    register uint64 a7 asm("a7") = extension;
    asm volatile("ecall" : "+r"(a0), "+r"(a1) : "r"(a2), "r"(a6), "r"(a7) : "memory");
    return a0;
}

static inline void sbi_set_timer(uint64 deadline) { sbi_legacy(0, deadline); }
static inline void sbi_putchar(int c) { sbi_legacy(1, c); }
static inline void sbi_shutdown(void) { sbi_call(0x53525354, 0, 0, 0, 0); }

static inline long sbi_hart_start(uint64 hart, uint64 pc, uint64 opaque) {
    return sbi_call(0x48534d, 0, hart, pc, opaque);
}
