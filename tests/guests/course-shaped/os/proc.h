#pragma once
#include "lock.h"
#include "switch.h"

#define NCPU 4
#define NPROC 512

// The usual names with unusual values, so that nothing can get by on constants.
enum procstate { UNUSED, USED = 7, SLEEPING = 5, RUNNABLE = 9, RUNNING = 2, ZOMBIE = 3 };

struct proc {
    int index;
    char name[20];
    uint64 kstack;
    struct proc *parent;
    struct context context;
    spinlock_t lock;
    void *sleep_chan;
    int exit_code;
    enum procstate state;
    int killed;
    int pid;
};

struct cpu {
    int mhart_id;
    int inkernel_trap;
    struct proc *proc;
    int noff;
    int interrupt_on;
    struct context sched_context;
};

extern struct proc *pool[NPROC];

struct cpu *mycpu(void);
struct proc *curr_proc(void);

void proc_init(void);
int create_kthread(void (*fn)(uint64), uint64 arg);
int wait(int pid, int *code);
void exit(int code);

void add_task(struct proc *p);
void scheduler(void);
void sched(void);
void yield(void);
