import fc from 'fast-check';
import { expect, test } from 'vitest';
import { Track } from '../../../src-shared/trace/track';

/** Whole numbers keep every sum exact. Zero-length spans are among them. */
const spans = fc.array(fc.record({ length: fc.nat(50), state: fc.integer({ min: -2, max: 5 }) }), {
  maxLength: 1500,
  size: 'max',
});

function build(list) {
  const clock = { time: 0 };
  const track = new Track(clock, Int8Array);
  const cells = [];
  for (const { length, state } of list) {
    track.enter(clock.time, state);
    clock.time += length;
    cells.push(...Array(length).fill(state));
  }
  return { track, cells };
}

test('the totals of any range equal a count of its every instant', () => {
  const property = fc.property(spans, fc.nat(), fc.nat(), (list, one, other) => {
    const { track, cells } = build(list);
    const [start, end] = [one, other].map((n) => n % (cells.length + 1)).sort((a, b) => a - b);
    const expected = new Map();
    for (const state of cells.slice(start, end))
      expected.set(state, (expected.get(state) ?? 0) + 1);
    expect(track.totals({ start, end })).toEqual(expected);
    expect(track.stateAt(start)).toBe(cells[start] ?? list.at(-1)?.state ?? null);
  });
  fc.assert(property, { seed: 1, numRuns: 60 });
});

test('a visit covers its range once, in order, whatever totals are accepted', () => {
  const property = fc.property(spans, fc.nat(30_000), fc.nat(20_000), (list, start, widest) => {
    const { track, cells } = build(list);
    fc.pre(start < cells.length);
    const pieces = [];
    track.visit(
      { start, end: cells.length },
      {
        accepts: (from, to) => to - from <= widest,
        totals: ({ start, end }) => pieces.push([start, end]),
        span: (_, from, to) => pieces.push([from, to]),
      },
    );
    expect(pieces[0][0]).toBeLessThanOrEqual(start);
    expect(pieces.slice(1).map(([from]) => from)).toEqual(pieces.slice(0, -1).map(([, to]) => to));
    expect(pieces.at(-1)[1]).toBe(cells.length);
  });
  fc.assert(property, { seed: 2, numRuns: 40 });
});
