import { describe, expect, test } from 'vitest';
import { CASES } from '../../../support/cases';
import { MISTAKES, RIGHT_ANSWERS } from '../../../support/kernels';
import { codesIn, messagesIn } from '../../../support/messages';
import { GCC, testWith } from '../../../support/tools';
import { kernelFolder } from '../../fixtures';
import { OTHER_RIGHT_ANSWERS, QUIET_WRONG_ANSWERS } from './answers';
import { checkFolder, checkStage } from './checking';

/** What the first failed checkpoint must say: a fact, or the message of a finding of this kind. */
const REASONS = {
  'cpu0-only': { code: 'grading.cpusNotPreempting', params: { cpus: [1, 2, 3] } },
  'one-cpu-online': { code: 'grading.cpusMissing', params: { online: 1, cpus: 4 } },
  'fixed-tick-rate': { code: 'grading.slowTicks', params: { rate: 4, asked: 400 } },
  'init-does-not-wait': { code: 'grading.workersLeft' },
  'asm-clobbers-a5': { kind: 'clobbered-register' },
  'intr-on-before-yield': { kind: 'interrupts-on-in-handler' },
  'sleepms-under-lock': { kind: 'interrupts-off' },
  'intr-on-under-lock': { kind: 'interrupts-on-under-lock' },
};

const firstFailure = ({ checkpoints }) => checkpoints.find(({ passed }) => !passed);

describe.each([
  ['clang', test],
  ['gcc', testWith(GCC)],
])('with %s', (compiler, test) => {
  const checkCase = async (name) =>
    checkFolder(await kernelFolder('solution', CASES[name]), { compiler });

  const stages = { starter: 0, checkpoint1: 2, checkpoint2: 3, solution: 4 };
  for (const [stage, expected] of Object.entries(stages)) {
    test(`${stage} gets ${expected} points`, async () => {
      const { points, build, warnings } = await checkStage(stage, { compiler });
      expect([points, build.compiler, warnings]).toEqual([expected, compiler, []]);
    });
  }

  for (const [name, { kind, ...fact }] of Object.entries(REASONS)) {
    test(`${name} gets ${CASES[name].points} points, and is told why`, async () => {
      const { check, summaries } = await checkCase(name);
      expect(check.points).toBe(CASES[name].points);
      const { number, codes } = firstFailure(check);
      const finding = kind && summaries.get(number).findings.find((found) => found.kind === kind);
      const expected = kind ? finding.codes.message : fact;
      expect(messagesIn(codes).find(({ code }) => code === expected.code)).toMatchObject(expected);
    });
  }

  for (const name of ['log-says-init-ends', 'drivers-folder']) {
    test(`${name} keeps 4 points`, async () =>
      expect((await checkCase(name)).check.points).toBe(4));
  }

  test('makefile-define gets no points, and a warning about the Makefile', async () => {
    const { points, warnings } = (await checkCase('makefile-define')).check;
    expect([points, warnings.map(({ message }) => message)]).toEqual([
      0,
      [expect.stringContaining('-DPREEMPT')],
    ]);
  });

  test('unused-function is told of its line', async () => {
    const { build, warnings } = (await checkCase('unused-function')).check;
    const told = build.ok ? warnings : build.diagnostics;
    expect(told[0].message).toContain(build.ok ? 'trap.c' : 'old_attempt');
  });
});

test.each(Object.entries({ ...RIGHT_ANSWERS, ...OTHER_RIGHT_ANSWERS }))(
  'right answer: %s',
  async (_, edit) => {
    const result = await checkStage('solution', { edit });
    expect([result.points, firstFailure(result)?.reason]).toEqual([4, undefined]);
  },
);

test.each(Object.entries(QUIET_WRONG_ANSWERS))(
  'wrong answer: %s',
  async (_, { edit, points, code }) => {
    const result = await checkStage('solution', { edit });
    expect(result.points).toBe(points);
    expect(codesIn(firstFailure(result).codes)).toContain(code);
  },
);

test.each([
  ['inkernel_trap not cleared', 0],
  ['timer not re-armed', 0],
  ['SPP forced to 1 in exit', 3],
])('mistake: %s gets %i points', async (name, expected) => {
  expect((await checkStage('solution', { edit: MISTAKES[name].edit })).points).toBe(expected);
});
