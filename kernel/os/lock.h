#pragma once

#include "types.h"

// A lock for short stretches of code. A CPU that finds it taken spins until it is free.
struct spinlock {
    uint32 locked;
    struct cpu *cpu;  // the holder
    const char *name; // for panic messages
};

void spinlock_init(struct spinlock *lock, const char *name);
void acquire(struct spinlock *lock);
void release(struct spinlock *lock);
bool holding(struct spinlock *lock);

void push_off(void);
void pop_off(void);
