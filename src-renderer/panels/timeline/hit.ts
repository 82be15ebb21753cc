import { stripeAt } from '../../../src-shared/paint/strip';
import { marksOn, markY } from '../../../src-shared/paint/marks';
import { barOf, rowAt, TimeScale, type Row, type Scene } from '../../../src-shared/paint/layout';
import type { GuestTime } from '../../../src-shared/trace/events';
import { type Lane, type MarkKind } from '../../../src-shared/trace/lane';
import { nearest, neighbourSlice, sliceAt } from '../../../src-shared/trace/slices';
import { durationOf } from '../../../src-shared/trace/time';
import type { Trace } from '../../../src-shared/trace/trace';
import type { Cursor } from '../../state/run-session.svelte';

/** In pixels. */
const MARK_REACH = 5;
const SLIVER_REACH = 1.5;

/** What lies under the pointer. */
export interface Hit {
  row: Row;
  time: GuestTime;
  /** `count` is how many of its kind lie within the pointer's reach. */
  mark?: { kind: MarkKind; count: number };
  /** Where slices are too narrow to point at, the thread whose stripe this is, and its share. */
  stripe?: { pid: number; share: number };
}

export function hitAt(scene: Omit<Scene, 'theme' | 'spotlight'>, x: number, y: number): Hit | null {
  const row = rowAt(scene.layout, y);
  const scale = TimeScale.of(scene);
  if (!row || x < scale.left - MARK_REACH) return null;
  const { lane, record } = row;
  const time = scale.time(x);
  const reach = MARK_REACH * scale.timePerPixel;

  // The rarer kinds are painted last, and so lie on top.
  for (const kind of marksOn(scene, row).toReversed()) {
    const near = Math.abs(y - markY(row, kind)) <= Math.min(MARK_REACH, row.height / 5);
    const found = near ? nearest(lane.marks[kind]!, time, reach) : null;
    if (found === null) continue;
    const count = lane.countMarks(kind, { start: time - reach, end: time + reach });
    return { row, time: found, mark: { kind, count } };
  }
  if (!scale.shows(time) || time > record.trace.time) return null;
  const bar = barOf(row);
  const stripe = lane.kind === 'cpu' ? stripeAt(lane, scale, time, (y - bar.y) / bar.height) : null;
  const thread = stripe && record.trace.threads[stripe.state];
  if (thread) return { row, time, stripe: { pid: thread.pid, share: stripe.share } };
  return { row, time: sliverNear(record.trace, lane, time, scale) ?? time };
}

/** A slice that is painted wider than it is can be pointed at where it is painted. */
function sliverNear(trace: Trace, lane: Lane, time: GuestTime, scale: TimeScale): GuestTime | null {
  const reach = SLIVER_REACH * scale.timePerPixel;
  const under = sliceAt(trace, lane, time);
  if (under && durationOf(under) < 4 * reach) return null;
  for (const direction of [-1, 1] as const) {
    const slice = neighbourSlice(trace, lane, time, direction);
    const middle = slice ? (slice.start + slice.end) / 2 : Infinity;
    if (slice && durationOf(slice) < reach && Math.abs(middle - time) < reach) return middle;
  }
  return null;
}

/** The CPU and the thread that a moment on a lane is about. */
export function placeOn(trace: Trace, lane: Lane, time: GuestTime): Omit<Cursor, 'runId' | 'time'> {
  if (lane.kind === 'cpu') return { cpu: lane.cpu, pid: trace.pidAt(lane.cpu, time), on: 'cpu' };
  const slice =
    sliceAt(trace, lane, time) ??
    neighbourSlice(trace, lane, time, -1) ??
    neighbourSlice(trace, lane, time, 1);
  return { cpu: slice?.cpu ?? 0, pid: lane.pid, on: 'thread' };
}
