import { bisector, extent } from 'd3-array';
import type { ValueChange, ValueHistory } from '../trace/annotations';
import type { GuestTime } from '../trace/events';
import { barOf, type Row, type ValueRow } from './layout';
import { clustersOf } from './marks';
import type { Pen } from './pen';
import { baseline, type Point } from './surface';
import { textWidth } from './text';

const HIT_RADIUS = 3.5;
const HIT_STRIP = 3;
const LINE = 1.5;
const LABEL_SIZE = 10;

const byTime = bisector((change: ValueChange) => change.time);
const levelRanges = new WeakMap<ValueChange[], [number, number]>();

/** Hits sit on the lower edge of the slices, where no label is. */
export function hitY(row: Row): number {
  const { y, height } = barOf(row);
  return y + height - HIT_RADIUS + 1;
}

export function paintHitDot(pen: Pick<Pen, 'surface' | 'theme'>, [x, y]: Point): void {
  for (const [radius, fill] of [
    [HIT_RADIUS + 1, pen.theme.background],
    [HIT_RADIUS, pen.theme.danger],
  ] as const) {
    pen.surface.rect(x - radius, y - radius, 2 * radius, 2 * radius, fill, radius);
  }
}

/** Breakpoint hits that are too close to be told apart become a thin strip, which hides no label. */
export function paintHits(pen: Pen, row: Row): void {
  const times = row.record.hits?.get(row.lane)?.times;
  if (!times) return;
  const { scale } = pen;
  for (const { start, end } of clustersOf(times, scale, 2 * HIT_RADIUS)) {
    const [left, right] = [scale.x(start), scale.x(end)];
    if (right - left < 2 * HIT_RADIUS) {
      paintHitDot(pen, [(left + right) / 2, hitY(row)]);
      continue;
    }
    const top = hitY(row) + HIT_RADIUS - HIT_STRIP / 2;
    pen.surface.rect(left, top - 1, right - left, HIT_STRIP + 1, pen.theme.background);
    pen.surface.rect(left, top, right - left, HIT_STRIP, pen.theme.danger, HIT_STRIP / 2);
  }
}

/** The index of the change that holds at `time`, or -1. */
export function changeIndexAt({ changes }: ValueHistory, time: GuestTime): number {
  return byTime.right(changes, time) - 1;
}

/** A line that steps up and down with the value, which is written where it lasts long enough. */
export function paintValueRow(pen: Pen, { history, record, y, height }: ValueRow): void {
  const { surface, scale, theme } = pen;
  const { changes, knownUntil = record.trace.time } = history;
  if (!levelRanges.has(changes)) {
    levelRanges.set(changes, extent(changes, ({ level }) => level) as [number, number]);
  }
  const [lowest, highest] = levelRanges.get(changes)!;
  const [top, bottom] = [y + 4, y + height - 4];
  const yOf = ({ level }: ValueChange): number =>
    highest > lowest ? bottom - ((level - lowest) / (highest - lowest)) * (bottom - top) : bottom;
  const end = scale.x(knownUntil);
  const limit = changeIndexAt(history, scale.range.end) + 1;

  surface.rect(scale.left, y, scale.width, 1, theme.grid);
  for (let index = Math.max(0, changeIndexAt(history, scale.range.start)); index < limit; index++) {
    // All changes within one pixel make one upright line.
    const left = scale.x(changes[index].time);
    const isInView = changes[index].time >= scale.range.start;
    let from = yOf(changes[isInView ? Math.max(0, index - 1) : index]);
    let to = from;
    for (; ; index++) {
      const level = yOf(changes[index]);
      [from, to] = [Math.min(from, level), Math.max(to, level)];
      if (index + 1 === limit || scale.x(changes[index + 1].time) >= left + 1) break;
    }
    const change = changes[index];
    const right = index + 1 < limit ? scale.x(changes[index + 1].time) : end;
    if (to > from) surface.rect(left - LINE / 2, from, LINE, to - from, theme.accent);
    if (right <= left) continue;
    surface.rect(left, yOf(change) - LINE / 2, right - left, LINE, theme.accent);
    if (textWidth(change.text, LABEL_SIZE) + 6 > right - left) continue;
    const middle = yOf(change) + (yOf(change) > (top + bottom) / 2 ? -8 : 8);
    const look = { colour: theme.text, size: LABEL_SIZE, align: 'middle' } as const;
    surface.text(change.text, (left + right) / 2, baseline(middle, LABEL_SIZE), look);
  }

  const unknown = pen.words.text.figures.notKnown;
  if (textWidth(unknown, LABEL_SIZE) + 12 > scale.x(record.trace.time) - end) return;
  const look = { colour: theme.muted, size: LABEL_SIZE };
  surface.text(unknown, end + 6, baseline(y + height / 2, LABEL_SIZE), look);
}
