#pragma once

typedef unsigned char uint8;
typedef unsigned int uint32;
typedef unsigned long uint64;

#define NULL ((void *)0)
#define PGSIZE 4096
#define TIMEBASE 10000000

#define SSTATUS_SIE (1UL << 1)
#define SSTATUS_SPIE (1UL << 5)
#define SSTATUS_SPP (1UL << 8)
#define SIE_TIMER (1UL << 5)
#define SIE_EXTERNAL (1UL << 9)
#define CAUSE_INTERRUPT (1UL << 63)
#define CAUSE_TIMER (CAUSE_INTERRUPT | 5)
#define CAUSE_EXTERNAL (CAUSE_INTERRUPT | 9)

#define read_csr(name)                                \
    ({                                                \
        uint64 value;                                 \
        asm volatile("csrr %0, " #name : "=r"(value)); \
        value;                                        \
    })
#define write_csr(name, value) asm volatile("csrw " #name ", %0" : : "r"((uint64)(value)) : "memory")

static inline int intr_get(void) { return (read_csr(sstatus) & SSTATUS_SIE) != 0; }
static inline void intr_on(void) { write_csr(sstatus, read_csr(sstatus) | SSTATUS_SIE); }
static inline void intr_off(void) { write_csr(sstatus, read_csr(sstatus) & ~SSTATUS_SIE); }

static inline uint64 cpuid(void) {
    uint64 id;
    asm volatile("mv %0, tp" : "=r"(id));
    return id;
}

static inline void set_cpuid(uint64 id) { asm volatile("mv tp, %0" : : "r"(id) : "memory"); }
