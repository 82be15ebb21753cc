// Further answers, as edits of the solution, that only a grade tells apart.
import { inTurn, replaceIn } from '../../../support/kernels';

const inTrap = (from, to) => replaceIn('os/trap.c', from, to);
const inScheduler = (from, to) => replaceIn('os/sched.c', from, to);
const inWorkload = (from, to) => replaceIn('os/nommu_init.c', from, to);

const HAS_THREAD = 'if (curr_proc() != NULL) {';
const SWITCH = 'swtch(&p->context, &mycpu()->sched_context);';

const handlerKeepsNoCsrs = inTurn(
  ...[
    'uint64 sstatus = r_sstatus();',
    'uint64 sepc = r_sepc();',
    'w_sstatus(sstatus);',
    'w_sepc(sepc);',
  ].map((line) => inTrap(line, '')),
);

export const OTHER_RIGHT_ANSWERS = {
  'CSRs kept by trap_entry.S': inTurn(
    handlerKeepsNoCsrs,
    replaceIn(
      'os/trap_entry.S',
      'call kernel_trap',
      'csrr s1, sepc; csrr s2, sstatus; call kernel_trap; csrw sepc, s1; csrw sstatus, s2',
    ),
  ),
  'CSRs kept by sched': inTurn(
    handlerKeepsNoCsrs,
    inScheduler(
      SWITCH,
      `uint64 sstatus = r_sstatus(), sepc = r_sepc(); ${SWITCH} w_sstatus(sstatus); w_sepc(sepc);`,
    ),
  ),
  'a yield only while another thread waits': inTurn(
    inScheduler(
      'void yield(void) {',
      'bool anyone_waits(void) { return run_queue.head != NULL; } void yield(void) {',
    ),
    inTrap(HAS_THREAD, 'bool anyone_waits(void); if (curr_proc() != NULL && anyone_waits()) {'),
  ),
  'the timer set again after the yield': inTrap('w_sepc(sepc);', 'w_sepc(sepc); set_next_timer();'),
};

/** Each of these reaches `init ends!` in every run, with no rule of the kernel broken. */
export const QUIET_WRONG_ANSWERS = {
  'a yield at every second tick': {
    edit: inTrap(HAS_THREAD, 'static int ticks; if (curr_proc() != NULL && ticks++ % 2) {'),
    points: 0,
    code: 'grading.noRoundRobin',
  },
  'a yield in the worker, and none at a tick': {
    edit: inTurn(
      inTrap(HAS_THREAD, 'if (0) {'),
      inWorkload('sleepms(SLEEP_TIME);', 'sleepms(SLEEP_TIME); yield();'),
    ),
    points: 0,
    code: 'grading.noRoundRobin',
  },
  'eight workers whatever NTHREAD says': {
    edit: inTurn(
      inWorkload(
        'void init(uint64 arg) {',
        '#undef NTHREAD\nenum { NTHREAD = 8 };\nvoid init(uint64 arg) {',
      ),
    ),
    points: 3,
    code: 'grading.workersMissing',
  },
  'other CPUs that come online and run no thread': {
    edit: inScheduler(
      'struct proc *p = next_runnable();',
      'struct proc *p = cpuid() == 0 ? next_runnable() : NULL;',
    ),
    points: 3,
    code: 'grading.cpusNotPreempting',
  },
};
