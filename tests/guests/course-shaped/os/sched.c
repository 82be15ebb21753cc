#include "defs.h"

static struct {
    spinlock_t lock;
    struct proc *tasks[NPROC];
    uint32 head, tail;
} queue = {.lock.name = "queue"};

void add_task(struct proc *p) {
    acquire(&queue.lock);
    queue.tasks[queue.tail++ % NPROC] = p;
    release(&queue.lock);
}

static struct proc *fetch_task(void) {
    acquire(&queue.lock);
    struct proc *p = queue.head == queue.tail ? NULL : queue.tasks[queue.head++ % NPROC];
    release(&queue.lock);
    return p;
}

static int count_alive(void) {
    int alive = 0;
    for (int i = 0; i < NPROC; i++) {
        acquire(&pool[i]->lock);
        alive += pool[i]->state != UNUSED;
        release(&pool[i]->lock);
    }
    return alive;
}

void scheduler(void) {
    struct cpu *c = mycpu();
    for (;;) {
        struct proc *p = fetch_task();
        if (!p) {
            if (!count_alive()) panic("no process is left");
            intr_on();
            asm volatile("wfi");
            intr_off();
            continue;
        }
        acquire(&p->lock);
        logf(35, "sched", "switch to proc pid(%d)", p->pid);
        p->state = RUNNING;
        c->proc = p;
        swtch(&c->sched_context, &p->context);
        c->proc = NULL;
        // A thread that yields is queued here, once it is off its stack.
        if (p->state == RUNNABLE) add_task(p);
        c->interrupt_on = 0;
        release(&p->lock);
    }
}

void sched(void) {
    struct proc *p = curr_proc();
    if (!holding(&p->lock) || mycpu()->noff != 1) panic("sched needs p->lock and no other");
    if (mycpu()->inkernel_trap) panic("sched should never be called in kernel trap context");
    int interrupt_on = mycpu()->interrupt_on;
    logf(35, "sched", "switch to scheduler pid(%d)", p->pid);
    swtch(&p->context, &mycpu()->sched_context);
    mycpu()->interrupt_on = interrupt_on;
}

void yield(void) {
    struct proc *p = curr_proc();
    acquire(&p->lock);
    p->state = RUNNABLE;
    sched();
    release(&p->lock);
}
