import { IDLE, SCHEDULER, SLEEPING, USER, WAITING, type ThreadLane } from './lane';
import { slicesFrom, type Slice } from './slices';
import { durationOf, type TimeRange } from './time';
import type { Trace } from './trace';

/** How one thread spent a range of time. */
export interface ThreadTimes {
  pid: number;
  name: string | null;
  running: number;
  /** The part of `running` that was spent in user mode. */
  user: number;
  waiting: number;
  sleeping: number;
  preemptions: number;
}

/** How one thread spent the whole run. */
export interface ThreadStatistics extends ThreadTimes {
  slices: number;
  migrations: number;
  meanWait: number;
  longestWait: TimeRange;
}

export interface RangeTotals {
  threads: ThreadTimes[];
  /** Summed over all CPUs. */
  idle: number;
  scheduler: number;
}

/** Dispatches in order, up to the first that repeats a pid. */
export type Round = Slice[];

function threadTimes(thread: ThreadLane, range: TimeRange): ThreadTimes {
  const totals = thread.track.totals(range);
  let running = 0;
  for (const [state, time] of totals) if (state >= 0) running += time;
  return {
    pid: thread.pid,
    name: thread.name,
    running,
    user: thread.mode.totals(range).get(USER) ?? 0,
    waiting: totals.get(WAITING) ?? 0,
    sleeping: totals.get(SLEEPING) ?? 0,
    preemptions: thread.countMarks('preempt', range),
  };
}

export function threadStatistics(trace: Trace): ThreadStatistics[] {
  return trace.threadsInPidOrder.map((thread) => {
    const times = threadTimes(thread, { start: 0, end: trace.time });
    const { slices, migrations, waits, longestWait } = thread;
    return { ...times, slices, migrations, meanWait: waits && times.waiting / waits, longestWait };
  });
}

/** Leaves out threads that did not exist during `range`. */
export function rangeTotals(trace: Trace, range: TimeRange): RangeTotals {
  const cpuTotals = trace.cpus.map((lane) => lane.track.totals(range));
  const total = (state: number): number =>
    cpuTotals.reduce((sum, totals) => sum + (totals.get(state) ?? 0), 0);
  const threads = trace.threadsInPidOrder
    .map((thread) => threadTimes(thread, range))
    .filter(({ running, waiting, sleeping }) => running + waiting + sleeping > 0);
  return { threads, idle: total(IDLE), scheduler: total(SCHEDULER) };
}

/**
 * Jain's index of the share of its runnable time for which each thread ran: 1 when all fare alike,
 * 1/n when one gets everything. CPU time alone would call it fair to run equal jobs one by one.
 * Threads that mostly slept did not compete, and are left out. Null if fewer than two competed.
 */
export function fairness(threads: ThreadTimes[]): { index: number; threads: number } | null {
  const shares = threads
    .filter(({ running, waiting, sleeping }) => running + waiting > sleeping)
    .map(({ running, waiting }) => running / (running + waiting));
  const sum = shares.reduce((total, share) => total + share, 0);
  const squares = shares.reduce((total, share) => total + share ** 2, 0);
  if (shares.length < 2 || sum === 0) return null;
  return { index: sum ** 2 / (shares.length * squares), threads: shares.length };
}

export function* rounds(trace: Trace, range: TimeRange | null = null): Generator<Round> {
  let round = new Map<number, Slice>();
  for (const slice of slicesFrom(trace, range?.start)) {
    if (range && slice.start >= range.end) break;
    if (round.has(slice.pid)) {
      yield [...round.values()];
      round = new Map();
    }
    round.set(slice.pid, slice);
  }
  if (round.size > 0) yield [...round.values()];
}

/** From the first dispatch to the end, over all of these runs. */
export function activeRange(traces: Trace[]): TimeRange {
  const starts = traces.flatMap((trace) => trace.firstDispatch ?? []);
  const start = starts.length > 0 ? Math.min(...starts) : 0;
  const range = { start, end: Math.max(...traces.map((trace) => trace.time)) };
  return durationOf(range) >= 1 ? range : { start, end: start + 1 };
}
