#include "defs.h"
#include "timer.h"

extern char s_bss[], e_bss[];
void _entry_secondary(void);
void run_on_stack(void (*function)(void), void *stack);

// Each CPU starts at the low end of its row and grows below it; kernel.ld leaves room for CPU 0.
__attribute__((section(".bss.stacks"), aligned(PGSIZE))) char percpu_kstack[NCPU][4 * PGSIZE];

static volatile int cpus_online = 1;
static volatile int boot_done;

static void init_hart(void) {
    write_csr(stvec, kernel_trap_entry);
    console_init_hart();
    set_next_timer();
    write_csr(sie, SIE_TIMER | SIE_EXTERNAL);
}

static void secondarycpu_init(void) {
    printf("cpu %d is hart %d\n", (int)cpuid(), mycpu()->mhart_id);
    cpus_online++;
    while (!boot_done) continue;
    init_hart();
    infof("start scheduler!");
    scheduler();
}

// One at a time, because all of them come in on the boot stack.
static void start_other_harts(void) {
    for (int hart = 0; hart < NCPU; hart++) {
        int cpu = cpus_online;
        if (hart == mycpu()->mhart_id || cpu == NCPU) continue;
        int error = sbi_hart_start(hart, (uint64)_entry_secondary, cpu);
        printf("- starting hart %d: %d\n", hart, error);
        while (error >= 0 && cpus_online == cpu) continue;
    }
    printf("System has %d cpus online\n\n", cpus_online);
}

static void bootcpu_init(void) {
    start_other_harts();
    console_init();
    kpgmgrinit((uint64)e_bss);
    proc_init();
    create_kthread(init, 0);
    init_hart();
    __sync_synchronize();
    boot_done = 1;
    infof("start scheduler!");
    scheduler();
}

static void become_cpu(int cpu, int hart, void (*next)(void)) {
    set_cpuid(cpu);
    mycpu()->mhart_id = hart;
    run_on_stack(next, percpu_kstack[cpu]);
}

void secondarycpu_entry(int hart) { become_cpu(cpus_online, hart, secondarycpu_init); }

// Whichever hart the firmware picked becomes CPU 0.
void bootcpu_entry(int hart) {
    memset(s_bss, 0, e_bss - s_bss);
    become_cpu(0, hart, bootcpu_init);
}
