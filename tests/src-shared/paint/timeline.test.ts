import fc from 'fast-check';
import { expect, test } from 'vitest';
import { stripeAt } from '../../../src-shared/paint/strip';
import { barOf, layOut, TimeScale } from '../../../src-shared/paint/layout';
import { clumpsOf, markY } from '../../../src-shared/paint/marks';
import { cpuColour, pidColour, THEMES } from '../../../src-shared/paint/palette';
import { paintTimeline } from '../../../src-shared/paint/timeline';
import { MARK_KINDS } from '../../../src-shared/trace/lane';
import { activeRange } from '../../../src-shared/trace/statistics';
import { recordOf, scheduledTrace, scheduleEvents, slicesIn, traceOf } from '../../support/traces';

const theme = THEMES.light;

/** Paints a frame, and keeps what was drawn. */
function frameOf(trace, { lanes = 'cpu', range = activeRange([trace]), ...scene } = {}) {
  const layout = layOut([recordOf(trace)], lanes, { x: 0, y: 0, width: 1080, height: 280 });
  const [rects, shapes, texts] = [[], [], []];
  const surface = {
    rect: (x, y, width, height, fill) => rects.push({ x, y, width, height, fill }),
    polygon: (points) => shapes.push(points),
    text: (text, x, y) => texts.push({ text, x, y }),
  };
  paintTimeline(surface, { layout, range, theme, marks: MARK_KINDS, spotlight: null, ...scene });
  const column = (x, row) => {
    const bar = barOf(row);
    const inBar = ({ y, height }) => y >= bar.y - 0.01 && y + height <= bar.y + bar.height + 0.01;
    return rects.filter((rect) => rect.x <= x && x < rect.x + rect.width && inBar(rect));
  };
  return {
    rects,
    shapes,
    texts,
    column,
    rows: layout.bands[0].rows,
    scale: TimeScale.of({ layout, range }),
  };
}

test('the axis leaves out a label that would be partly covered, and no other', () => {
  const trace = traceOf(4, [...scheduleEvents({ seed: 1, slices: 40, workers: 9 })]);
  const labels = (scene) =>
    frameOf(trace, scene).texts.filter(({ text }) => /^[\d.]+ \S?s$/.test(text));
  const all = labels();
  const covered = { left: all[2].x + 8, right: all[2].x + 40 };
  expect(labels({ covered })).toEqual(all.toSpliced(2, 1));
});

const views = fc.record({
  seed: fc.nat(1000),
  slices: fc.integer({ min: 20, max: 1500 }),
  from: fc.double({ min: 0, max: 0.9, noNaN: true }),
  zoom: fc.integer({ min: 1, max: 200 }),
  lanes: fc.constantFrom('cpu', 'thread'),
});

function viewOf({ seed, slices, from, zoom, lanes }) {
  const events = [...scheduleEvents({ seed, slices, workers: 9, varied: true })];
  const trace = traceOf(4, events);
  const { start, end } = activeRange([trace]);
  const left = start + (end - start) * from;
  const range = { start: left, end: Math.min(end, left + (end - start) / zoom) };
  return { events, range, frame: frameOf(trace, { lanes, range }) };
}

test('a painted frame matches the events under it', () => {
  let checked = 0;
  const property = fc.property(views, (view) => {
    const { events, frame } = viewOf(view);
    const slices = slicesIn(events);
    const colourOf = ({ cpu, pid }) => (view.lanes === 'cpu' ? pidColour(pid) : cpuColour(cpu));
    const hues = new Set(slices.map(colourOf));
    for (const row of frame.rows) {
      const own = slices.filter(({ cpu, pid }) => row.lane.cpu === cpu || row.lane.pid === pid);
      const edges = own
        .flatMap(({ start, end }) => [start, end])
        .map((time) => frame.scale.x(time));
      for (let x = frame.scale.left + 3; x < frame.scale.right - 3; x += 23) {
        if (edges.some((edge) => Math.abs(edge - x) < 2)) continue;
        const time = frame.scale.time(x);
        const expected = own.filter(({ start, end }) => start <= time && time < end).map(colourOf);
        const painted = frame.column(x, row).map(({ fill }) => fill);
        expect(painted.filter((fill) => hues.has(fill))).toEqual(expected);
        checked += expected.length;
      }
    }
  });
  fc.assert(property, { seed: 6, numRuns: 30 });
  expect(checked).toBeGreaterThan(2000);
});

test('a slice that has room bears its pid', () => {
  const events = [...scheduleEvents({ slices: 80 })];
  const frame = frameOf(traceOf(4, events));
  for (const { cpu, pid, start, end } of slicesIn(events)) {
    const { y, height } = frame.rows[cpu];
    const inside = (text) =>
      text.x > frame.scale.x(start) &&
      text.x < frame.scale.x(end) &&
      text.y > y &&
      text.y < y + height;
    expect(frame.texts.filter(inside).map(({ text }) => text.replace('pid ', ''))).toEqual([
      `${pid}`,
    ]);
  }
});

