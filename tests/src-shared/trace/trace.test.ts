import fc from 'fast-check';
import { expect, test } from 'vitest';
import { chromeTrace } from '../../../src-shared/trace/chrome-trace';
import { SLICE_ENDS } from '../../../src-shared/trace/events';
import {
  leadUp,
  neighbourSlice,
  sliceAt,
  slicesFrom,
  snap,
} from '../../../src-shared/trace/slices';
import {
  activeRange,
  fairness,
  rangeTotals,
  threadStatistics,
} from '../../../src-shared/trace/statistics';
import { rounds, waitingAt } from '../../../src-shared/trace/rounds';
import { formatDuration, formatTime } from '../../../src-shared/trace/time';
import { Trace } from '../../../src-shared/trace/trace';
import { recordOf, scheduledTrace, scheduleEvents, slicesIn, traceOf } from '../../support/traces';

const at = (time, cpu, pid, type, rest) => ({ time, cpu, pid, type, ...rest });

/** pid 2 is preempted on CPU 0, and panics on CPU 1; pid 3 sleeps, is woken, and never runs again. */
const STORY = [
  at(90, 0, 2, 'ready', { cause: 'created', by: -1 }),
  at(95, 0, 3, 'ready', { cause: 'created', by: -1 }),
  at(100, 0, 2, 'dispatch'),
  at(100, 0, 2, 'name', { name: 'worker' }),
  at(110, 1, -1, 'idle', { idle: true }),
  at(120, 0, 2, 'mode', { user: true }),
  at(150, 0, 2, 'mode', { user: false }),
  at(190, 0, 2, 'tick'),
  at(200, 0, 2, 'leave', { end: 'preempted' }),
  at(210, 0, 3, 'dispatch'),
  at(230, 1, -1, 'idle', { idle: false }),
  at(240, 1, 2, 'dispatch'),
  at(250, 0, 3, 'leave', { end: 'slept' }),
  at(300, 1, 3, 'ready', { cause: 'woken', by: 2 }),
  at(400, 1, 2, 'panic', { message: 'oops', expected: false }),
  at(500, 1, 2, 'leave', { end: 'stopped' }),
];
const story = traceOf(2, STORY);

const schedules = fc.record({
  cpus: fc.integer({ min: 1, max: 8 }),
  workers: fc.integer({ min: 1, max: 20 }),
  slices: fc.integer({ min: 1, max: 3000 }),
  seed: fc.nat(1000),
  varied: fc.constant(true),
});

test('each thread has its times, slices, migrations and waits', () => {
  expect(threadStatistics(story)).toEqual([
    // prettier-ignore
    { pid: 2, name: 'worker', running: 260, user: 30, waiting: 50, sleeping: 0, preemptions: 1,
      ticks: 1, turns: 1, slices: 2, migrations: 1, meanWait: 25, longestWait: { start: 200, end: 240 } },
    // prettier-ignore
    { pid: 3, name: null, running: 40, user: 0, waiting: 315, sleeping: 50, preemptions: 0,
      ticks: 0, turns: 1, slices: 1, migrations: 0, meanWait: 157.5, longestWait: { start: 300, end: 500 } },
  ]);
});

test('a range has totals for each thread, and keeps idle time apart from the scheduler', () => {
  expect(rangeTotals(story, { start: 195, end: 245 })).toMatchObject({
    threads: [
      { pid: 2, running: 10, waiting: 40, preemptions: 1 },
      { pid: 3, running: 35, waiting: 15 },
    ],
    idle: 35,
    scheduler: 20,
  });
});

test('a slice is found from either kind of lane, with its neighbours and what led up to it', () => {
  const second = { cpu: 1, pid: 2, start: 240, end: 500, reason: 'stopped' };
  expect(sliceAt(story, story.cpus[1], 240)).toEqual(second);
  expect(sliceAt(story, story.thread(2), 399)).toEqual(second);
  expect(sliceAt(story, story.cpus[0], 205)).toBeNull();
  expect(neighbourSlice(story, story.thread(2), 150, 1)).toEqual(second);
  expect(neighbourSlice(story, story.cpus[0], 150, 1).pid).toBe(3);
  expect(neighbourSlice(story, story.cpus[0], 150, -1)).toBeNull();
  expect(leadUp(story, second)).toEqual({ waited: 40, lastCpu: 0 });
});

