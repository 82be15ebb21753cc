import type { GuestTime } from '../../src-shared/trace/events';
import type { RoundRobinVerdict } from '../../src-shared/trace/run';
import { counted, formatDuration } from '../../src-shared/trace/time';
import type { Spot } from './state';

/**
 * A thread is marked runnable a moment before it is queued, and other CPUs go on meanwhile. On
 * several CPUs it claims its place in the order only after this long.
 */
const QUEUEING_ALLOWANCE = 100_000;

interface Breach {
  spot: Spot;
  reason: string;
}

interface Waiter {
  since: GuestTime;
  /** The first second turn that another thread got during this wait. */
  overtaken: Breach | null;
}

/** The running score of round-robin. Plain data, so that it can be copied with a snapshot. */
export interface Turns {
  allowance: GuestTime;
  /** The runnable threads that are on no CPU, longest wait first. */
  waiting: Map<number, Waiter>;
  lastDispatch: Map<number, GuestTime>;
  preemptions: number;
  ticks: number;
  longestWait: GuestTime;
  breach: Breach | null;
}

export function newTurns(cpus: number): Turns {
  return {
    allowance: cpus > 1 ? QUEUEING_ALLOWANCE : 0,
    waiting: new Map(),
    lastDispatch: new Map(),
    preemptions: 0,
    ticks: 0,
    longestWait: 0,
    breach: null,
  };
}

export function beginWait(turns: Turns, pid: number, since: GuestTime): void {
  turns.waiting.set(pid, { since, overtaken: null });
}

export function longestWaiter(turns: Turns): number | null {
  return turns.waiting.keys().next().value ?? null;
}

/** `choosingSince` is when this CPU's scheduler began the pass that ends in this dispatch. */
export function noteDispatch(turns: Turns, spot: Spot, choosingSince: GuestTime): void {
  const { pid, time } = spot;
  const own = turns.waiting.get(pid);
  if (own) {
    turns.waiting.delete(pid);
    turns.longestWait = Math.max(turns.longestWait, time - own.since);
    // A thread that this CPU may already have taken from the queue was not passed over.
    if (own.overtaken && own.overtaken.spot.time < choosingSince) noteBreach(turns, own.overtaken);
  }
  const previous = turns.lastDispatch.get(pid) ?? -Infinity;
  turns.lastDispatch.set(pid, time);
  for (const [other, waiter] of turns.waiting) {
    if (waiter.since + turns.allowance > previous) break;
    waiter.overtaken ??= {
      spot,
      reason: `pid ${pid} got a second turn while pid ${other} was still waiting for one.`,
    };
  }
}

export function forgetThread(turns: Turns, pid: number): void {
  turns.waiting.delete(pid);
  turns.lastDispatch.delete(pid);
}

/** The thread came back from `tick` without leaving its CPU, though `waiter` was runnable. */
export function noteIgnoredTick(turns: Turns, tick: Spot, waiter: number): void {
  const reason = `pid ${tick.pid} kept CPU ${tick.cpu} through a timer tick while pid ${waiter} was waiting.`;
  noteBreach(turns, { spot: tick, reason });
}

function noteBreach(turns: Turns, breach: Breach): void {
  turns.breach = earlier(turns.breach, breach);
}

function earlier(first: Breach | null, second: Breach): Breach {
  return first && first.spot.time <= second.spot.time ? first : second;
}

/** `choosingSince` is the earliest time since which some CPU has been in its scheduler. */
export function judgeTurns(
  turns: Turns,
  endTime: GuestTime,
  choosingSince: GuestTime,
): RoundRobinVerdict {
  const { preemptions, ticks } = turns;
  let { breach, longestWait } = turns;
  for (const { since, overtaken } of turns.waiting.values()) {
    longestWait = Math.max(longestWait, endTime - since);
    if (overtaken && overtaken.spot.time < choosingSince) breach = earlier(breach, overtaken);
  }
  const measures = { preemptions, ticks, longestWait };
  if (breach) {
    const { time, cpu, pid } = breach.spot;
    return { holds: false, reason: breach.reason, ...measures, breach: { time, cpu, pid } };
  }
  const reason =
    preemptions === 0
      ? `No thread was preempted in ${counted(ticks, 'timer tick')}.`
      : `${counted(preemptions, 'preemption')} in ${counted(ticks, 'tick')}, no thread was ` +
        `passed over, and the longest wait was ${formatDuration(longestWait)}.`;
  return { holds: preemptions > 0, reason, ...measures, breach: null };
}
