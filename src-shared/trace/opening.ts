import type { GuestTime } from './events';
import type { ThreadLane } from './lane';
import { rounds, type Round } from './rounds';
import { slicesFrom, type Slice } from './slices';
import { activeRange } from './statistics';
import { durationOf, type TimeRange } from './time';
import type { RunRecord, Trace } from './trace';

/** A lane has room for the labels of this many slices, so a run with no more is shown whole. */
const MOST_SLICES_IN_WHOLE_LANE = 32;
/** Three rounds of sixteen threads. */
const MOST_SLICES = 48;
const MOST_ROUNDS = 5;
const ROUNDS_COMPARED = 3;
/** Later slices are not looked at, so that a long run opens as quickly as a short one. */
const SLICES_SEARCHED = 20_000;
/** The share of the view that lies after a fault. */
const ROOM_AFTER_FAULT = 0.15;

/** How far into its pause an edge of the view lies, so that the marks of the pause's ends stay out. */
const EDGE_INSET = 0.12;
/** Against the width of the rounds themselves. A longer pause beside them is idle time. */
const WIDEST_MARGIN = 0.25;

const sampleCache = new WeakMap<Trace, { sliceCount: number; sample: Round[] }>();

/** A few rounds in a row, from where the most threads take turns in the most regular order. */
function sampleRounds(trace: Trace): Round[] {
  const known = sampleCache.get(trace);
  if (known?.sliceCount === trace.sliceCount) return known.sample;

  const searched: Round[] = [];
  let slices = 0;
  for (const round of rounds(trace)) {
    searched.push(round);
    if ((slices += round.slices.length) > SLICES_SEARCHED) break;
  }
  const scores = searched.map((round, index) => scoreOf(round, searched[index - 1]));
  let [best, bestScore] = [0, -Infinity];
  for (let first = 0; first < searched.length; first++) {
    const score = scores.slice(first, first + ROUNDS_COMPARED).reduce((sum, next) => sum + next);
    if (score > bestScore) [best, bestScore] = [first, score];
  }
  const fitting = Math.floor(MOST_SLICES / (searched[best]?.slices.length ?? 1));
  const sample = searched.slice(best, best + Math.max(1, Math.min(MOST_ROUNDS, fitting)));
  sampleCache.set(trace, { sliceCount: trace.sliceCount, sample });
  return sample;
}

/**
 * In hundredths of a turn, so that equal rounds tie exactly and the first of them wins. Where no
 * threads take turns, the round with the most threads is the best.
 */
function scoreOf({ slices }: Round, previous: Round | undefined): number {
  const turns = slices.filter(({ reason }) => reason === 'preempted' || reason === 'yielded');
  if (turns.length < 2) return slices.length;
  const inPlace = slices.filter(({ pid }, index) => previous?.slices[index]?.pid === pid);
  return 100 * turns.length + 25 * inPlace.length - 20 * (slices.length - turns.length);
}

/**
 * The order of a run's rows. It is pid order, except that the threads which take turns stand in
 * the order of their turns, so that each round goes down like a staircase.
 */
export function rowOrder({ trace, summary }: RunRecord): ThreadLane[] {
  const threads = trace.threadsInPidOrder;
  // Rows must not jump about while a run is watched.
  if (!summary) return threads;
  const inTurn = sampleRounds(trace)[0]?.slices.map(({ pid }) => trace.thread(pid)!) ?? [];
  const moved = new Set(inTurn);
  let next = 0;
  return threads.map((thread) => (moved.has(thread) ? inTurn[next++] : thread));
}

/**
 * What the lanes show at first: a short run whole, and of a long one a few rounds. Those lead up to
 * the first fault, if there is one. Of two stacked runs, the last decides.
 */
export function openingRange(records: RunRecord[]): TimeRange {
  const whole = activeRange(records.map(({ trace }) => trace));
  const record = records.at(-1)!;
  const { trace } = record;
  if (trace.cpus.every((lane) => lane.slices <= MOST_SLICES_IN_WHOLE_LANE)) return whole;

  const range = rangeAround(
    trace,
    sampleRounds(trace)
      .flatMap(({ slices }) => slices)
      .slice(0, MOST_SLICES),
  );
  const fault = faultTime(record);
  if (fault !== null) {
    const width = durationOf(range);
    const end = Math.min(activeRange([trace]).end, fault + ROOM_AFTER_FAULT * width);
    range.start = Math.max(whole.start, end - width);
    range.end = range.start + width;
  }
  range.end = Math.min(whole.end, range.end);
  return durationOf(range) > 0 ? range : whole;
}

/** As long as the opening range, but at the end of the run. */
export function closingRange(record: RunRecord): TimeRange {
  const { end } = activeRange([record.trace]);
  return { start: end - durationOf(openingRange([record])), end };
}

function faultTime({ trace, summary }: RunRecord): GuestTime | null {
  const error = summary?.findings.find(({ severity }) => severity === 'error');
  const panic = trace.panics.find(({ expected }) => !expected);
  return (error ?? panic)?.time ?? null;
}

/**
 * An edge of the view cuts a slice on every CPU. Each edge is put in the longest pause between
 * nearby dispatches, so that what is left of those slices still has room for a label.
 */
function rangeAround(trace: Trace, slices: Slice[]): TimeRange {
  const [first, last] = [slices[0], slices.at(-1)!];
  const cpus = trace.cpus.length;
  const lookBack = ((last.start - first.start) / slices.length) * (cpus + 1) * 2;
  const times: GuestTime[] = [];
  let after = 0;
  for (const { start } of slicesFrom(trace, first.start - lookBack)) {
    times.push(start);
    if (start > last.start && ++after === cpus) break;
  }
  const before = times.filter((time) => time <= first.start).slice(-cpus - 1);
  const later = times.filter((time) => time >= last.start);
  const opening = longestPause(before) ?? { start: first.start, end: first.start };
  const closing = longestPause(later) ?? last;
  const margin = WIDEST_MARGIN * (last.start - first.start) || Infinity;
  return {
    start: Math.max(first.start - margin, opening.start + EDGE_INSET * durationOf(opening)),
    end: Math.min(last.start + margin, closing.end - EDGE_INSET * durationOf(closing)),
  };
}

function longestPause(times: GuestTime[]): TimeRange | undefined {
  const pauses = times.slice(1).map((end, index) => ({ start: times[index], end }));
  return pauses.sort((a, b) => durationOf(b) - durationOf(a))[0];
}
