#pragma once
#include "layout.h"
#include "lock.h"
#include "sv39.h"
#include "switch.h"

#define NCPU 8
#define NPROC 2

enum procstate { UNUSED, USED, SLEEPING, RUNNABLE, RUNNING, ZOMBIE };

// trampoline.S knows these offsets.
struct trapframe {
    uint64 x[32];
    uint64 kernel_satp, kernel_sp, kernel_tp, handler;
    uint64 epc;
};

struct proc {
    spinlock_t lock;
    enum procstate state;
    int pid;
    struct proc *parent;
    uint64 kstack;
    uint64 *pagetable;
    struct trapframe *trapframe;
    struct context context;
    int faults, preemptions;
};

struct cpu {
    struct proc *proc;
    struct context context;
    int noff;
    int interrupt_on;
};

extern uint64 *kernel_pagetable;
extern char trampoline[];

struct cpu *mycpu(void);
struct proc *curr_proc(void);

void proc_init(void);
void scheduler(void);
void yield(void);
void exit(uint64 code);

void set_next_timer(void);
void return_to_user(void);
