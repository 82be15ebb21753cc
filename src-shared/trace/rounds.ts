import type { GuestTime } from './events';
import { WAITING, type ThreadLane } from './lane';
import { slicesFrom, type Slice } from './slices';
import type { TimeRange } from './time';
import type { RunRecord, Trace } from './trace';

/** Slices in order of dispatch, up to the first that repeats a pid. */
export interface Round {
  /** Counted from 1. */
  number: number;
  slices: Slice[];
}

/** With a range, the first and the last round hold only the slices that start inside it. */
export function* rounds(trace: Trace, range: TimeRange | null = null): Generator<Round> {
  let round: Round = { number: 0, slices: [] };
  for (const slice of slicesFrom(trace, range?.start)) {
    if (range && slice.start >= range.end) break;
    const number = roundAt(trace, slice.start);
    if (round.number !== number) {
      if (round.slices.length > 0) yield round;
      round = { number, slices: [] };
    }
    round.slices.push(slice);
  }
  if (round.slices.length > 0) yield round;
}

/** 0 before the first dispatch. */
export function roundAt(trace: Trace, time: GuestTime): number {
  return trace.roundStarts.countThrough(time);
}

/** The runnable threads that are on no CPU, longest wait first. Round-robin runs them in this order. */
export function waitingAt(trace: Trace, time: GuestTime): ThreadLane[] {
  const since = ({ track }: ThreadLane): GuestTime => track.starts.at(track.indexAt(time));
  return trace.threads
    .filter(({ track }) => track.stateAt(time) === WAITING)
    .sort((a, b) => since(a) - since(b));
}

/** Rounds mean nothing in a run where no thread had to wait for its turn. */
export function hasRounds({ summary }: RunRecord): boolean {
  return summary?.roundRobin.tested !== false;
}

/** Whether at least two threads were each preempted twice. Fewer turns say nothing about order. */
export function showsTurns(trace: Trace): boolean {
  return trace.threads.filter(({ marks }) => (marks.preempt?.length ?? 0) >= 2).length >= 2;
}
