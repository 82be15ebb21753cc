import { IDLE, SCHEDULER, SLEEPING, USER, WAITING, type ThreadLane } from './lane';
import type { TimeRange } from './time';
import type { Trace } from './trace';

/** The mean over a thread's last turns is as good as that over millions, and much quicker. */
const MOST_TURNS_COUNTED = 1000;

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
  /** The ticks that it took in the slices that a tick ended, or in all if a tick ended none. */
  ticks: number;
  /** How many slices those ticks are from. */
  turns: number;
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
    ...ticksInTurns(thread, range),
  };
}

/** Whole slices are counted, so that a slice which the range cuts does not look short. */
function ticksInTurns(thread: ThreadLane, range: TimeRange): { ticks: number; turns: number } {
  const { track, marks } = thread;
  const { preempt: ends, tick: ticks } = marks;
  const limit = ends?.countThrough(range.end) ?? 0;
  const first = Math.max(ends?.countBelow(range.start) ?? 0, limit - MOST_TURNS_COUNTED);
  if (!ends || !ticks || first === limit) {
    const others = (['yield', 'sleep', 'exit'] as const).map((kind) =>
      thread.countMarks(kind, range),
    );
    return { ticks: thread.countMarks('tick', range), turns: others[0] + others[1] + others[2] };
  }
  let count = 0;
  for (let index = first; index < limit; index++) {
    const end = ends.at(index);
    const start = track.starts.at(track.starts.countBelow(end) - 1);
    count += thread.countMarks('tick', { start, end });
  }
  return { ticks: count, turns: limit - first };
}

/** For how many ticks the scheduler lets a thread keep its CPU. */
export function ticksPerTurn({ ticks, turns }: ThreadTimes): number {
  return ticks / Math.max(1, turns);
}

/** The part of its runnable time in which a thread ran. Unlike CPU time, it shows priorities. */
export function cpuShare({ running, waiting }: ThreadTimes): number {
  return running && running / (running + waiting);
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
    .map(cpuShare);
  const sum = shares.reduce((total, share) => total + share, 0);
  const squares = shares.reduce((total, share) => total + share ** 2, 0);
  if (shares.length < 2 || sum === 0) return null;
  return { index: sum ** 2 / (shares.length * squares), threads: shares.length };
}

/** From the first dispatch to the last slice or unexpected panic, over all of these runs. */
export function activeRange(traces: Trace[]): TimeRange {
  const starts = traces.flatMap((trace) => trace.firstDispatch ?? []);
  const start = starts.length > 0 ? Math.min(...starts) : 0;
  const ends = traces.flatMap(({ cpus, panics }) => [
    ...cpus.map((lane) => lane.busyUntil),
    panics.find(({ expected }) => !expected)?.time ?? 0,
  ]);
  return { start, end: Math.max(start + 1, ...ends) };
}
