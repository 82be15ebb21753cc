import { message, type Message } from '../../../src-shared/messages/message';
import type { GuestTime } from '../../../src-shared/trace/events';
import type { RoundRobinVerdict } from '../../../src-shared/trace/run';
import type { Moment } from './state';

/**
 * A thread is marked runnable a moment before it is queued, and other CPUs go on meanwhile. On
 * several CPUs it claims its place in the order only after this long.
 */
const QUEUEING_ALLOWANCE = 100_000;

export type RoundRobinFacts = Omit<RoundRobinVerdict, 'reason' | 'codes'> & { reason: Message };

interface Breach {
  moment: Moment;
  reason: Message;
}

interface Waiter {
  since: GuestTime;
  /** The first second turn that another thread got during this wait. */
  overtaken: Breach | null;
}

/** The running score of round-robin. Plain data, so that it can be copied with a snapshot. */
export interface RoundRobinScore {
  allowance: GuestTime;
  /** The runnable threads that are on no CPU, longest wait first. */
  waiting: Map<number, Waiter>;
  lastDispatch: Map<number, GuestTime>;
  /** Some tick came while a thread was waiting. */
  tested: boolean;
  preemptions: number;
  ticks: number;
  longestWait: GuestTime;
  breach: Breach | null;
}

export function newScore(cpus: number): RoundRobinScore {
  return {
    allowance: cpus > 1 ? QUEUEING_ALLOWANCE : 0,
    waiting: new Map(),
    lastDispatch: new Map(),
    tested: false,
    preemptions: 0,
    ticks: 0,
    longestWait: 0,
    breach: null,
  };
}

export function beginWait(score: RoundRobinScore, pid: number, since: GuestTime): void {
  score.waiting.set(pid, { since, overtaken: null });
}

export function longestWaiter(score: RoundRobinScore): number | null {
  return score.waiting.keys().next().value ?? null;
}

/** `choosingSince` is when this CPU's scheduler began the pass that ends in this dispatch. */
export function noteDispatch(
  score: RoundRobinScore,
  moment: Moment,
  choosingSince: GuestTime,
): void {
  const { pid, time } = moment;
  const own = score.waiting.get(pid);
  if (own) {
    score.waiting.delete(pid);
    score.longestWait = Math.max(score.longestWait, time - own.since);
    // A thread that this CPU may already have taken from the queue was not passed over.
    if (own.overtaken && own.overtaken.moment.time < choosingSince)
      noteBreach(score, own.overtaken);
  }
  const previous = score.lastDispatch.get(pid) ?? -Infinity;
  score.lastDispatch.set(pid, time);
  for (const [other, waiter] of score.waiting) {
    if (waiter.since + score.allowance > previous) break;
    waiter.overtaken ??= {
      moment,
      reason: message('endings.secondTurn', { pid, waiter: other }),
    };
  }
}

export function forgetThread(score: RoundRobinScore, pid: number): void {
  score.waiting.delete(pid);
  score.lastDispatch.delete(pid);
}

/** The thread came back from `tick` without leaving its CPU, though `waiter` was runnable. */
export function noteIgnoredTick(score: RoundRobinScore, tick: Moment, waiter: number): void {
  const reason = message('endings.keptCpu', { pid: tick.pid, cpu: tick.cpu, waiter });
  noteBreach(score, { moment: tick, reason });
}

function noteBreach(score: RoundRobinScore, breach: Breach): void {
  score.breach = earlier(score.breach, breach);
}

function earlier(first: Breach | null, second: Breach): Breach {
  return first && first.moment.time <= second.moment.time ? first : second;
}

/** `choosingSince` is the earliest time since which some CPU has been in its scheduler. */
export function judgeScore(
  score: RoundRobinScore,
  endTime: GuestTime,
  choosingSince: GuestTime,
): RoundRobinFacts {
  const { preemptions, ticks } = score;
  let { breach, longestWait } = score;
  for (const { since, overtaken } of score.waiting.values()) {
    longestWait = Math.max(longestWait, endTime - since);
    if (overtaken && overtaken.moment.time < choosingSince) breach = earlier(breach, overtaken);
  }
  const measures = { preemptions, ticks, longestWait };
  if (breach) {
    const { time, cpu, pid } = breach.moment;
    return {
      holds: false,
      tested: true,
      reason: breach.reason,
      ...measures,
      breach: { time, cpu, pid },
    };
  }
  const { tested } = score;
  const reason = !tested
    ? message('endings.roundRobinUntested')
    : preemptions === 0
      ? message('endings.noPreemptions', { ticks })
      : message('endings.roundRobinHolds', measures);
  return { holds: preemptions > 0, tested, reason, ...measures, breach: null };
}
