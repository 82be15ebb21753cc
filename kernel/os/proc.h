// Threads and CPUs. Every thread here runs in the kernel, and each is a process of its own.
#pragma once

#include "lock.h"
#include "log.h"
#include "param.h"
#include "riscv.h"

// The registers that swtch keeps for code that is switched out. swtch.S relies on this order.
struct context {
    uint64 ra;
    uint64 sp;
    uint64 s0, s1, s2, s3, s4, s5, s6, s7, s8, s9, s10, s11;
};

enum procstate {
    UNUSED,   // a free slot
    USED,     // being set up
    SLEEPING, // waiting for a wakeup
    RUNNABLE, // waiting for a CPU
    RUNNING,
    ZOMBIE, // exited, and not yet collected by its parent
};

// The process control block (PCB).
struct proc {
    struct spinlock lock;

    // Guarded by lock:
    enum procstate state;
    int pid;          // -1 in a free slot
    void *sleep_chan; // what a SLEEPING thread waits for
    int exit_code;
    struct context context; // where the thread resumes

    // Guarded by wait_lock, in proc.c:
    struct proc *parent;

    // Guarded by the run queue's lock, in sched.c:
    struct proc *next;

    // Fixed at boot:
    uint64 kstack; // the lowest address of the thread's stack
};

// A CPU touches only its own entry, with interrupts off, so these need no lock.
struct cpu {
    struct proc *proc;            // the running thread; NULL while the scheduler runs
    struct context sched_context; // where the scheduler resumes
    int inkernel_trap;            // how many calls of kernel_trap this CPU is inside
    int noff;                     // how many push_offs are waiting for their pop_off
    bool interrupt_on;            // whether interrupts were on before the first of them
};

extern struct cpu cpus[NCPU];

static inline int cpuid(void) {
    return r_tp();
}

// The answer holds only while the caller stays on this CPU, so interrupts must be off.
static inline struct cpu *mycpu(void) {
    assert(!intr_get());
    return &cpus[cpuid()];
}

// proc.c
void proc_init(void);
struct proc *curr_proc(void);
int create_kthread(void (*fn)(uint64), uint64 arg);
void sleep(void *chan, struct spinlock *lock);
void wakeup(void *chan);
int wait(int pid, int *code);
_Noreturn void exit(int code);

// sched.c
void make_runnable(struct proc *p);
_Noreturn void scheduler(void);
void sched(void);
void yield(void);

// swtch.S
void swtch(struct context *old, struct context *new);
