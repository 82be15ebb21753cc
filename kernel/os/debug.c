// The report that the kernel prints when it cannot handle a trap.

#include "console.h"
#include "riscv.h"
#include "trap.h"

static const char *const register_names[32] = {
    "zero", " ra", " sp", " gp", " tp", " t0", " t1", " t2", " s0", " s1", " a0",
    " a1",  " a2", " a3", " a4", " a5", " a6", " a7", " s2", " s3", " s4", " s5",
    " s6",  " s7", " s8", " s9", "s10", "s11", " t3", " t4", " t5", " t6",
};

static int is_set(uint64 value, uint64 mask) {
    return (value & mask) != 0;
}

static void print_interrupts(const char *meaning, uint64 bits) {
    printf("- %s: Software:%d, Timer:%d, External:%d\n", meaning,
           is_set(bits, 1UL << SupervisorSoft), is_set(bits, 1UL << SupervisorTimer),
           is_set(bits, 1UL << SupervisorExternal));
}

static void print_csrs(void) {
    uint64 sstatus = r_sstatus();
    printf("sstatus : %p\n", (void *)sstatus);
    printf("- SUM:%d, SPP:%c, SPIE:%d, SIE: %d\n", is_set(sstatus, SSTATUS_SUM),
           is_set(sstatus, SSTATUS_SPP) ? 'S' : 'U', is_set(sstatus, SSTATUS_SPIE),
           is_set(sstatus, SSTATUS_SIE));

    uint64 scause = r_scause();
    printf("scause  : %p\n", (void *)scause);
    printf("- Interrupt:%d, Code:%ld\n", is_set(scause, SCAUSE_INTERRUPT),
           scause & ~SCAUSE_INTERRUPT);

    printf("sepc    : %p\n", (void *)r_sepc());
    printf("stval   : %p\n", (void *)r_stval());
    printf("sip     : %p\n", (void *)r_sip());
    print_interrupts("Pending", r_sip());
    printf("sie     : %p\n", (void *)r_sie());
    print_interrupts("Enabled", r_sie());
    printf("satp    : %p\n", (void *)r_satp());
}

// Prints the CSRs and the interrupted code's registers, in one piece. Interrupts must be off.
void print_trap_state(const struct ktrapframe *frame) {
    console_lock();
    print_csrs();
    printf("kernel trapframe at %p\n", frame);
    for (int n = 1; n < 32; n++) {
        bool ends_row = n % 4 == 0 || n == 31;
        printf("%s: %p%s", register_names[n], (void *)frame->x[n], ends_row ? "\n" : "  ");
    }
    console_unlock();
}
