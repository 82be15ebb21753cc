#include "defs.h"

struct proc *pool[NPROC];
static spinlock_t wait_lock = {.name = "wait"};
static int last_pid;

// Slots live in allocated pages, so no symbol covers them.
void proc_init(void) {
    const int per_page = PGSIZE / sizeof(struct proc);
    for (int i = 0; i < NPROC; i++) {
        pool[i] = i % per_page ? pool[i - 1] + 1 : kallocpage();
        memset(pool[i], 0, sizeof(struct proc));
        pool[i]->index = i;
        pool[i]->pid = -1;
        pool[i]->lock.name = "proc";
    }
    for (int i = 0; i < NPROC; i++) pool[i]->kstack = (uint64)kallocpage();
}

// The compiler is not told that s1 and s2 are live here; clang needs -ffixed-x9 -ffixed-x18.
static void first_sched_ret(void) {
    uint64 function, argument;
    asm volatile("mv %0, s1" : "=r"(function));
    asm volatile("mv %0, s2" : "=r"(argument));
    release(&curr_proc()->lock);
    intr_on();
    ((void (*)(uint64))function)(argument);
    panic("first_sched_ret should never return. You should use exit to terminate kthread");
}

// Returns a slot with its lock held.
static struct proc *allocproc(void) {
    for (int i = 0; i < NPROC; i++) {
        struct proc *p = pool[i];
        acquire(&p->lock);
        if (p->state == UNUSED) {
            p->state = USED;
            p->pid = __sync_add_and_fetch(&last_pid, 1);
            return p;
        }
        release(&p->lock);
    }
    panic("out of process slots");
}

int create_kthread(void (*fn)(uint64), uint64 arg) {
    struct proc *p = allocproc();
    int pid = p->pid;
    p->parent = curr_proc();
    p->context.ra = (uint64)first_sched_ret;
    p->context.sp = p->kstack + PGSIZE;
    p->context.s1 = (uint64)fn;
    p->context.s2 = arg;
    p->state = RUNNABLE;
    add_task(p);
    release(&p->lock);
    return pid;
}

static void sleep(void *chan, spinlock_t *guard) {
    struct proc *p = curr_proc();
    acquire(&p->lock);
    release(guard);
    p->sleep_chan = chan;
    p->state = SLEEPING;
    sched();
    p->sleep_chan = NULL;
    release(&p->lock);
    acquire(guard);
}

static void wakeup(void *chan) {
    for (int i = 0; i < NPROC; i++) {
        struct proc *p = pool[i];
        acquire(&p->lock);
        if (p->state == SLEEPING && p->sleep_chan == chan) {
            p->state = RUNNABLE;
            add_task(p);
        }
        release(&p->lock);
    }
}

static int reap(int pid, int *code) {
    for (int i = 0; i < NPROC; i++) {
        struct proc *p = pool[i];
        acquire(&p->lock);
        int found = p->pid == pid && p->state == ZOMBIE;
        if (found) {
            *code = p->exit_code;
            p->state = UNUSED;
            p->pid = -1;
            p->parent = NULL;
        }
        release(&p->lock);
        if (found) return 1;
    }
    return 0;
}

int wait(int pid, int *code) {
    acquire(&wait_lock);
    while (!reap(pid, code)) sleep(curr_proc(), &wait_lock);
    release(&wait_lock);
    return pid;
}

void exit(int code) {
    struct proc *p = curr_proc();
    if (!p->parent) panic("init process exited");
    acquire(&wait_lock);
    for (int i = 0; i < NPROC; i++) {
        acquire(&pool[i]->lock);
        if (pool[i]->parent == p) pool[i]->parent = pool[0];
        release(&pool[i]->lock);
    }
    wakeup(p->parent);
    acquire(&p->lock);
    p->exit_code = code;
    p->state = ZOMBIE;
    release(&wait_lock);
    sched();
    panic("a zombie was scheduled");
}
