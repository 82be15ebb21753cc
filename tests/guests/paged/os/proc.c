#include "log.h"
#include "sbi.h"

extern char user_text[];

struct proc proc[NPROC];
static int exited;

static void forkret(void) {
    release(&curr_proc()->lock);
    return_to_user();
}

void proc_init(void) {
    for (int i = 0; i < NPROC; i++) {
        struct proc *p = &proc[i];
        p->lock.name = "proc";
        p->pid = i + 1;

        // An unmapped page lies below each stack.
        p->kstack = KERNEL_STACKS + (2 * i + 1) * PGSIZE;
        map_page(kernel_pagetable, p->kstack, physical(alloc_page()), PTE_R | PTE_W);
        p->context.ra = (uint64)forkret;
        p->context.sp = p->kstack + PGSIZE;

        p->trapframe = alloc_page();
        p->trapframe->epc = USER_TEXT;
        p->trapframe->x[10] = p->pid;
        p->pagetable = alloc_page();
        map_page(p->pagetable, USER_TEXT, physical(user_text), PTE_U | PTE_R | PTE_X);
        map_page(p->pagetable, TRAPFRAME, physical(p->trapframe), PTE_R | PTE_W);
        map_page(p->pagetable, TRAMPOLINE, physical(trampoline), PTE_R | PTE_X);
        p->state = RUNNABLE;
    }
}

// There is no run queue: each CPU sweeps the table.
void scheduler(void) {
    struct cpu *c = mycpu();
    for (;;) {
        int ran = 0;
        for (struct proc *p = proc; p < proc + NPROC; p++) {
            acquire(&p->lock);
            if (p->state == RUNNABLE) {
                logf(35, "sched", "switch to proc pid(%d)", p->pid);
                p->state = RUNNING;
                c->proc = p;
                swtch(&c->context, &p->context);
                c->proc = NULL;
                c->interrupt_on = 0;
                ran = 1;
            }
            release(&p->lock);
        }
        if (ran) continue;
        intr_on();
        asm volatile("wfi");
        intr_off();
    }
}

static void leave_as(enum procstate state) {
    struct proc *p = curr_proc();
    acquire(&p->lock);
    p->state = state;
    int interrupt_on = mycpu()->interrupt_on;
    swtch(&p->context, &mycpu()->context);
    mycpu()->interrupt_on = interrupt_on;
    release(&p->lock);
}

void yield(void) { leave_as(RUNNABLE); }

void exit(uint64 code) {
    struct proc *p = curr_proc();
    printf("pid %d: exit %u after %d page faults, %s\n", p->pid, code, p->faults,
           p->preemptions ? "preempted" : "never preempted");
    if (__sync_add_and_fetch(&exited, 1) == NPROC) {
        printf("all processes exited\n");
        sbi_shutdown();
    }
    leave_as(ZOMBIE);
}
