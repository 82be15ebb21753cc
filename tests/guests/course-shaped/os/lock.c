#include "log.h"

struct cpu cpus[NCPU];

struct cpu *mycpu(void) { return &cpus[cpuid()]; }

struct proc *curr_proc(void) {
    push_off();
    struct proc *running = mycpu()->proc;
    pop_off();
    return running;
}

int logged_pid(void) {
    struct proc *running = curr_proc();
    return running ? running->pid : -1;
}

void push_off(void) {
    int were_on = intr_get();
    intr_off();
    if (mycpu()->noff++ == 0) mycpu()->interrupt_on = were_on;
}

void pop_off(void) {
    struct cpu *c = mycpu();
    if (intr_get() || c->noff < 1) panic("pop_off without push_off");
    if (--c->noff == 0 && c->interrupt_on) intr_on();
}

int holding(spinlock_t *lock) { return lock->locked && lock->cpu == mycpu(); }

void acquire(spinlock_t *lock) {
    push_off();
    if (holding(lock)) panic("%s is already held by this CPU", lock->name);
    while (__sync_lock_test_and_set(&lock->locked, 1)) continue;
    __sync_synchronize();
    lock->cpu = mycpu();
}

void release(spinlock_t *lock) {
    if (!holding(lock)) panic("%s is not held by this CPU", lock->name);
    lock->cpu = NULL;
    __sync_synchronize();
    __sync_lock_release(&lock->locked);
    pop_off();
}
