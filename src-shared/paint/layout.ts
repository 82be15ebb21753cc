import type { GuestTime } from '../trace/events';
import type { Lane, LaneKind, MarkKind } from '../trace/lane';
import { durationOf, type TimeRange } from '../trace/time';
import type { RunRecord } from '../trace/trace';
import type { Theme } from './palette';
import type { Box } from './surface';

export const AXIS_HEIGHT = 28;
export const HEADING_HEIGHT = 20;
const RIGHT_MARGIN = 14;
const GUTTER = { cpu: 64, thread: 104 };
const ROW_HEIGHTS = { cpu: { least: 20, most: 96 }, thread: { least: 13, most: 30 } };
/** The most threads for which a lone CPU's lane is followed by a lane for each. */
const MOST_COMPANIONS = 16;
const LONE_CPU_HEIGHT = 60;

export interface Row {
  record: RunRecord;
  lane: Lane;
  y: number;
  height: number;
}

/** The lanes of one run. Where runs are stacked, each has a heading above `y`. */
export interface Band {
  record: RunRecord;
  headingY: number | null;
  y: number;
  height: number;
  rows: Row[];
}

export interface Layout {
  /** Holds the axis at its top and the lanes' names at its left. */
  box: Box;
  kinds: LaneKind[];
  plotLeft: number;
  plotRight: number;
  bands: Band[];
  /** From the top of the axis to the bottom of the last lane; it may exceed the box. */
  contentHeight: number;
}

/** All that decides a frame. */
export interface Scene {
  layout: Layout;
  range: TimeRange;
  theme: Theme;
  marks: readonly MarkKind[];
  /** All other threads are dimmed. */
  spotlight: number | null;
  /** A stretch of the axis, in pixels, that something else will cover. It gets no labels. */
  covered?: { left: number; right: number } | null;
}

export interface LayoutOptions {
  /** How far the lanes are scrolled under the axis. */
  scroll?: number;
  /** Lanes of a run beyond this many are left out. */
  mostLanes?: number;
}

/** A lone CPU would leave the view half empty, so its threads' lanes may follow it. */
export function companionsOf(records: RunRecord[], kind: LaneKind): Lane[] {
  const [first] = records;
  if (kind !== 'cpu' || records.length !== 1 || first.trace.cpus.length > 1) return [];
  return first.trace.threads.length <= MOST_COMPANIONS ? first.trace.lanes('thread') : [];
}

function rowHeight(kind: LaneKind, room: number, rows: number): number {
  const { least, most } = ROW_HEIGHTS[kind];
  return Math.max(least, Math.min(most, Math.floor(room / (rows || 1))));
}

/** Shares the box's height among the lanes, within what a lane can use. */
export function layOut(
  records: RunRecord[],
  kind: LaneKind,
  box: Box,
  { scroll = 0, mostLanes }: LayoutOptions = {},
): Layout {
  const lanes = records.map(({ trace }) => trace.lanes(kind).slice(0, mostLanes));
  const heading = records.length > 1 ? HEADING_HEIGHT : 0;
  const room = box.height - AXIS_HEIGHT - heading * records.length;
  const heights = { cpu: 0, thread: 0, [kind]: rowHeight(kind, room, lanes.flat().length) };

  const companions = companionsOf(records, kind);
  const spare = room - LONE_CPU_HEIGHT;
  if (companions.length > 0 && companions.length * ROW_HEIGHTS.thread.least <= spare) {
    lanes[0].push(...companions);
    heights.cpu = LONE_CPU_HEIGHT;
    heights.thread = rowHeight('thread', spare, companions.length);
  }

  let bottom = box.y + AXIS_HEIGHT - scroll;
  const bands = records.map((record, run): Band => {
    const y = (bottom += heading);
    const rows = lanes[run].map((lane): Row => {
      const height = heights[lane.kind];
      return { record, lane, y: (bottom += height) - height, height };
    });
    return { record, headingY: heading ? y - heading : null, y, height: bottom - y, rows };
  });
  const kinds = (['cpu', 'thread'] as const).filter((kind) => heights[kind] > 0);
  return {
    box,
    kinds,
    plotLeft: box.x + GUTTER[kinds.at(-1)!],
    plotRight: box.x + box.width - RIGHT_MARGIN,
    bands,
    contentHeight: bottom + scroll - box.y,
  };
}

export function rowAt(layout: Layout, y: number): Row | undefined {
  if (y < layout.box.y + AXIS_HEIGHT) return undefined;
  const holds = (part: Band | Row): boolean => y >= part.y && y < part.y + part.height;
  return layout.bands.find(holds)?.rows.find(holds);
}

/** Where something that thread `pid` did on `cpu` belongs: on a lane of kind `on`, if any shows. */
export function rowOf(
  band: Band,
  place: { cpu: number; pid: number; on?: LaneKind },
): Row | undefined {
  const rows = band.rows.filter(({ lane }) =>
    lane.kind === 'cpu' ? lane.cpu === place.cpu : lane.pid === place.pid,
  );
  return rows.find(({ lane }) => lane.kind === place.on) ?? rows[0];
}

/** The part of a row that its slices fill. A CPU's row keeps what room it can for marks. */
export function barOf(row: Row): { y: number; height: number } {
  const [above, below] = row.lane.kind === 'thread' ? [1, 1] : row.height >= 34 ? [9, 9] : [6, 1];
  return { y: row.y + above, height: row.height - above - below };
}

/** Maps guest time to x. It is a class of its own because a frame calls it so often. */
export class TimeScale {
  readonly timePerPixel: number;

  constructor(
    readonly range: TimeRange,
    readonly left: number,
    readonly right: number,
  ) {
    this.timePerPixel = durationOf(range) / Math.max(1, right - left);
  }

  static of({ range, layout }: Pick<Scene, 'range' | 'layout'>): TimeScale {
    return new TimeScale(range, layout.plotLeft, layout.plotRight);
  }

  /** Times outside the range land on its edges. */
  x(time: GuestTime): number {
    const x = this.left + (time - this.range.start) / this.timePerPixel;
    return Math.max(this.left, Math.min(this.right, x));
  }

  time(x: number): GuestTime {
    return this.range.start + (x - this.left) * this.timePerPixel;
  }

  shows(time: GuestTime): boolean {
    return time >= this.range.start && time <= this.range.end;
  }
}