test('an open slice grows with the run', () => {
  const trace = traceOf(1, [at(10, 0, 2, 'dispatch')]);
  trace.append({ time: 70, events: [], console: [] });
  expect(sliceAt(trace, trace.cpus[0], 50)).toEqual({
    cpu: 0,
    pid: 2,
    start: 10,
    end: 70,
    reason: null,
  });
});

test('snapping prefers an edge to a mark, and lets go beyond its reach', () => {
  expect(snap(story.cpus, 193, 8)).toBe(200);
  expect(snap(story.cpus, 187, 8)).toBe(190);
  expect(snap(story.cpus, 170, 8)).toBe(170);
  expect(snap([story.cpus[0]], 241, 10)).toBe(250);
});

test('the view leaves out the time before the first slice and after the last', () => {
  expect(activeRange([story])).toEqual({ start: 100, end: 400 });
  const idling = traceOf(2, [...STORY.slice(0, 9), at(900, 0, -1, 'tick')]);
  expect(activeRange([idling])).toEqual({ start: 100, end: 200 });
});

test('the waiting threads are listed by how long they have waited', () => {
  const pidsAt = (time) => waitingAt(story, time).map(({ pid }) => pid);
  expect([99, 205, 220, 260].map(pidsAt)).toEqual([[2, 3], [3, 2], [2], []]);
});

test('system calls, page faults and names come back from batches, and reach the Chrome trace', () => {
  const events = [
    at(10, 0, 2, 'dispatch'),
    at(11, 0, 2, 'name', { name: 'sh' }),
    at(20, 0, 2, 'syscall', { number: 7 }),
    at(30, 0, 2, 'name', { name: 'ls' }),
    at(40, 0, 2, 'fault', { cause: 15, address: '0x3000' }),
  ];
  const trace = traceOf(1, events);
  expect([...trace.toBatches()].flatMap((batch) => batch.events)).toEqual(events);
  expect([0, 29, 30].map((time) => trace.thread(2).nameAt(time))).toEqual(['sh', 'sh', 'ls']);
  expect(chromeTrace(recordOf(trace)).traceEvents.filter(({ ph }) => ph === 'i')).toMatchObject([
    { name: 'syscall', args: { pid: 2, number: 7 } },
    { name: 'fault', args: { pid: 2, cause: 15, address: '0x3000' } },
  ]);
});

test('taking turns is fair, and running equal jobs one after another is not', () => {
  const turns = fairness(threadStatistics(scheduledTrace({ cpus: 1, workers: 4, slices: 400 })));
  expect(turns.index).toBeGreaterThan(0.999);

  const job = (waiting, sleeping = 0) => ({ running: 10, waiting, sleeping });
  const inSequence = fairness([job(0), job(10), job(20), job(30), job(0, 500)]);
  expect(inSequence.threads).toBe(4);
  expect(inSequence.index).toBeCloseTo(0.762, 3);
  expect(fairness([job(0)])).toBeNull();
});

test('a round ends where a pid comes again', () => {
  const trace = scheduledTrace({ cpus: 1, workers: 3, slices: 7 });
  const pids = (range) =>
    [...rounds(trace, range)].map(({ slices }) => slices.map(({ pid }) => pid));
  expect(pids()).toEqual([[2, 3, 4], [2, 3, 4], [2]]);
  const starts = [...slicesFrom(trace)].map(({ start }) => start);
  expect(pids({ start: starts[1], end: starts[5] })).toEqual([
    [3, 4],
    [2, 3],
  ]);
});

