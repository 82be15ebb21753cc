// The life of a thread: creation, sleep and wakeup, exit, and collection by its parent.
//
// Locks are taken in this order: wait_lock, then a thread's lock, then the run queue's.

#include "proc.h"

#include "log.h"

struct cpu cpus[NCPU];

static struct proc pool[NPROC];
static _Alignas(KSTACK_SIZE) uint8 kstacks[NPROC][KSTACK_SIZE];

static struct proc *init_proc;
static int last_pid;

// Guards every parent field, and keeps a child's exit from slipping in between its parent's
// look for zombies and its parent's sleep.
static struct spinlock wait_lock;

void proc_init(void) {
    spinlock_init(&wait_lock, "wait");
    for (int i = 0; i < NPROC; i++) {
        spinlock_init(&pool[i].lock, "proc");
        pool[i].pid = -1;
        pool[i].kstack = (uint64)kstacks[i];
    }
}

// The calling thread, or NULL if the caller is the scheduler.
struct proc *curr_proc(void) {
    push_off();
    struct proc *p = mycpu()->proc;
    pop_off();
    return p;
}

// Claims a free slot and returns it locked, or returns NULL if there is none.
static struct proc *alloc_proc(void) {
    for (struct proc *p = pool; p < pool + NPROC; p++) {
        acquire(&p->lock);
        if (p->state == UNUSED) {
            p->pid = __atomic_add_fetch(&last_pid, 1, __ATOMIC_RELAXED);
            p->state = USED;
            return p;
        }
        release(&p->lock);
    }
    return NULL;
}

// The caller holds wait_lock and p->lock.
static void free_proc(struct proc *p) {
    p->state = UNUSED;
    p->pid = -1;
    p->parent = NULL;
}

// A new thread starts here, when the scheduler's swtch first "returns" into its context.
static void first_sched_ret(void) {
    // swtch has just loaded s1 and s2 with what create_kthread put in the context.
    register uint64 saved_s1 asm("t1");
    register uint64 saved_s2 asm("t2");
    asm volatile("mv %0, s1; mv %1, s2" : "=r"(saved_s1), "=r"(saved_s2));
    void (*fn)(uint64) = (void (*)(uint64))saved_s1;
    uint64 arg = saved_s2;

    // The scheduler took this lock, and runs with interrupts off.
    release(&curr_proc()->lock);
    intr_on();

    fn(arg);
    panic("first_sched_ret should never return. You should use exit to terminate kthread");
}

// Makes a child thread that will call fn(arg). Returns its pid, or -1 if the pool is full.
int create_kthread(void (*fn)(uint64), uint64 arg) {
    acquire(&wait_lock);
    struct proc *p = alloc_proc();
    if (p == NULL) {
        release(&wait_lock);
        return -1;
    }

    p->context = (struct context){
        .ra = (uint64)first_sched_ret,
        .sp = p->kstack + KSTACK_SIZE,
        .s1 = (uint64)fn,
        .s2 = arg,
    };
    p->parent = curr_proc();
    if (init_proc == NULL)
        init_proc = p;

    int pid = p->pid;
    make_runnable(p);
    release(&p->lock);
    release(&wait_lock);
    return pid;
}

// Gives up the CPU until a wakeup(chan). The caller holds `lock`, which guards the condition
// that it waits for; the lock is free during the sleep, and held again afterwards.
void sleep(void *chan, struct spinlock *lock) {
    struct proc *p = curr_proc();

    // wakeup needs p->lock, so taking it before letting go of `lock` loses no wakeup.
    acquire(&p->lock);
    release(lock);

    p->sleep_chan = chan;
    p->state = SLEEPING;
    sched();

    release(&p->lock);
    acquire(lock);
}

// Makes every thread that sleeps on chan runnable. The caller holds no thread's lock.
void wakeup(void *chan) {
    for (struct proc *p = pool; p < pool + NPROC; p++) {
        acquire(&p->lock);
        if (p->state == SLEEPING && p->sleep_chan == chan)
            make_runnable(p);
        release(&p->lock);
    }
}

// Waits until child `pid` has exited (any child, if pid is -1), and frees its slot. Returns its
// pid and, unless `code` is NULL, stores its exit code. Returns -1 if there is no such child.
int wait(int pid, int *code) {
    struct proc *self = curr_proc();
    acquire(&wait_lock);

    for (;;) {
        bool has_child = false;
        for (struct proc *p = pool; p < pool + NPROC; p++) {
            if (p->parent != self || (pid != -1 && p->pid != pid))
                continue;
            has_child = true;

            // A child that exits holds its lock until it has left its stack for good.
            acquire(&p->lock);
            if (p->state == ZOMBIE) {
                int found = p->pid;
                if (code != NULL)
                    *code = p->exit_code;
                free_proc(p);
                release(&p->lock);
                release(&wait_lock);
                return found;
            }
            release(&p->lock);
        }

        if (!has_child) {
            release(&wait_lock);
            return -1;
        }
        sleep(self, &wait_lock);
    }
}

// Ends the calling thread. It stays a ZOMBIE until its parent waits for it.
void exit(int code) {
    struct proc *p = curr_proc();
    if (p == init_proc)
        panic("init process exited");

    acquire(&wait_lock);
    for (struct proc *child = pool; child < pool + NPROC; child++) {
        if (child->parent == p) {
            child->parent = init_proc;
            wakeup(init_proc);
        }
    }
    wakeup(p->parent);

    acquire(&p->lock);
    p->exit_code = code;
    p->state = ZOMBIE;
    release(&wait_lock);

    sched();
    panic("exit: a zombie was scheduled");
}
