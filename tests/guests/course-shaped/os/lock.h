#pragma once

typedef struct spinlock {
    unsigned int locked;
    const char *name;
    struct cpu *cpu;
} spinlock_t;

void acquire(spinlock_t *lock);
void release(spinlock_t *lock);
int holding(spinlock_t *lock);
void push_off(void);
void pop_off(void);
