import type { Column } from '../trace/column';
import type { GuestTime } from '../trace/events';
import { MARK_KINDS, type MarkKind } from '../trace/lane';
import { isAsExpected } from './captions';
import { barOf, type Plot, type Row } from './layout';
import { mix, type Theme } from './palette';
import type { Pen, Strip } from './pen';
import type { Point } from './surface';
import type { TimeScale } from './time-scale';

/** Marks closer than this many pixels cannot be told apart. */
const CLUSTER_GAP = 2.5;
/** A shape needs this much room on each side. */
const SHAPE_GAP = 9;
/** Common marks that lie on a bar, and not beside it, would hide it unless they are far apart. */
const ON_BAR_SHAPE_GAP = 40;
const COUNT_WIDTH = 24;

interface MarkLook {
  /** Where on its slice the mark sits. */
  edge: 'top' | 'bottom' | 'middle';
  colour: keyof Omit<Theme, 'terminal'>;
  /** Pairs of x and y about the mark's centre. */
  outline: number[];
  /** Nearly every slice has a common mark, so it is drawn small and grey. */
  common?: boolean;
}

// prettier-ignore
export const MARKS: Record<MarkKind, MarkLook> = {
  syscall: { edge: 'top', colour: 'accent',
    outline: [-1, -4, 1, -4, 1, 4, -1, 4] },
  fault: { edge: 'top', colour: 'warning',
    outline: [0, -4, 4, 3.5, -4, 3.5] },
  tick: { edge: 'top', colour: 'muted', common: true,
    outline: [-3, -2, 3, -2, 0, 3] },
  preempt: { edge: 'bottom', colour: 'muted', common: true,
    outline: [0, -3, 3.5, 1, 2.3, 2.2, 0, -0.4, -2.3, 2.2, -3.5, 1] },
  yield: { edge: 'bottom', colour: 'accent',
    outline: [0, -4.2, 4.2, 0, 0, 4.2, -4.2, 0] },
  sleep: { edge: 'bottom', colour: 'accent',
    outline: [0.4, -4, -1.8, -3.6, -3.5, -2, -4, 0, -3.5, 2, -2, 3.5, 0, 4, 2, 3.5, 3.5, 2, 4, 0,
      2.4, 0.9, 0.7, 0.6, -0.5, -0.6, -0.7, -2.3] },
  wake: { edge: 'top', colour: 'warning',
    outline: [0, -4.6, 1.3, -1.3, 4.6, 0, 1.3, 1.3, 0, 4.6, -1.3, 1.3, -4.6, 0, -1.3, -1.3] },
  exit: { edge: 'bottom', colour: 'text',
    outline: [-3, -3, 3, -3, 3, 3, -3, 3] },
  panic: { edge: 'middle', colour: 'danger',
    outline: [0, -2.2, 4, -6.2, 6.2, -4, 2.2, 0, 6.2, 4, 4, 6.2, 0, 2.2, -4, 6.2, -6.2, 4, -2.2, 0,
      -6.2, -4, -4, -6.2] },
};

export function paintShape(
  { surface, theme }: Pick<Pen, 'surface' | 'theme'>,
  kind: MarkKind,
  [x, y]: Point,
  isExpected: boolean,
): void {
  const { outline } = MARKS[kind];
  const colour = kind === 'panic' && isExpected ? 'text' : MARKS[kind].colour;
  const points: Point[] = [];
  for (let at = 0; at < outline.length; at += 2)
    points.push([x + outline[at], y + outline[at + 1]]);
  surface.polygon(points, theme[colour], theme.background);
}

/** Marks that follow one another too closely to be told apart. */
export interface Cluster {
  start: GuestTime;
  end: GuestTime;
  count: number;
}

