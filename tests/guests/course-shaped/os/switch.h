#pragma once
#include "riscv.h"

struct context {
    uint64 ra, sp;
    uint64 s0, s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11;
};

// Every register, by number, as kernel_trap_entry leaves it on the stack.
struct ktrapframe {
    uint64 x[32];
};

void swtch(struct context *old, struct context *new);
void kernel_trap_entry(void);
void kernel_trap(struct ktrapframe *frame);
