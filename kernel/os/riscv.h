// The control and status registers (CSRs) of supervisor mode. Each CPU has its own set.
#pragma once

#include "log.h"
#include "types.h"

// Defines r_NAME(), which reads a CSR, and w_NAME(value), which writes it.
#define DEFINE_CSR(name)                                               \
    static inline uint64 r_##name(void) {                              \
        uint64 value;                                                  \
        asm volatile("csrr %0, " #name : "=r"(value));                 \
        return value;                                                  \
    }                                                                  \
    static inline void w_##name(uint64 value) {                        \
        asm volatile("csrw " #name ", %0" : : "r"(value) : "memory");  \
    }

DEFINE_CSR(sstatus) // the SSTATUS_ bits below
DEFINE_CSR(stvec)   // where a trap jumps to
DEFINE_CSR(sepc)    // the address that the latest trap interrupted
DEFINE_CSR(scause)  // why the latest trap happened
DEFINE_CSR(stval)   // the address or instruction that caused it
DEFINE_CSR(sie)     // which interrupts are enabled
DEFINE_CSR(sip)     // which interrupts are pending

// satp names the page table. It stays 0, because this kernel keeps paging off.
static inline uint64 r_satp(void) {
    uint64 value;
    asm volatile("csrr %0, satp" : "=r"(value));
    return value;
}

// The course's kernel stops here too, whatever the value.
static inline void w_satp(uint64 value) {
    panic("w_satp: this kernel has no page tables");
}

#define SSTATUS_SIE (1UL << 1)  // interrupts are on
#define SSTATUS_SPIE (1UL << 5) // they were on before the trap
#define SSTATUS_SPP (1UL << 8)  // the mode before the trap: 1 supervisor, 0 user
#define SSTATUS_SUM (1UL << 18) // the supervisor may touch user pages

// The top bit of scause tells an interrupt from an exception; the rest is a code.
#define SCAUSE_INTERRUPT (1UL << 63)

// An interrupt's code is also the number of its bit in sie and sip.
enum interrupt {
    SupervisorSoft = 1,
    SupervisorTimer = 5,
    SupervisorExternal = 9,
};

static inline bool intr_get(void) {
    return (r_sstatus() & SSTATUS_SIE) != 0;
}

static inline void intr_on(void) {
    asm volatile("csrs sstatus, %0" : : "i"(SSTATUS_SIE) : "memory");
}

static inline void intr_off(void) {
    asm volatile("csrc sstatus, %0" : : "i"(SSTATUS_SIE) : "memory");
}

// Rests this CPU until an interrupt is pending.
static inline void wfi(void) {
    asm volatile("wfi" : : : "memory");
}

// Reads the clock, which all CPUs share.
static inline uint64 r_time(void) {
    uint64 now;
    asm volatile("rdtime %0" : "=r"(now));
    return now;
}

static inline uint64 r_tp(void) {
    uint64 value;
    asm volatile("mv %0, tp" : "=r"(value));
    return value;
}
