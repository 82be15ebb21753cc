import { expect, test } from 'vitest';
import {
  beginWait,
  judgeScore,
  newScore,
  noteDispatch,
} from '../../../emulator/probe/tracking/round-robin';
import { buildStage, replaceIn } from '../../support/kernels';
import { kinds, run } from '../simulation/running';

const MILLISECOND = 1e6;

test('the starter breaks it at its first ignored tick, and earns only a note', async () => {
  const result = run(await buildStage('starter', { preset: 'lab' }));
  const tick = result.events.find(({ type }) => type === 'tick');
  expect(result.summary.roundRobin).toMatchObject({
    holds: false,
    preemptions: 0,
    breach: { time: tick.time, cpu: 0, pid: 2 },
  });
  expect(result.summary.passed).toBe(true);
  expect(kinds(result)).toEqual(['no-preemption']);
});

test('it does not hold if only every other tick preempts', async () => {
  const edit = replaceIn(
    'os/trap.c',
    'if (curr_proc() != NULL) {',
    'static int n; if (curr_proc() && ++n % 2) {',
  );
  const { summary } = run(await buildStage('solution', { preset: 'lab', edit }));
  expect(summary.roundRobin.holds).toBe(false);
  expect(summary.roundRobin.reason).toBe(
    'pid 3 kept CPU 0 through a timer tick while pid 4 was waiting.',
  );
  expect(summary.findings).toEqual([]);
});

test('it does not hold if a preempted thread goes to the front of the queue', async () => {
  const edit = replaceIn(
    'os/sched.c',
    'p->next = NULL;',
    'if (run_queue.head) { p->next = run_queue.head; run_queue.head = p; release(&run_queue.lock); return; } p->next = NULL;',
  );
  const { summary, events } = run(await buildStage('solution', { preset: 'lab', edit }));
  const second = events.filter(({ type, pid }) => type === 'dispatch' && pid === 9)[1];
  expect(summary.roundRobin).toMatchObject({ holds: false, breach: { time: second.time, pid: 9 } });
  expect(summary.roundRobin.reason).toMatch(/^pid 9 got a second turn while pid 8 /);
});

test.each([
  ['was passed over', 3.5, false],
  ['was already on its way to another CPU', 2.5, true],
])('a thread that %s while another ran twice', (_, choosingSince, holds) => {
  const turns = { ...newScore(2), preemptions: 1 };
  const dispatch = (pid, cpu, time, since) =>
    noteDispatch(turns, { pid, cpu, time: time * MILLISECOND }, since * MILLISECOND);
  beginWait(turns, 1, 0);
  beginWait(turns, 2, 0);
  dispatch(1, 0, 1, 1);
  beginWait(turns, 1, 2 * MILLISECOND);
  dispatch(1, 0, 3, 2);
  dispatch(2, 1, 4, choosingSince);
  expect(judgeScore(turns, 5 * MILLISECOND, Infinity)).toMatchObject({
    holds,
    longestWait: 4 * MILLISECOND,
  });
});
