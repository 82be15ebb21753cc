import fc from 'fast-check';
import { expect, test } from 'vitest';
import { ENGLISH } from '../../../src-shared/messages/words';
import { barOf, layOut } from '../../../src-shared/paint/layout';
import { clustersOf, markY } from '../../../src-shared/paint/marks';
import { cpuColour, mix, pidColour, THEMES } from '../../../src-shared/paint/palette';
import { TimeScale } from '../../../src-shared/paint/time-scale';
import { hitsByLane } from '../../../src-shared/trace/annotations';
import { openingRange } from '../../../src-shared/trace/opening';
import { paintTimeline } from '../../../src-shared/paint/timeline';
import { MARK_KINDS } from '../../../src-shared/trace/lane';
import { activeRange } from '../../../src-shared/trace/statistics';
import { recordOf, scheduledTrace, scheduleEvents, slicesIn, traceOf } from '../../support/traces';

const theme = THEMES.light;

/** Paints a frame, and keeps what was drawn. */
function frameOf(
  trace,
  { lanes = 'cpu', range = activeRange([trace]), added, compact, width = 1080, ...plot } = {},
) {
  const box = { x: 0, y: 0, width, height: Math.max(280, 50 + 30 * trace.cpus.length) };
  const layout = layOut([{ ...recordOf(trace), ...added }], lanes, box, { compact });
  const [rects, shapes, texts] = [[], [], []];
  const surface = {
    rect: (x, y, width, height, fill) => rects.push({ x, y, width, height, fill }),
    polygon: (points) => shapes.push(points),
    text: (text, x, y) => texts.push({ text, x, y }),
  };
  paintTimeline(surface, {
    layout,
    range,
    theme,
    words: ENGLISH,
    marks: MARK_KINDS,
    spotlight: null,
    ...plot,
  });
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
    ...layout.bands[0],
    scale: TimeScale.of({ layout, range }),
  };
}

