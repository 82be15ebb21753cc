import type { Column } from './column';
import type { GuestTime, SliceEnd } from './events';
import { MARK_KINDS, WAITING, type CpuLane, type Lane } from './lane';
import type { TimeRange } from './time';
import type { Trace } from './trace';

/** One unbroken stay of a thread on a CPU. */
export interface Slice extends TimeRange {
  cpu: number;
  pid: number;
  /** Null while it still runs. */
  reason: SliceEnd | null;
}

function sliceOf(trace: Trace, lane: CpuLane, index: number): Slice | null {
  const { track, cpu } = lane;
  if (index < 0 || track.states.at(index) < 0) return null;
  const { pid } = trace.threads[track.states.at(index)];
  const reason = lane.endReason(index);
  return { cpu, pid, start: track.starts.at(index), end: track.endOf(index), reason };
}

/** The slice that a lane of either kind shows at `time`. */
export function sliceAt(trace: Trace, lane: Lane, time: GuestTime): Slice | null {
  if (time > trace.time) return null;
  const cpuLane = lane.kind === 'cpu' ? lane : trace.cpus[lane.track.stateAt(time) ?? -1];
  return cpuLane ? sliceOf(trace, cpuLane, cpuLane.track.indexAt(time)) : null;
}

/** The lane's nearest slice after, or before, the span that holds `time`. */
export function neighbourSlice(
  trace: Trace,
  lane: Lane,
  time: GuestTime,
  direction: 1 | -1,
): Slice | null {
  const { track } = lane;
  for (let at = track.indexAt(time) + direction; at >= 0 && at < track.length; at += direction) {
    const start = track.starts.at(at);
    if (track.states.at(at) >= 0 && track.endOf(at) > start) return sliceAt(trace, lane, start);
  }
  return null;
}

/** The CPU and the thread that a moment on a lane is about. */
export function placeOn(trace: Trace, lane: Lane, time: GuestTime): { cpu: number; pid: number } {
  if (lane.kind === 'cpu') return { cpu: lane.cpu, pid: trace.pidAt(lane.cpu, time) };
  const slice =
    sliceAt(trace, lane, time) ??
    neighbourSlice(trace, lane, time, -1) ??
    neighbourSlice(trace, lane, time, 1);
  return { cpu: slice?.cpu ?? 0, pid: lane.pid };
}

/** What came before a slice: how long its thread waited, and where that thread last ran. */
export function leadUp(trace: Trace, slice: Slice): { waited: number; lastCpu: number | null } {
  const thread = trace.thread(slice.pid)!;
  const before = thread.track.indexAt(slice.start) - 1;
  const waiting = before >= 0 && thread.track.states.at(before) === WAITING;
  return {
    waited: waiting ? slice.start - thread.track.starts.at(before) : 0,
    lastCpu: neighbourSlice(trace, thread, slice.start, -1)?.cpu ?? null,
  };
}

/** Every slice that starts at `from` or later, on all CPUs, in order of dispatch. */
export function* slicesFrom(trace: Trace, from: GuestTime = 0): Generator<Slice> {
  const cursors = trace.cpus.map((lane) => ({ lane, next: lane.track.starts.countBelow(from) }));
  const timeOf = ({ lane, next }: (typeof cursors)[number]): GuestTime =>
    next < lane.track.length ? lane.track.starts.at(next) : Infinity;
  for (;;) {
    const earliest = cursors.reduce((a, b) => (timeOf(b) < timeOf(a) ? b : a));
    if (timeOf(earliest) === Infinity) return;
    const slice = sliceOf(trace, earliest.lane, earliest.next++);
    if (slice) yield slice;
  }
}

/** The value nearest to `time`, if one lies within `reach` of it. */
export function nearest(times: Column, time: GuestTime, reach: number): GuestTime | null {
  const after = times.countBelow(time);
  const candidates = [after - 1, after].filter((index) => index >= 0 && index < times.length);
  return closest(
    candidates.map((index) => times.at(index)),
    time,
    reach,
  );
}

function closest(candidates: (GuestTime | null)[], time: GuestTime, reach: number): number | null {
  let best: GuestTime | null = null;
  for (const candidate of candidates) {
    if (candidate === null || Math.abs(candidate - time) > reach) continue;
    if (best === null || Math.abs(candidate - time) < Math.abs(best - time)) best = candidate;
  }
  return best;
}

/** Moves `time` to the nearest edge within `reach` on these lanes, or else to the nearest mark. */
export function snap(lanes: Lane[], time: GuestTime, reach: number): GuestTime {
  const among = (columns: (Column | undefined)[]): GuestTime | null =>
    closest(
      columns.map((times) => (times ? nearest(times, time, reach) : null)),
      time,
      reach,
    );
  return (
    among(lanes.map((lane) => lane.track.starts)) ??
    among(lanes.flatMap((lane) => MARK_KINDS.map((kind) => lane.marks[kind]))) ??
    time
  );
}
