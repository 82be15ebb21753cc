import { describe, expect, test } from 'vitest';
import {
  judgeFinish,
  judgeStress,
  judgeTurns,
  stressFault,
} from '../../../src-shared/assignments/preemption/judge';
import { PRESETS } from '../../../src-shared/assignments/preemption/settings';
import { codesIn } from '../../support/messages';

const LAB = { cpus: 1, workers: 8, rate: 4 };
const STRESS = { cpus: 4, workers: 15, rate: 400 };

/** A run in which all went as it should. `change` may spoil its facts. */
function run(seed, { settings = LAB, outcome = 'finished', error, change, ...rest } = {}) {
  const { cpus, workers, rate } = settings;
  const findings = error ? [{ kind: error, severity: 'error', message: error }] : [];
  const passed = ['finished', 'shutdown'].includes(outcome) && !error;
  const roundRobin = { holds: true, reason: '', breach: null };
  const cpu = {
    online: true,
    preemptions: 40,
    threadTicks: 10 * rate,
    threadTime: 1e10,
    threadTimeAtFirstTick: 1e9 / rate,
    threadTimeAtLastTick: 1e10,
  };
  const worker = { name: 'worker', parent: 1, slices: 10, preemptions: 9, exited: true };
  const facts = {
    cpus: Array.from({ length: cpus }, () => ({ ...cpu })),
    threads: [
      { pid: 1, name: 'init', parent: -1, slices: 2, preemptions: 0, exited: false },
      ...Array.from({ length: workers }, (_, index) => ({ ...worker, pid: index + 2 })),
    ],
  };
  change?.(facts);
  return {
    summary: { seed, cpus, outcome, passed, findings, roundRobin, droppedToUserAt: null, ...rest },
    facts,
  };
}

const noTurns = ({ threads }) => threads.forEach((thread) => (thread.preemptions = 0));
const verdict = ({ passed, witness }) => [passed, witness.summary.seed];

describe('checkpoint 1', () => {
  test('allows a panic after the turns, but not before', () => {
    const panic = { outcome: 'panic', error: 'stale-sstatus' };
    expect(verdict(judgeTurns([run(1, panic)]))).toEqual([true, 1]);
    expect(verdict(judgeTurns([run(2, { ...panic, change: noTurns })]))).toEqual([false, 2]);
  });

  test('forgives an unlucky seed only to a stale return', () => {
    const early = (error) => run(1, { outcome: 'panic', error, change: noTurns });
    expect(verdict(judgeTurns([early('stale-sepc'), run(2)]))).toEqual([true, 2]);
    expect(verdict(judgeTurns([early('null-proc'), run(2)]))).toEqual([false, 1]);
  });

  test('does not hold the time after a hang against the tick rate', () => {
    const change = ({ cpus }) => (cpus[0].threadTime *= 10);
    expect(judgeTurns([run(1, { outcome: 'hang', change })]).passed).toBe(true);
    expect(codesIn(judgeTurns([run(1, { change })]).reason)).toEqual(['grading.slowTicks']);
  });

  test('only warns of ticks that come too fast', () => {
    const { passed, warnings } = judgeTurns([run(1, { settings: { ...LAB, rate: 400 } })]);
    expect([passed, codesIn(warnings)]).toEqual([true, ['grading.fastTicks']]);
  });
});

test('checkpoint 2 forgives an unlucky seed only to a stale sepc, and only if another finishes', () => {
  const unlucky = run(1, { outcome: 'hang', error: 'stale-sepc' });
  expect(verdict(judgeFinish([unlucky, run(2)]))).toEqual([true, 2]);
  expect(judgeFinish([unlucky]).passed).toBe(false);
  expect(judgeFinish([run(1), run(2, { outcome: 'hang', error: 'deadlock' })]).passed).toBe(false);
  expect(judgeFinish([run(1), run(2, { droppedToUserAt: 5 })]).passed).toBe(false);
});

describe('a stress run', () => {
  const stressed = (options) => run(2, { settings: STRESS, ...options });

  test.each([
    ['grading.cpusMissing', { change: ({ cpus }) => (cpus[3].online = false) }],
    ['grading.slowTicks', { change: ({ cpus }) => (cpus[2].threadTicks /= 2) }],
    ['grading.noTicks', { change: ({ cpus }) => (cpus[1].threadTicks = 0) }],
    ['grading.workersMissing', { change: ({ threads }) => threads.pop() }],
    ['grading.workersMissing', { change: ({ threads }) => (threads[3].slices = 0) }],
    ['grading.workersLeft', { change: ({ threads }) => (threads[3].exited = false) }],
    ['grading.cpusNotPreempting', { change: ({ cpus }) => (cpus[1].preemptions = 0) }],
    ['grading.noTurns', { change: noTurns }],
    ['grading.noRoundRobin', { roundRobin: { holds: false, reason: '', breach: {} } }],
    ['grading.endedEarly', { outcome: 'shutdown' }],
  ])('proves nothing after %s', (code, options) => {
    expect(stressFault(stressed(options), PRESETS.stress)).toMatchObject({
      reason: { code },
      unproven: true,
    });
    expect(verdict(judgeStress([run(1, { settings: STRESS }), stressed(options)], []))).toEqual([
      false,
      2,
    ]);
  });

  test('may tick as slowly as the course, and have a helper thread that never exits', () => {
    const change = ({ cpus, threads }) => {
      cpus[0].threadTicks *= 0.75;
      threads.push({ ...threads[1], pid: 99, name: 'watchdog', exited: false });
    };
    expect(stressFault(stressed({ change }), PRESETS.stress)).toBeNull();
  });

  test('of an ELF may have any number of workers and ticks', () => {
    expect(stressFault(run(1, { settings: { ...LAB, cpus: 4 } }), null)).toBeNull();
  });

  test('fails checkpoint 3 by an error that it survives, and so does a run on one CPU', () => {
    expect(verdict(judgeStress([stressed()], [run(1)]))).toEqual([true, 2]);
    expect(verdict(judgeStress([stressed({ error: 'stale-sepc' })], [run(1)]))).toEqual([false, 2]);
    expect(verdict(judgeStress([stressed()], [run(1, { error: 'lock-leak' })]))).toEqual([
      false,
      1,
    ]);
  });
});
