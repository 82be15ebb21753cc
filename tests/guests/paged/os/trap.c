#include "log.h"

enum { CAUSE_USER_ECALL = 8, CAUSE_STORE_PAGE_FAULT = 15 };

extern char enter_kernel[], enter_user[];

// 0x14d is stimecmp, which older assemblers do not know by name.
void set_next_timer(void) { write_csr(0x14d, read_csr(time) + TIMEBASE / TICKS_PER_SEC); }

void kernel_trap(struct ktrapframe *frame) {
    uint64 sepc = read_csr(sepc), sstatus = read_csr(sstatus);
    if (read_csr(scause) != CAUSE_TIMER) panic("trap %p at %p", read_csr(scause), sepc);
    set_next_timer();
    if (curr_proc()) yield();
    write_csr(sepc, sepc);
    write_csr(sstatus, sstatus);
}

// Interrupts are on, and a report takes a while, so some ticks land in the kernel.
static void system_call(struct proc *p) {
    uint64 *x = p->trapframe->x;
    if (x[17] == SYS_YIELD) return yield();
    if (x[17] == SYS_EXIT) return exit(x[10]);
    printf("pid %d: round %u, value %p\n", p->pid, x[10], x[11]);
    uint64 end = read_csr(time) + TIMEBASE / TICKS_PER_SEC;
    while (read_csr(time) < end) continue;
}

static void user_trap(void) {
    write_csr(stvec, kernel_trap_entry);
    struct proc *p = curr_proc();
    uint64 cause = read_csr(scause), address = read_csr(stval);
    p->trapframe->epc = read_csr(sepc);
    if (cause == CAUSE_USER_ECALL) {
        p->trapframe->epc += 4;
        intr_on();
        system_call(p);
    } else if (cause == CAUSE_STORE_PAGE_FAULT && address >= USER_HEAP && address < USER_HEAP_END) {
        p->faults++;
        map_page(p->pagetable, address, physical(alloc_page()), PTE_U | PTE_R | PTE_W);
    } else if (cause == CAUSE_TIMER) {
        p->preemptions++;
        set_next_timer();
        yield();
    } else {
        panic("user trap %p at %p", cause, p->trapframe->epc);
    }
    return_to_user();
}

void return_to_user(void) {
    struct proc *p = curr_proc();
    intr_off();
    p->trapframe->kernel_satp = read_csr(satp);
    p->trapframe->kernel_sp = p->kstack + PGSIZE;
    p->trapframe->kernel_tp = cpuid();
    p->trapframe->handler = (uint64)user_trap;
    write_csr(stvec, TRAMPOLINE + (enter_kernel - trampoline));
    write_csr(sstatus, (read_csr(sstatus) & ~SSTATUS_SPP) | SSTATUS_SPIE);
    write_csr(sepc, p->trapframe->epc);
    ((void (*)(uint64))(TRAMPOLINE + (enter_user - trampoline)))(satp_of(p->pagetable));
}
