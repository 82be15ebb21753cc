// Boot. A good order in which to read the kernel:
//
//   entry.S, main.c         from power-on to the scheduler
//   nommu_init.c            the threads that the kernel runs
//   proc.h, proc.c          how a thread is born, sleeps and dies
//   sched.c, swtch.S        how a CPU passes from one thread to the next
//   trap_entry.S, trap.c    what happens at an interrupt
//   timer.c, lock.c, console.c

#include "console.h"
#include "log.h"
#include "proc.h"
#include "sbi.h"
#include "timer.h"
#include "trap.h"

void _entry(void);     // entry.S
void init(uint64 arg); // nommu_init.c

static volatile int cpus_online = 1;

// Starts the other harts, one at a time.
static void start_other_cpus(uint64 boot_hartid) {
    for (uint64 hartid = 0; hartid < NCPU; hartid++) {
        int before = cpus_online;
        if (hartid == boot_hartid || !sbi_hart_start(hartid, _entry))
            continue;
        while (cpus_online == before) {
        }
    }
}

// CPU 0 comes here from entry.S, while it is the only CPU running.
void bootcpu_init(uint64 hartid) {
    console_init();
    trap_init();
    proc_init();
    infof("booting on hart %ld", hartid);

    start_other_cpus(hartid);
    infof("CPUs online: %d", cpus_online);

    infof("start scheduler!");
    timer_init();
    create_kthread(init, 0);
    scheduler();
}

// Each other CPU comes here from entry.S.
void secondarycpu_init(void) {
    trap_init();
    infof("start scheduler!");
    timer_init();
    __atomic_fetch_add(&cpus_online, 1, __ATOMIC_RELEASE);
    scheduler();
}
