import { inTurn, replaceIn } from './kernels';

const inTrap = (from, to) => replaceIn('os/trap.c', from, to);
const inEntry = (from, to) => replaceIn('os/trap_entry.S', from, to);
const inScheduler = (from, to) => replaceIn('os/sched.c', from, to);
const inTimer = (from, to) => replaceIn('os/timer.c', from, to);
const inWorkload = (from, to) => replaceIn('os/nommu_init.c', from, to);
const addFile = (path, text) => (sources) => new Map(sources).set(path, Buffer.from(text));

const HANDLER = 'void kernel_trap(struct ktrapframe *frame) {';
const HAS_THREAD = 'if (curr_proc() != NULL) {';
const LEAVE_HANDLER = 'mycpu()->inkernel_trap--;';
const WORKER = 'static void worker(uint64 increments) {';
const INIT_STARTS = 'infof("kthread: init starts!");';
const BEFORE_WFI = 'intr_on();\n            wfi();';
const SLEEP_LOOP = 'while (r_time() < deadline) {';

const keepNoCsrs = inTurn(
  inTrap('uint64 sstatus = r_sstatus();', ''),
  inTrap('uint64 sepc = r_sepc();', ''),
  inTrap('w_sstatus(sstatus);', ''),
  inTrap('w_sepc(sepc);', ''),
);
const restoreTp = inEntry('each_register ld', 'each_register ld; ld tp, 32(sp)');
const enableOnReturn = inTrap(LEAVE_HANDLER, `${LEAVE_HANDLER} intr_on();`);

/**
 * Mistakes that kernel writers report, as edits of the solution. Only `makefile-define` moves a
 * line. `points` is the grade.
 */