test('every mark in view is drawn, as a shape, a hairline or part of a band', () => {
  const property = fc.property(views, (view) => {
    const { events, frame, range } = viewOf({ ...view, lanes: 'cpu' });
    for (const row of frame.rows) {
      const ticks = events.filter(
        ({ type, cpu, time }) =>
          type === 'tick' && cpu === row.lane.cpu && time >= range.start && time <= range.end,
      );
      const clumps = row.lane.marks.tick ? clumpsOf(row.lane.marks.tick, frame.scale) : [];
      expect(clumps.reduce((sum, { count }) => sum + count, 0)).toBe(ticks.length);
      const y = markY(row, 'tick');
      const spans = [
        ...frame.rects
          .filter((rect) => rect.y === y - 1.5 && rect.height === 3)
          .map(({ x, width }) => [x, x + width]),
        ...frame.shapes
          .filter((points) => points.length === 3 && points[0][1] === y - 2)
          .map(([a, b]) => [a[0], b[0]]),
      ];
      const xs = ticks.map(({ time }) => frame.scale.x(time));
      expect(xs.filter((x) => !spans.some(([from, to]) => from <= x && x <= to))).toEqual([]);
      expect(spans.filter(([from, to]) => !xs.some((x) => from <= x && x <= to))).toEqual([]);
    }
  });
  fc.assert(property, { seed: 7, numRuns: 30 });
});

test('a kind of mark that is switched off is not drawn', () => {
  const trace = scheduledTrace({ slices: 40 });
  expect(frameOf(trace).shapes).toHaveLength(80);
  expect(frameOf(trace, { marks: ['tick'] }).shapes).toHaveLength(40);
});

test('with 15 workers at 400 ticks a second, every slice shows, and its height tells its pid', () => {
  const events = [...scheduleEvents({ workers: 15, slices: 880 })];
  const frame = frameOf(traceOf(4, events));
  const heights = new Map();
  for (const { cpu, pid, start, end } of slicesIn(events)) {
    const step = frame.column(frame.scale.x((start + end) / 2), frame.rows[cpu]).at(-1);
    expect(step.fill).toBe(pidColour(pid));
    const height = step.y - frame.rows[cpu].y;
    expect(height).toBeCloseTo(heights.get(pid) ?? height);
    heights.set(pid, height);
  }
  for (let pid = 3; pid <= 16; pid++)
    expect(heights.get(pid) - heights.get(pid - 1)).toBeGreaterThan(2);
});

test('slices narrower than a pixel become stripes as thick as their shares', () => {
  const frame = frameOf(scheduledTrace({ cpus: 1, workers: 5, slices: 40_000 }));
  const [row] = frame.rows;
  for (const x of [200, 500, 900]) {
    const stripes = frame.column(x, row).toSorted((a, b) => a.y - b.y);
    expect(stripes.map(({ fill }) => fill)).toEqual([2, 3, 4, 5, 6].map(pidColour));
    for (const { height } of stripes) expect(height / barOf(row).height).toBeCloseTo(0.2, 1);
  }
  expect(frame.rects.filter(({ y }) => y < row.y + row.height).length).toBeLessThan(1000);
  const pointed = [0.1, 0.5, 0.9].map((depth) =>
    stripeAt(row.lane, frame.scale, frame.scale.time(500), depth),
  );
  expect(pointed).toEqual([0, 2, 4].map((state) => ({ state, share: expect.closeTo(0.2, 1) })));
});

test('a slice far narrower than a pixel still shows between wide ones', () => {
  const edges = [0, 1e9, 1e9 + 10, 2e9];
  const events = [2, 1, 3].flatMap((pid, index) => [
    { type: 'dispatch', time: edges[index], cpu: 0, pid },
    { type: 'leave', time: edges[index + 1], cpu: 0, pid, end: 'preempted' },
  ]);
  const frame = frameOf(traceOf(1, events));
  expect(frame.column(frame.scale.x(1e9) + 0.5, frame.rows[0]).at(-1).fill).toBe(pidColour(1));
});

test('a spotlight leaves one pid in full colour, on every CPU', () => {
  const { rects } = frameOf(scheduledTrace({ slices: 80, workers: 7 }), { spotlight: 4 });
  const inColour = (pid) => rects.filter(({ fill }) => fill === pidColour(pid));
  expect(new Set(inColour(4).map(({ y }) => y)).size).toBe(4);
  expect([2, 3, 5, 6, 7, 8].flatMap(inColour)).toEqual([]);
});

test('a CPU that has panicked is shown as halted, and no longer as running its thread', () => {
  const at = (time, type) => ({ time, cpu: 0, pid: 2, type, end: 'stopped', expected: true });
  const frame = frameOf(traceOf(1, [at(0, 'dispatch'), at(100, 'panic'), at(200, 'leave')]));
  const [slice] = frame.rects.filter(({ fill }) => fill === pidColour(2));
  expect(slice.x + slice.width).toBeCloseTo(frame.scale.x(100) - 1);
  expect(frame.texts.map(({ text }) => text)).toContain('halted');
});

test('idle, scheduler and user time are each drawn in their own way', () => {
  const at = (time, type, rest) => ({ time, cpu: 0, pid: 2, type, ...rest });
  const frame = frameOf(
    traceOf(1, [
      at(0, 'dispatch'),
      at(100, 'mode', { user: true }),
      at(200, 'leave', { end: 'slept' }),
      at(300, 'idle', { idle: true }),
      at(400, 'idle', { idle: false }),
    ]),
  );
  const topmost = (time) => frame.column(frame.scale.x(time), frame.rows[0]).at(-1).fill;
  expect([50, 150, 250, 350].map(topmost)).toEqual([
    pidColour(2),
    theme.text,
    theme.scheduler,
    theme.idle,
  ]);
});
