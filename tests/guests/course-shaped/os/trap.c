#include "defs.h"
#include "timer.h"

static void report(struct ktrapframe *frame) {
    uint64 status = read_csr(sstatus);
    panicked = 1;
    errorf("=========== Kernel Panic ===========");
    printf("sstatus : %p\n- SPP:%c, SPIE:%d\n", status, status & SSTATUS_SPP ? 'S' : 'U',
           (status & SSTATUS_SPIE) != 0);
    printf("scause  : %p\nsepc    : %p\nstval   : %p\n", read_csr(scause), read_csr(sepc),
           read_csr(stval));
    for (int i = 1; i < 32; i++) printf("x%d: %p%c", i, frame->x[i], i % 4 == 3 ? '\n' : ' ');
}

static void preempt(void) {
    uint64 sstatus = read_csr(sstatus);
    uint64 sepc = read_csr(sepc);
    mycpu()->inkernel_trap--;
    yield();
    mycpu()->inkernel_trap++;
    write_csr(sstatus, sstatus);
    write_csr(sepc, sepc);
}

void kernel_trap(struct ktrapframe *frame) {
    uint64 cause = read_csr(scause);
    int from_supervisor = (read_csr(sstatus) & SSTATUS_SPP) != 0;
    if (!from_supervisor) errorf("kerneltrap: not from supervisor mode");
    if (!from_supervisor || !(cause & CAUSE_INTERRUPT) || mycpu()->inkernel_trap) {
        report(frame);
        panic("kernel panic");
    }
    if (panicked) panic("other CPU has panicked");

    mycpu()->inkernel_trap++;
    if (cause == CAUSE_TIMER) {
        set_next_timer();
        if (curr_proc()) preempt();
    } else {
        console_interrupt();
    }
    mycpu()->inkernel_trap--;
}