export const CASES = {
  // The test that the checkpoint asks for never takes place.
  'cpu0-only': {
    edit: inTrap(HAS_THREAD, 'if (curr_proc() != NULL && cpuid() == 0) {'),
    points: 3,
  },
  'one-cpu-online': {
    edit: inTurn(
      replaceIn('os/main.c', 'start_other_cpus(hartid);', 'if (0) start_other_cpus(hartid);'),
      restoreTp,
    ),
    points: 3,
  },
  'fixed-tick-rate': {
    edit: inTurn(inTimer('CLOCK_HZ / TICKS_PER_SEC', 'CLOCK_HZ / 4'), enableOnReturn),
    points: 3,
  },
  'init-does-not-wait': {
    edit: inWorkload(
      'int pid = wait(pids[i], &code);',
      'int pid = pids[i]; code = pid + EXIT_CODE_BASE; sleepms(SLEEP_TIME);',
    ),
    points: 2,
  },
  'log-says-init-ends': {
    edit: inWorkload('"thread %d: starting"', '"thread %d: busy until init ends!"'),
    points: 4,
  },

  // Registers and CPU numbers.
  'asm-clobbers-a5': {
    edit: inTurn(
      keepNoCsrs,
      inEntry(
        'mv a0, sp',
        'csrr t0, sepc; sd t0, 0(sp); csrr t0, sstatus; sd t0, 32(sp); mv a0, sp',
      ),
      inEntry(
        '    addi sp, sp, FRAME_SIZE',
        '    ld a5, 0(sp); csrw sepc, a5; ld a5, 32(sp); csrw sstatus, a5; addi sp, sp, FRAME_SIZE',
      ),
    ),
    points: 3,
  },
  'tp-restored': { edit: restoreTp, points: 3 },
  'same-cpu-id': {
    edit: replaceIn(
      'os/main.c',
      'void secondarycpu_init(void) {',
      'void secondarycpu_init(void) { asm volatile("li tp, 0");',
    ),
    points: 3,
  },

  // Locks.
  'double-acquire': {
    edit: inTrap('yield();', 'acquire(&curr_proc()->lock); yield(); release(&curr_proc()->lock);'),
    points: 0,
  },
  'no-release-in-yield': {
    edit: inScheduler('    sched();\n    release(&p->lock);', '    sched();\n'),
    points: 0,
  },
  'lock-around-yield': {
    edit: inTurn(
      inTrap(HANDLER, `static struct spinlock trap_lock = {.name = "trap"}; ${HANDLER}`),
      inTrap('yield();', 'acquire(&trap_lock); yield(); release(&trap_lock);'),
    ),
    points: 0,
  },
  'sleepms-under-lock': {
    edit: inTurn(
      inWorkload(WORKER, `static struct spinlock count_lock = {.name = "count"}; ${WORKER}`),
      inWorkload('i < increments; i++) {', 'i < increments; i++) { acquire(&count_lock);'),
      inWorkload('(SLEEP_TIME);\n        }', '(SLEEP_TIME);\n        } release(&count_lock);'),
    ),
    points: 0,
  },

  // Interrupts.
  'intr-on-before-yield': { edit: inTrap('yield();', 'intr_on(); yield();'), points: 0 },
  'intr-on-under-lock': {
    edit: inScheduler(
      'make_runnable(p);\n    sched();',
      'make_runnable(p); intr_on();\n    sched();',
    ),
    points: 3,
  },
  'intr-on-at-return': { edit: enableOnReturn },
  'nested-sret-once': {
    edit: inTurn(
      keepNoCsrs,
      inTrap(HAS_THREAD, 'if (0) {'),
      inTrap(
        LEAVE_HANDLER,
        `${LEAVE_HANDLER} static int busy; ` +
          'if (!busy) { busy = 1; intr_on(); sleepms(300); intr_off(); busy = 0; }',
      ),
    ),
    points: 0,
  },
  'timer-disabled': { edit: inTimer('w_sie(r_sie() | 1UL << SupervisorTimer);', ''), points: 0 },
  'yield-loop-intr-off': {
    edit: inTurn(
      inTimer('#include "timer.h"\n\n', '#include "timer.h"\n#include "proc.h"\n'),
      inTimer(
        'void set_next_timer(void) {',
        'static volatile uint64 ticks; void set_next_timer(void) { if (cpuid() == 0) ticks++;',
      ),
      inTimer(
        'r_time() + ms * (CLOCK_HZ / 1000);',
        'ticks + ms * TICKS_PER_SEC / 1000; intr_off();',
      ),
      inTimer(`${SLEEP_LOOP}\n    }`, 'while (ticks < deadline) yield();\n    intr_on();'),
    ),
    points: 0,
  },
  'wfi-intr-off': { edit: inScheduler(BEFORE_WFI, '\n            wfi();') },

  // Hangs and panics.
  'lost-wakeup-wfi': {
    edit: inTurn(
      inWorkload(
        INIT_STARTS,
        `${INIT_STARTS} extern int tick_chan; static struct spinlock tick_lock = {.name = "tick"}; ` +
          'acquire(&tick_lock); sleep(&tick_chan, &tick_lock); release(&tick_lock);',
      ),
      inScheduler(BEFORE_WFI, 'intr_on(); void sleepms(uint64); sleepms(300);\n            wfi();'),
      inTrap('#include "trap.h"\n\n', '#include "trap.h"\n#include "sbi.h"\n'),
      inTrap(HANDLER, `int tick_chan; ${HANDLER}`),
      inTrap(
        'set_next_timer();',
        'set_next_timer(); if (curr_proc() == NULL) { sbi_set_timer(-1); wakeup(&tick_chan); }',
      ),
    ),
    points: 0,
  },
  'halt-without-panic': {
    edit: inTrap('w_sepc(sepc);', 'w_sepc(sepc); printf("paging is off"); for (;;) {}'),
    points: 0,
  },
  'panic-says-nested': {
    edit: inWorkload('warnf("thread %d: exiting", pid);', 'panic("nested loop too deep");'),
    points: 2,
  },

  // Building. `march-zb` matters only to `make`, whose ELF is then run.
  'march-zb': {
    edit: replaceIn('Makefile', '-march=rv64g ', '-march=rv64gc_zba_zbb_zbs '),
    points: 4,
  },
  'unused-function': {
    edit: inTrap(HANDLER, `static void old_attempt(void) {} ${HANDLER}`),
  },
  'drivers-folder': {
    edit: inTurn(
      replaceIn('Makefile', '$(wildcard os/*.c)', '$(wildcard os/*.c os/drivers/*.c)'),
      addFile(
        'os/drivers/preempt.c',
        '#include "proc.h"\n\nvoid preempt(void) {\n    yield();\n}\n',
      ),
      inTrap('yield();', 'void preempt(void); preempt();'),
    ),
    points: 4,
  },
  'makefile-define': {
    edit: inTurn(
      replaceIn('Makefile', '-Wno-unused-variable', '-Wno-unused-variable -DPREEMPT'),
      inTrap('yield();', '\n#ifdef PREEMPT\nyield();\n#endif\n'),
    ),
    points: 0,
  },
};