test('the axis leaves out a label that would be partly covered, and no other', () => {
  const trace = traceOf(4, [...scheduleEvents({ seed: 1, slices: 40, workers: 9 })]);
  const labels = (plot) =>
    frameOf(trace, plot).texts.filter(({ text }) => /^[\d.]+ \S?s$/.test(text));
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
      const clusters = row.lane.marks.tick ? clustersOf(row.lane.marks.tick, frame.scale) : [];
      expect(clusters.reduce((sum, { count }) => sum + count, 0)).toBe(ticks.length);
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

const isIn =
  (strip) =>
  ({ y }) =>
    y > strip.y && y < strip.y + strip.height;

test.each([1, 2, 3, 4, 8])(
  '15 workers on %i CPUs open with every slice labelled and marked',
  (cpus) => {
    const events = [...scheduleEvents({ cpus, workers: 15, slices: 900 })];
    const trace = traceOf(cpus, events);
    const range = openingRange([recordOf(trace)]);
    const frame = frameOf(trace, { range, width: 940 });
    const inView = slicesIn(events).filter(
      ({ start, end }) => end > range.start && start < range.end,
    );
    expect(inView.length).toBeGreaterThanOrEqual(45);
    for (const row of frame.rows) {
      const labels = frame.texts.filter(isIn(row)).filter(({ x }) => x > frame.scale.left);
      expect(labels.map(({ text }) => Number(/\d+/.exec(text)))).toEqual(
        inView.filter(({ cpu }) => cpu === row.lane.cpu).map(({ pid }) => pid),
      );
    }
    const marks = events.filter(
      ({ type, time }) =>
        ['tick', 'leave'].includes(type) && time >= range.start && time <= range.end,
    );
    expect(frame.shapes).toHaveLength(marks.length);

    const order = frame.texts.filter(isIn(frame.rounds)).filter(({ text }) => /^\d+$/.test(text));
    const dispatched = inView.filter(({ start }) => start >= range.start).map(({ pid }) => pid);
    expect(order.length).toBeGreaterThanOrEqual(45);
    expect(dispatched.join(' ')).toContain(order.map(({ text }) => text).join(' '));
  },
);

test('a crowded lane is dashes from end to end, and the height of a dash tells its pid', () => {
  // The last slices are wide enough for blocks, but the lane keeps its style.
  const events = [...scheduleEvents({ cpus: 1, workers: 15, slices: 300 })];
  const { time } = events.at(-1);
  events.push(
    { type: 'dispatch', time: time + 1, cpu: 0, pid: 2 },
    { type: 'leave', time: 1.3 * time, cpu: 0, pid: 2, end: 'exited' },
  );
  const frame = frameOf(traceOf(1, events));
  const [row] = frame.rows;
  const heights = new Map();
  for (const { pid, start, end } of slicesIn(events)) {
    const dash = frame.column(frame.scale.x((start + end) / 2), row).at(-1);
    expect(dash).toMatchObject({ fill: pidColour(pid), height: barOf(row).height / 3 });
    expect(dash.y).toBe(heights.get(pid) ?? dash.y);
    heights.set(pid, dash.y);
  }
  for (let pid = 3; pid <= 16; pid++)
    expect(heights.get(pid)).toBeGreaterThan(heights.get(pid - 1) + 2);
});

test('slices narrower than a pixel merge into a line for each thread, as strong as its share', () => {
  const lines = (workers) => {
    const frame = frameOf(scheduledTrace({ cpus: 1, workers, slices: 40_000 }));
    expect(frame.rects.length).toBeLessThan(500);
    return [200, 500, 900].map((x) =>
      frame
        .column(x, frame.rows[0])
        .filter(({ fill }) => fill !== theme.idle)
        .toSorted((a, b) => a.y - b.y)
        .map(({ fill }) => fill),
    );
  };
  const paler = (paleness) => (pid) => mix(pidColour(pid), theme.background, paleness);
  expect(lines(2)).toEqual(Array(3).fill([2, 3].map(paler(0.15))));
  expect(lines(4)).toEqual(Array(3).fill([2, 3, 4, 5].map(paler(0.3))));
});

test('a slice bears the name of the program that it ended in', () => {
  const at = (time, type, rest) => ({ time, cpu: 0, pid: 2, type, ...rest });
  const { texts } = frameOf(
    traceOf(1, [
      at(0, 'dispatch'),
      at(0, 'name', { name: 'sh' }),
      at(100, 'leave', { end: 'slept' }),
      at(110, 'dispatch'),
      at(150, 'name', { name: 'ls' }),
      at(200, 'leave', { end: 'exited' }),
    ]),
  );
  expect(texts.map(({ text }) => text).filter((text) => text.startsWith('pid'))).toEqual([
    'pid 2 · sh',
    'pid 2 · ls',
  ]);
});

test('breakpoint hits and a value over time are drawn, in compact lanes too', () => {
  const trace = scheduledTrace({ cpus: 2, slices: 20 });
  const { start, end } = activeRange([trace]);
  const middle = (start + end) / 2;
  const changes = [
    { time: 0, cpu: 0, text: 'S', level: 1 },
    { time: middle, cpu: 0, text: 'U', level: 0 },
  ];
  const added = {
    hits: hitsByLane(trace, [{ time: middle, cpu: 1, label: 'trap.c:47' }]),
    values: [{ id: 'spp', label: 'sstatus.SPP', changes }],
  };
  for (const compact of [false, true]) {
    const { rects, texts, rows, valueRows, scale } = frameOf(trace, { added, compact });
    const dots = rects.filter(({ fill }) => fill === theme.danger);
    expect(dots.filter(isIn(rows[1])).map(({ x, width }) => x + width / 2)).toEqual([
      scale.x(middle),
    ]);
    const [high, drop, low] = rects.filter(({ fill }) => fill === theme.accent);
    expect(high.x + high.width).toBeCloseTo(scale.x(middle));
    expect(drop.height).toBeCloseTo(low.y - high.y);
    expect(low.y).toBeGreaterThan(high.y + 10);
    expect(texts.filter(isIn(valueRows[0])).map(({ text }) => text)).toEqual([
      'sstatus.SPP',
      'S',
      'U',
    ]);
  }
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
  const { rects, rows } = frameOf(scheduledTrace({ slices: 80, workers: 7 }), { spotlight: 4 });
  const inColour = (pid) =>
    rects.filter(({ fill, y }) => fill === pidColour(pid) && y >= rows[0].y);
  expect(new Set(inColour(4).map(({ y }) => y)).size).toBe(4);
  expect([2, 3, 5, 6, 7, 8].flatMap(inColour)).toEqual([]);
});

test('a CPU that has panicked is shown as halted, and no longer as running its thread', () => {
  const at = (time, type) => ({ time, cpu: 0, pid: 2, type, end: 'stopped', expected: true });
  const frame = frameOf(traceOf(1, [at(0, 'dispatch'), at(100, 'panic'), at(200, 'leave')]), {
    range: { start: 0, end: 200 },
  });
  const slice = frame.rects.findLast(({ fill }) => fill === pidColour(2));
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
    { range: { start: 0, end: 400 } },
  );
  const topmost = (time) => frame.column(frame.scale.x(time), frame.rows[0]).at(-1).fill;
  expect([50, 150, 250, 350].map(topmost)).toEqual([
    pidColour(2),
    theme.text,
    theme.scheduler,
    theme.idle,
  ]);
});