/** Every mark in view is in one cluster. The work grows with the view's width, not with the marks. */
export function clustersOf(
  times: Column,
  { range, timePerPixel }: TimeScale,
  pixels = CLUSTER_GAP,
): Cluster[] {
  const clusters: Cluster[] = [];
  const gap = pixels * timePerPixel;
  const limit = times.countThrough(range.end);
  for (let first = times.countBelow(range.start); first < limit;) {
    let last = first;
    for (let stride = 1; stride > 0;) {
      const near = last + stride < limit && times.at(last + stride) - times.at(last) < gap;
      if (near) last += stride;
      stride = near ? stride * 2 : stride >> 1;
    }
    clusters.push({ start: times.at(first), end: times.at(last), count: last - first + 1 });
    first = last + 1;
  }
  return clusters;
}

/** Compact lanes are too thin for the marks that nearly every slice has. */
export function marksOn(
  { marks, layout }: Pick<Plot, 'marks' | 'layout'>,
  { lane }: Row,
): MarkKind[] {
  return MARK_KINDS.filter(
    (kind) => lane.marks[kind] && marks.includes(kind) && !(layout.compact && MARKS[kind].common),
  );
}

/** Without room beside the bar, a common mark moves inside its edge and a rare one to its middle. */
export function markY(row: Row, kind: MarkKind): number {
  const bar = barOf(row);
  const { edge, common } = MARKS[kind];
  const room = edge === 'top' ? bar.y - row.y : row.y + row.height - bar.y - bar.height;
  const reach = room > 1 ? room / 2 : -2;
  if (edge === 'middle' || (reach < 0 && !common)) return bar.y + bar.height / 2;
  return edge === 'top' ? bar.y - reach : bar.y + bar.height + reach;
}

/** How crowded marks are drawn. Common ones on a bar move to its rim, so as not to hide it. */
function lineOf(
  theme: Theme,
  kind: MarkKind,
  y: number,
  bar: Strip | null,
): Strip & { fill: string } {
  const { colour, common, edge } = MARKS[kind];
  if (!common) return { y: y - 2.5, height: 5, fill: theme[colour] };
  if (!bar) return { y: y - 1.5, height: 3, fill: mix(theme[colour], theme.background, 0.2) };
  const rim = edge === 'top' ? bar.y - 1 : bar.y + bar.height;
  return { y: rim, height: 1, fill: mix(theme[colour], theme.background, 0.5) };
}

/**
 * No mark is ever dropped. One with room has its shape, with a count if it stands for several;
 * crowded ones become hairlines, and those that merge become a band.
 */
export function paintMarks(pen: Pen, plot: Plot, row: Row): void {
  const { surface, scale, theme } = pen;
  const { lane } = row;
  const bar = barOf(row);
  const shown = marksOn(plot, row);
  for (const kind of shown) {
    const { colour, common, edge } = MARKS[kind];
    const y = markY(row, kind);
    const onBar = y > bar.y && y < bar.y + bar.height;
    const gap = (common && onBar ? ON_BAR_SHAPE_GAP : SHAPE_GAP) * scale.timePerPixel;
    const line = lineOf(theme, kind, y, onBar ? bar : null);
    const hasRoomForCount = (time: GuestTime): boolean => {
      const room = { start: time + 1, end: time + COUNT_WIDTH * scale.timePerPixel };
      const inTheWay = (other: MarkKind): boolean =>
        MARKS[other].edge === edge && lane.countMarks(other, room) > 0;
      return (
        edge !== 'middle' && row.height >= 40 && scale.shows(room.end) && !shown.some(inTheWay)
      );
    };
    const clusters = clustersOf(lane.marks[kind]!, scale);
    clusters.forEach(({ start, end, count }, index) => {
      const [left, right] = [scale.x(start), scale.x(end)];
      const before = start - (clusters[index - 1]?.end ?? -Infinity);
      const after = (clusters[index + 1]?.start ?? Infinity) - end;
      const apart = kind === 'exit' || Math.min(before, after) >= gap;
      if (kind === 'panic' || (apart && right - left < SHAPE_GAP / 2)) {
        paintShape(pen, kind, [(left + right) / 2, y], isAsExpected(row.record));
        if (count === 1 || !hasRoomForCount(end)) return;
        surface.text(`×${count}`, right + 5, y + 3, { colour: theme[colour], size: 8 });
      } else {
        surface.rect(left - 0.5, line.y, right - left + 1, line.height, line.fill);
      }
    });
  }
}
