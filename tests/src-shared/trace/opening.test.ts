import fc from 'fast-check';
import { expect, test } from 'vitest';
import { consoleExcerpt } from '../../../src-shared/trace/console-excerpt';
import { openingRange, rowOrder } from '../../../src-shared/trace/opening';
import { rounds } from '../../../src-shared/trace/rounds';
import { activeRange } from '../../../src-shared/trace/statistics';
import { recordOf, scheduledTrace, scheduleEvents, slicesIn, traceOf } from '../../support/traces';

const pidsOf = (items) => items.map(({ pid }) => pid);

test('a short run opens whole, and a long one on a few rounds', () => {
  const short = scheduledTrace({ slices: 100 });
  expect(openingRange([recordOf(short)])).toEqual(activeRange([short]));
  const long = scheduledTrace({ workers: 15, slices: 900 });
  const sizes = [...rounds(long, openingRange([recordOf(long)]))].map(
    ({ slices }) => slices.length,
  );
  expect(sizes.filter((size) => size === 15)).toHaveLength(3);
  expect(sizes.length).toBeLessThanOrEqual(5);
});

test('a failed run opens on what led up to its first error', () => {
  const trace = scheduledTrace({ workers: 15, slices: 900 });
  const time = 0.7 * trace.time;
  const findings = [
    { severity: 'note', time: 0.2 * trace.time },
    { severity: 'error', time },
  ];
  const { start, end } = openingRange([recordOf(trace, { findings })]);
  expect((time - start) / (end - start)).toBeCloseTo(0.85);
});

test('rows follow the order of turns once the run has ended', () => {
  const renamed = { 2: 5, 3: 2, 4: 4, 5: 3 };
  const events = [...scheduleEvents({ cpus: 1, workers: 4, slices: 60 })];
  const record = recordOf(
    traceOf(
      1,
      events.map((event) => ({ ...event, pid: renamed[event.pid] })),
    ),
  );
  expect(pidsOf(rowOrder(record))).toEqual([5, 2, 4, 3]);
  expect(pidsOf(rowOrder({ ...record, summary: null }))).toEqual([2, 3, 4, 5]);
});

test('any run opens on a part of itself, and has one row for each thread', () => {
  const schedules = fc.record({
    cpus: fc.integer({ min: 1, max: 8 }),
    workers: fc.oneof(fc.integer({ min: 1, max: 20 }), fc.integer({ min: 100, max: 400 })),
    slices: fc.integer({ min: 1, max: 1200 }),
    seed: fc.nat(1000),
    varied: fc.boolean(),
  });
  const property = fc.property(schedules, (options) => {
    const record = recordOf(scheduledTrace(options));
    const [whole, opening] = [activeRange([record.trace]), openingRange([record])];
    expect(opening.start).toBeGreaterThanOrEqual(whole.start);
    expect(opening.end).toBeGreaterThan(opening.start);
    expect(opening.end).toBeLessThanOrEqual(whole.end);
    expect(pidsOf(rowOrder(record)).sort()).toEqual(pidsOf(record.trace.threads).sort());
  });
  fc.assert(property, { seed: 5, numRuns: 40, endOnFailure: true });
});

test('a console excerpt shows the workers taking turns, and then the end', () => {
  const events = [...scheduleEvents({ cpus: 1, workers: 4, slices: 60 })];
  const lines = (count, pid) => Array(count).fill({ time: 0, cpu: 0, pid, text: 'line\n' });
  const turns = slicesIn(events).flatMap(({ pid }) => lines(1, pid));
  const trace = traceOf(1, events, [...lines(40, 2), ...turns, ...lines(30, 1)]);
  const [first, last] = consoleExcerpt(trace);
  expect(first).toEqual({ first: 40, limit: 56 });
  expect(last.limit).toBe(130);
  expect(consoleExcerpt(traceOf(1, events, lines(100, 2)))).toEqual([{ first: 70, limit: 100 }]);
});
