import { least } from 'd3';
import { changeIndexAt, hitY } from '../../../src-shared/paint/annotations';
import { dashHeights } from '../../../src-shared/paint/bars';
import {
  bandAt,
  barOf,
  rowOf,
  stripAt,
  type Band,
  type Plot,
  type Row,
  type ValueRow,
} from '../../../src-shared/paint/layout';
import { marksOn, markY } from '../../../src-shared/paint/marks';
import { roundLabels } from '../../../src-shared/paint/round-row';
import { TimeScale } from '../../../src-shared/paint/time-scale';
import type { BreakpointHit } from '../../../src-shared/trace/annotations';
import type { GuestTime } from '../../../src-shared/trace/events';
import type { MarkKind } from '../../../src-shared/trace/lane';
import { nearest, neighbourSlice, sliceAt } from '../../../src-shared/trace/slices';
import { durationOf } from '../../../src-shared/trace/time';

/** In pixels. */
const MARK_REACH = 5;
const SLIVER_REACH = 1.5;
const DASH_REACH = 3;
const MOST_DASHES_TRIED = 256;

type PointedPlot = Omit<Plot, 'theme' | 'spotlight'>;

/** What lies under the pointer on a lane. */
export interface PointerTarget {
  row: Row;
  time: GuestTime;
  /** `count` is how many of its kind lie within the pointer's reach. */
  mark?: { kind: MarkKind; count: number };
  breakpoint?: { hit: BreakpointHit; count: number };
}

/** What lies under the pointer on a value's lane: the change with this index. */
export interface ValueTarget {
  row: ValueRow;
  index: number;
}

export function targetAt(plot: PointedPlot, x: number, y: number): PointerTarget | null {
  const band = bandAt(plot.layout, y);
  const scale = TimeScale.of(plot);
  if (!band || x < scale.left - MARK_REACH) return null;
  if (band.rounds && stripAt([band.rounds], y)) return turnAt(plot, band, x);
  const row = stripAt(band.rows, y);
  if (!row) return null;
  const { lane, record } = row;
  const time = scale.time(x);
  const reach = MARK_REACH * scale.timePerPixel;
  const around = { start: time - reach, end: time + reach };

  const hits = Math.abs(y - hitY(row)) <= MARK_REACH ? record.hits?.get(lane) : undefined;
  const hitTime = hits ? nearest(hits.times, time, reach) : null;
  if (hits && hitTime !== null) {
    const count = hits.times.countThrough(around.end) - hits.times.countBelow(around.start);
    return {
      row,
      time: hitTime,
      breakpoint: { hit: hits.list[hits.times.countBelow(hitTime)], count },
    };
  }
  // The rarer kinds are painted last, and so lie on top.
  for (const kind of marksOn(plot, row).toReversed()) {
    const near = Math.abs(y - markY(row, kind)) <= Math.min(MARK_REACH, row.height / 5);
    const found = near ? nearest(lane.marks[kind]!, time, reach) : null;
    if (found !== null)
      return { row, time: found, mark: { kind, count: lane.countMarks(kind, around) } };
  }
  if (!scale.shows(time) || time > record.trace.time) return null;
  return { row, time: dashNear(row, scale, time, y) ?? sliverNear(row, scale, time) ?? time };
}

export function valueTargetAt(plot: PointedPlot, x: number, y: number): ValueTarget | null {
  const row = stripAt(bandAt(plot.layout, y)?.valueRows ?? [], y);
  const scale = TimeScale.of(plot);
  if (!row || x < scale.left || x > scale.right) return null;
  // A change just to the right of the pointer counts, so that its upright line can be pointed at.
  const time = scale.time(x + SLIVER_REACH);
  const index = changeIndexAt(row.history, time);
  return index < 0 || time > (row.history.knownUntil ?? Infinity) ? null : { row, index };
}

/** A pid in the row of rounds stands for its slice. */
function turnAt(plot: PointedPlot, band: Band, x: number): PointerTarget | null {
  const labels = roundLabels({ scale: TimeScale.of(plot), words: plot.words }, band.record.trace);
  const chip = labels
    .flatMap(({ chips }) => chips)
    .find((chip) => x >= chip.x && x <= chip.x + chip.width);
  const row = chip && rowOf(band, chip.slice);
  if (!row) return null;
  return { row, time: (chip.slice.start + Math.min(chip.slice.end, plot.range.end)) / 2 };
}

/** In a crowded lane, the pointer's height picks among the slices near it. */
function dashNear(row: Row, scale: TimeScale, time: GuestTime, y: number): GuestTime | null {
  const { track, kind } = row.lane;
  const heightOf = dashHeights(row.record, kind, scale);
  if (!heightOf) return null;
  const reach = DASH_REACH * scale.timePerPixel;
  const here = track.indexAt(time);
  const first = Math.max(0, track.indexAt(time - reach), here - MOST_DASHES_TRIED);
  const last = Math.min(track.indexAt(time + reach), here + MOST_DASHES_TRIED);
  const spans = Array.from({ length: last - first + 1 }, (_, offset) => first + offset);
  const best = least(
    spans.filter((index) => track.states.at(index) >= 0),
    (index) => {
      const dash = heightOf(barOf(row), track.states.at(index));
      return Math.abs(dash.y + dash.height / 2 - y) + Math.abs(index - here) / MOST_DASHES_TRIED;
    },
  );
  if (best === undefined || best === here) return null;
  return (track.starts.at(best) + track.endOf(best)) / 2;
}

/** A slice that is painted wider than it is can be pointed at where it is painted. */
function sliverNear(
  { record: { trace }, lane }: Row,
  scale: TimeScale,
  time: GuestTime,
): GuestTime | null {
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
