#pragma once

#include "types.h"

// The registers of the interrupted code, as trap_entry.S saves them: x[n] is register xn.
struct ktrapframe {
    uint64 x[32];
};

// trap_entry.S
void kernel_trap_entry(void);

// trap.c
void trap_init(void);
void kernel_trap(struct ktrapframe *frame);

// debug.c
void print_trap_state(const struct ktrapframe *frame);
