import { sum } from 'd3-array';
import type { Words } from '../messages/words';
import type { ValueHistory } from '../trace/annotations';
import type { Lane, LaneKind, MarkKind } from '../trace/lane';
import { rowOrder } from '../trace/opening';
import { hasRounds } from '../trace/rounds';
import type { TimeRange } from '../trace/time';
import type { ShownRun } from './captions';
import type { Theme } from './palette';
import type { Strip } from './pen';
import type { Box } from './surface';

export const AXIS_HEIGHT = 28;
const HEADING_HEIGHT = 20;
/** The width of the column that holds the lanes' names. */
export const GUTTER = 88;
export const NAME_INDENT = 12;
export const RIGHT_MARGIN = 16;
const ROUNDS_HEIGHT = 19;
const VALUE_HEIGHT = 26;
const BOTTOM_MARGIN = 2;

const ROW_HEIGHTS = {
  cpu: { least: 20, usual: 34, most: 120 },
  thread: { least: 13, usual: 16, most: 30 },
  compact: { least: 13, usual: 13, most: 13 },
};

export interface Row extends Strip {
  record: ShownRun;
  lane: Lane;
}

export interface ValueRow extends Strip {
  record: ShownRun;
  history: ValueHistory;
}

/** The rows of one run. Its `y` and `height` cover them all, but not the heading. */
export interface Band extends Strip {
  record: ShownRun;
  /** Only stacked runs have a heading. */
  headingY: number | null;
  /** The row that numbers the rounds and gives the order of their turns. */
  rounds: Strip | null;
  rows: Row[];
  valueRows: ValueRow[];
}

export interface Layout {
  /** Holds the axis at its top and the lanes' names at its left. */
  box: Box;
  kind: LaneKind;
  compact: boolean;
  plotLeft: number;
  plotRight: number;
  bands: Band[];
  /** From the top of the axis to the bottom of the last lane. It may exceed the box. */
  contentHeight: number;
}

/** All that decides how the lanes are painted. */
export interface Plot {
  layout: Layout;
  range: TimeRange;
  theme: Theme;
  words: Words;
  marks: readonly MarkKind[];
  spotlight: number | null;
  /** A stretch of the axis, in pixels, that something else will cover. It gets no labels. */
  covered?: { left: number; right: number } | null;
}

export interface LayoutOptions {
  /** How far the lanes are scrolled under the axis. */
  scroll?: number;
  /** A run's lanes beyond this many are left out. */
  mostLanes?: number;
  /** Thin lanes, and no row of rounds. */
  compact?: boolean;
}

/** The height of all that is not a lane. */
function fixedHeight(records: ShownRun[], compact: boolean): number {
  const headings = records.length > 1 ? records.length * HEADING_HEIGHT : 0;
  const rounds = compact ? 0 : records.filter(hasRounds).length * ROUNDS_HEIGHT;
  const values = sum(records, ({ values = [] }) => values.length * VALUE_HEIGHT);
  return AXIS_HEIGHT + headings + rounds + values + BOTTOM_MARGIN;
}

/** The height that the lanes need, at their usual height or at `rowHeight` each. */
export function lanesHeight(
  records: ShownRun[],
  kind: LaneKind,
  { compact = false, mostLanes = Infinity, rowHeight }: LayoutOptions & { rowHeight?: number } = {},
): number {
  const lanes = sum(records, ({ trace }) => Math.min(mostLanes, trace.lanes(kind).length));
  const { usual } = ROW_HEIGHTS[compact ? 'compact' : kind];
  return fixedHeight(records, compact) + lanes * (rowHeight ?? usual);
}

/** Shares the box's height among the lanes, within what a lane can use. */
export function layOut(
  records: ShownRun[],
  kind: LaneKind,
  box: Box,
  { scroll = 0, mostLanes, compact = false }: LayoutOptions = {},
): Layout {
  const lanes = records.map((record): Lane[] =>
    (kind === 'cpu' ? record.trace.cpus : rowOrder(record)).slice(0, mostLanes),
  );
  const { least, most } = ROW_HEIGHTS[compact ? 'compact' : kind];
  const share = (box.height - fixedHeight(records, compact)) / (lanes.flat().length || 1);
  const rowHeight = Math.max(least, Math.min(most, Math.floor(share)));

  let bottom = box.y + AXIS_HEIGHT - scroll;
  const take = (height: number): Strip => ({ y: (bottom += height) - height, height });
  const bands = records.map((record, run): Band => {
    const headingY = records.length > 1 ? take(HEADING_HEIGHT).y : null;
    const y = bottom;
    const rounds = compact || !hasRounds(record) ? null : take(ROUNDS_HEIGHT);
    const rows = lanes[run].map((lane) => ({ record, lane, ...take(rowHeight) }));
    const { values = [] } = record;
    const valueRows = values.map((history) => ({ record, history, ...take(VALUE_HEIGHT) }));
    return { record, headingY, y, height: bottom - y, rounds, rows, valueRows };
  });
  return {
    box,
    kind,
    compact,
    plotLeft: box.x + GUTTER,
    plotRight: box.x + box.width - RIGHT_MARGIN,
    bands,
    contentHeight: bottom + BOTTOM_MARGIN + scroll - box.y,
  };
}

export function stripAt<Found extends Strip>(strips: Found[], y: number): Found | undefined {
  return strips.find((strip) => y >= strip.y && y < strip.y + strip.height);
}

/** Bands that have scrolled under the axis cannot be pointed at there. */
export function bandAt(layout: Layout, y: number): Band | undefined {
  return y < layout.box.y + AXIS_HEIGHT ? undefined : stripAt(layout.bands, y);
}

export function rowAt(layout: Layout, y: number): Row | undefined {
  return stripAt(bandAt(layout, y)?.rows ?? [], y);
}

/** The row of something that thread `pid` did on `cpu`. */
export function rowOf(band: Band, place: { cpu: number; pid: number }): Row | undefined {
  return band.rows.find(({ lane }) =>
    lane.kind === 'cpu' ? lane.cpu === place.cpu : lane.pid === place.pid,
  );
}

/** The part of a row that its slices fill. A CPU's row keeps what room it can for marks. */
export function barOf({ lane, y, height }: Row): Strip {
  const isThin = lane.kind === 'thread' || height < ROW_HEIGHTS.cpu.least;
  const [above, below] = isThin ? [1, 1] : height >= 40 ? [9, 9] : height >= 26 ? [7, 7] : [6, 1];
  return { y: y + above, height: height - above - below };
}