test('the slices are those of the events, and batches give all events back', () => {
  const property = fc.property(schedules, (options) => {
    const events = [...scheduleEvents(options)];
    const trace = traceOf(options.cpus, events);
    expect(JSON.stringify([...slicesFrom(trace)])).toBe(JSON.stringify(slicesIn(events)));
    const fields = ['type', 'time', 'cpu', 'pid', 'end', 'cause', 'by', 'name', 'idle', 'user'];
    const returned = [...trace.toBatches()].flatMap((batch) => batch.events);
    expect(JSON.stringify(returned, fields)).toBe(JSON.stringify(events, fields));
  });
  fc.assert(property, { seed: 3, numRuns: 12 });
});

test('batches give back the console and the final time', () => {
  const pieces = Array.from({ length: 3000 }, (_, time) => ({
    time,
    cpu: 0,
    pid: 1,
    text: `${time}\n`,
  }));
  const trace = new Trace(1);
  trace.append({ time: 9999, events: STORY, console: pieces });
  const batches = [...trace.toBatches()];
  expect(batches.length).toBeGreaterThan(2);
  expect(batches.flatMap((batch) => batch.console)).toEqual(pieces);
  expect(batches.at(-1).time).toBe(9999);
});

test('events in any order leave every track sorted and every query sound', () => {
  const event = fc.record({
    type: fc.constantFrom('dispatch', 'leave', 'tick', 'ready', 'idle', 'mode', 'panic'),
    time: fc.nat(1000),
    cpu: fc.integer({ min: -1, max: 9 }),
    pid: fc.integer({ min: -3, max: 4 }),
    end: fc.constantFrom(...SLICE_ENDS),
    cause: fc.constantFrom('created', 'woken'),
    idle: fc.boolean(),
    user: fc.boolean(),
  });
  const property = fc.property(fc.array(event, { maxLength: 200, size: 'max' }), (events) => {
    const trace = traceOf(2, events);
    for (const { track } of [...trace.cpus, ...trace.threads]) {
      const starts = Array.from({ length: track.length }, (_, index) => track.starts.at(index));
      expect(starts).toEqual(starts.toSorted((a, b) => a - b));
    }
    expect([...slicesFrom(trace)]).toHaveLength(trace.sliceCount);
    for (const { running } of threadStatistics(trace))
      expect(running).toBeLessThanOrEqual(trace.time);
  });
  fc.assert(property, { seed: 4, numRuns: 50 });
});

test('the Chrome trace has one complete event for each slice, and instants for marks', () => {
  const { traceEvents } = chromeTrace(recordOf(story));
  const ofPhase = (phase) => traceEvents.filter(({ ph }) => ph === phase);
  expect(ofPhase('X')).toMatchObject([
    { tid: 0, ts: 0.1, dur: 0.1, args: { pid: 2, end: 'preempted' } },
    { tid: 0, ts: 0.21, dur: 0.04, args: { pid: 3, end: 'slept' } },
    { tid: 1, ts: 0.24, dur: 0.26, args: { pid: 2, end: 'stopped' } },
  ]);
  expect(ofPhase('i').map(({ name, tid, args }) => [name, tid, args.pid])).toEqual([
    ['tick', 0, 2],
    ['preempt', 0, 2],
    ['sleep', 0, 3],
    ['wake', 1, 2],
    ['panic', 1, 2],
  ]);
});

test('times are written in the unit that suits', () => {
  const durations = [0, 0.5, 999, 999.9, 2.5e6, 249.96e6, 20.04e9];
  expect(durations.map(formatDuration)).toEqual([
    '0',
    '0.5 ns',
    '999 ns',
    '1 µs',
    '2.5 ms',
    '250 ms',
    '20 s',
  ]);
  const resolutions = [1e9, 5e7, 1e3, 1];
  expect(resolutions.map((step) => formatTime(2_034_567_891, step))).toEqual([
    '2 s',
    '2.03 s',
    '2.034 568 s',
    '2.034 567 891 s',
  ]);
});
