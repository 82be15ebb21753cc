import { expect, test } from 'vitest';
import {
  judgeFinish,
  judgeStress,
  judgeTurns,
} from '../../../src-shared/assignments/preemption/judge';

function run(seed, { outcome = 'finished', error, threadsTakingTurns = 8, ...rest } = {}) {
  const findings = error ? [{ kind: error, severity: 'error', message: error }] : [];
  const passed = ['finished', 'shutdown'].includes(outcome) && !error;
  const roundRobin = { holds: true, reason: '' };
  const summary = { seed, outcome, passed, findings, roundRobin, droppedToUserAt: null, ...rest };
  return { summary, threadsTakingTurns };
}

test('checkpoint 1 allows a panic after the turns, but not before', () => {
  const panic = { outcome: 'panic', error: 'stale-sstatus' };
  expect(judgeTurns([run(1, panic)]).passed).toBe(true);
  const early = run(2, { ...panic, threadsTakingTurns: 0 });
  expect(judgeTurns([early])).toMatchObject({ passed: false, witness: { summary: { seed: 2 } } });
});

test('checkpoint 1 forgives an unlucky seed only to a stale return', () => {
  const early = (error) => run(1, { outcome: 'panic', error, threadsTakingTurns: 0 });
  expect(judgeTurns([early('stale-sepc'), run(2)])).toMatchObject({
    passed: true,
    witness: { summary: { seed: 2 } },
  });
  expect(judgeTurns([early('null-proc'), run(2)])).toMatchObject({
    passed: false,
    witness: { summary: { seed: 1 } },
  });
});

test('checkpoint 2 forgives an unlucky seed only to a stale sepc, and only if another finishes', () => {
  const unlucky = run(1, { outcome: 'hang', error: 'stale-sepc' });
  expect(judgeFinish([unlucky, run(2)])).toMatchObject({
    passed: true,
    witness: { summary: { seed: 2 } },
  });
  expect(judgeFinish([unlucky]).passed).toBe(false);
  expect(judgeFinish([run(1), run(2, { outcome: 'hang', error: 'deadlock' })]).passed).toBe(false);
  expect(judgeFinish([run(1), run(2, { droppedToUserAt: 5 })]).passed).toBe(false);
});

test('checkpoint 3 is not passed by luck, by shutting down, or by never preempting', () => {
  expect(judgeStress([run(1), run(2)]).passed).toBe(true);
  for (const fault of [
    { error: 'stale-sepc' },
    { outcome: 'shutdown' },
    { threadsTakingTurns: 0 },
  ]) {
    expect(judgeStress([run(1), run(2, fault)])).toMatchObject({
      passed: false,
      witness: { summary: { seed: 2 } },
    });
  }
});
