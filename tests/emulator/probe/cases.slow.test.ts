import { describe, expect } from 'vitest';
import { CASES } from '../../support/cases';
import { inTurn, replaceIn } from '../../support/kernels';
import { GCC, testWith } from '../../support/tools';
import { kinds } from '../simulation/running';
import { codesIn } from '../../support/messages';
import { functionsOf, runEdit, stepOf, stepsOf } from './explained';

const STRESS = { preset: 'stress', cpus: 4 };

/** A kernel that checks less must get the same findings, from the rules alone. */
const withoutAssertions = replaceIn('os/log.h', '((condition) ? (void)0 :', '(1 ? (void)0 :');

/** The first finding's kind, the function at its place, and a part of the source line there. */
const CAUSES = {
  'asm-clobbers-a5': ['clobbered-register', 'kernel_trap_entry', 'a5'],
  'intr-on-before-yield': ['interrupts-on-in-handler', 'kernel_trap', 'intr_on()'],
  'intr-on-under-lock': ['interrupts-on-under-lock', 'yield', 'intr_on()'],
  'sleepms-under-lock': ['interrupts-off', 'worker', 'acquire('],
  'double-acquire': ['double-acquire', 'yield', 'acquire('],
  'no-release-in-yield': ['lock-leak', 'yield', 'acquire('],
  'lock-around-yield': ['lock-across-switch', 'kernel_trap', 'acquire('],
  'timer-disabled': ['timer-off', 'sleepms', 'r_time()'],
  'yield-loop-intr-off': ['interrupts-off', 'sleepms', 'intr_off()'],
  'wfi-intr-off': ['interrupts-off', 'scheduler', 'intr_off()', STRESS],
  'lost-wakeup-wfi': ['stranded-thread', 'make_runnable', 'RUNNABLE'],
  'halt-without-panic': ['hang', 'kernel_trap', 'for (;;)'],
  'same-cpu-id': ['shared-cpu-number', 'secondarycpu_init', 'li tp, 0', STRESS],
  'nested-sret-once': ['nested-trap', 'kernel_trap', 'intr_on()'],
  'intr-on-at-return': ['interrupts-on-in-handler', 'kernel_trap', 'intr_on()'],
  'tp-restored': ['wrong-tp', 'kernel_trap_entry', 'sret', STRESS],
  'panic-says-nested': ['panic', 'worker', 'panic('],
};

/** What else each must say. */
const DETAILS = {
  'double-acquire'({ first, lineOf }) {
    const { params } = first.codes.message;
    expect(params.lock).toEqual({ code: 'places.threadLock', params: { pid: 2 } });
    expect(params.firstAt.function).toBe('kernel_trap');
    expect(lineOf(params.firstAt)).toContain('acquire(');
    expect(params.time).toBeLessThan(first.time);
  },
  'lock-around-yield'({ first }) {
    expect(first.codes.message.params.lock.params).toEqual({ name: 'trap_lock' });
  },
  'sleepms-under-lock'({ first }) {
    expect(codesIn(first.codes.message)).toContain('interrupts.maskedByLock');
  },
  'timer-disabled'({ first }) {
    expect(codesIn(first.codes.message)).toContain('interrupts.timerDisabled');
    expect(functionsOf(stepOf(first, 'interrupts.setTimer'))).toContain('timer_init');
  },
  'yield-loop-intr-off'({ summary }) {
    expect(summary.outcome).toBe('hang');
    expect(summary.endTime).toBeLessThan(1e9);
  },
  'wfi-intr-off'({ first }) {
    expect(codesIn(first.codes.message)).toContain('interrupts.idleMasked');
  },
  'lost-wakeup-wfi'({ first, lineOf }) {
    expect(first.pid).toBe(1);
    expect(stepsOf(first)).toEqual(['progress.woken', 'progress.thenIdled']);
    expect(functionsOf(first.evidence[0])).toContain('wakeup');
    expect(lineOf(first.evidence[1].place)).toContain('wfi()');
  },
  'halt-without-panic'({ first }) {
    expect(stepOf(first, 'findings.lastLine').codes.message.params.text).toBe('paging is off');
    expect(functionsOf(first)).toEqual(expect.arrayContaining(['kernel_trap', 'worker']));
  },
  'same-cpu-id'(result) {
    expect(kinds(result)).toEqual(['shared-cpu-number']);
  },
  'nested-sret-once'({ first }) {
    expect(stepsOf(first)).toEqual([
      'traps.tookTrap',
      'interrupts.turnedOn',
      'traps.nestedCame',
      'traps.nestedOverwrote',
      'traps.outerSret',
    ]);
  },
  'tp-restored'(result) {
    expect(kinds(result)).toEqual(['wrong-tp']);
    expect(codesIn(result.summary.codes).join()).not.toMatch(/nested|inHandler/);
  },
  'panic-says-nested'(result) {
    expect(kinds(result)).toEqual(['panic']);
    expect(functionsOf(result.first).slice(0, 2)).toEqual(['worker', 'first_sched_ret']);
  },
};

describe.each(['gcc', 'clang'])('built by %s', (compiler) => {
  const test = compiler === 'gcc' ? testWith(GCC) : testWith();

  async function expectCause(name, edit) {
    const [kind, inFunction, text, settings] = CAUSES[name];
    const result = await runEdit(edit, { compiler, ...settings });
    expect(result.summary.passed).toBe(false);
    expect(result.first).toMatchObject({
      kind,
      severity: 'error',
      place: { function: inFunction },
    });
    expect(result.lineOf(result.first.place)).toContain(text);
    DETAILS[name]?.(result);
  }

  for (const name of Object.keys(CAUSES)) {
    test(`${name} is traced to its line`, () => expectCause(name, CASES[name].edit));
  }

  for (const name of ['intr-on-before-yield', 'intr-on-under-lock', 'sleepms-under-lock']) {
    test(`${name} is found in a kernel without assertions`, () =>
      expectCause(name, inTurn(CASES[name].edit, withoutAssertions)));
  }

  test('a log line that holds the last words ends nothing', async () => {
    const { summary, text } = await runEdit(CASES['log-says-init-ends'].edit, { compiler });
    expect(summary).toMatchObject({ outcome: 'finished', passed: true, findings: [] });
    expect(text).toContain('all threads exited');
  });
});
