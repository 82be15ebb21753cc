import { greatest } from 'd3-array';
import { paintHits, paintValueRow } from './annotations';
import { axisSteps, type AxisStep } from './axis';
import { paintBars } from './bars';
import { flagsOf, outcomeOf, runName, settingsOf, verdictOf, type Flag } from './captions';
import { paintChip, usualChip } from './chips';
import { FLAG_RADIUS, paintFlag, placeFlags, type PlacedFlag } from './flags';
import {
  AXIS_HEIGHT,
  barOf,
  GUTTER,
  NAME_INDENT,
  rowOf,
  type Band,
  type Plot,
  type Row,
  type ValueRow,
} from './layout';
import { paintMarks } from './marks';
import type { Pen, Strip } from './pen';
import { paintRoundLines, paintRoundRow } from './round-row';
import { baseline, type Surface } from './surface';
import { fitText, textWidth, wrapText } from './text';
import { TimeScale } from './time-scale';

const LABEL_SIZE = 11;
const SMALL_SIZE = 10;
/** In pixels. Closer rounds get no line through the lanes. */
const ROUND_LINE_SPACING = 24;

/** Paints the axis and the lanes on a clear surface. The window and every export come here. */
export function paintTimeline(surface: Surface, plot: Plot): void {
  const { layout, theme, words, spotlight, covered } = plot;
  const { box, bands } = layout;
  const pen: Pen = { surface, scale: TimeScale.of(plot), theme, words, spotlight };
  const top = box.y + AXIS_HEIGHT;
  const bottom = Math.min(box.y + box.height, Math.max(...bands.map((b) => b.y + b.height)));
  const isInView = ({ y, height }: Strip): boolean => y + height > top && y < bottom;
  const left = box.x + NAME_INDENT;
  const flags = placedFlags(plot);

  bands.forEach((band, run) => {
    const { record, rounds } = band;
    const rows = band.rows.filter(isInView);
    if (rounds) {
      const short = { y: rounds.y + 3, height: rounds.height - 6 };
      const long = { bottom: band.y + band.height, spacing: ROUND_LINE_SPACING, fill: theme.muted };
      paintRoundLines(pen, record.trace.roundStarts, short, long);
      paintRoundRow(pen, rounds, record.trace);
      paintNote(pen, words.text.figures.turnOrder, left, rounds.y + rounds.height / 2);
    }
    for (const row of rows) paintName(pen, left, row);
    paintBars(pen, record, rows);
    const ownFlags = flags.filter((placed) => placed.band === band);
    for (const { flag } of ownFlags) paintFlagPole(pen, band, flag);
    for (const row of rows) {
      paintMarks(pen, plot, row);
      paintHits(pen, row);
    }
    for (const row of band.valueRows.filter(isInView)) {
      paintValueName(pen, left, row);
      paintValueRow(pen, row);
    }
    paintHeading(pen, left, band, run, ownFlags);
  });

  // Lanes scroll under the axis.
  surface.rect(box.x, box.y, box.width, AXIS_HEIGHT - 1, theme.background);
  paintNote(pen, words.text.figures.guestTime, left, box.y + 10);
  paintAxis(pen, box.y, axisSteps(pen.scale, LABEL_SIZE, covered ? [covered] : []));
  for (const placed of flags) paintFlag(pen, placed);
}

/** The flags in view, each at the top of its run's lanes. */
export function placedFlags(
  plot: Pick<Plot, 'layout' | 'range' | 'words'>,
): (PlacedFlag & { band: Band })[] {
  const scale = TimeScale.of(plot);
  return plot.layout.bands.flatMap((band) => {
    const y = Math.max(plot.layout.box.y + AXIS_HEIGHT, band.y) - FLAG_RADIUS;
    const inView = flagsOf(band.record, plot.words).filter(({ time }) => scale.shows(time));
    return placeFlags(inView, scale, y).map((placed) => ({ ...placed, band }));
  });
}

/** A dashed line from the flag down to the lane that it is about, and a solid one through that. */
function paintFlagPole({ surface, scale, theme }: Pen, band: Band, flag: Flag): void {
  const x = scale.x(flag.time);
  const row = rowOf(band, flag);
  const end = row ? row.y : band.y + band.height;
  const start = band.y + (band.rounds?.height ?? 0);
  for (let y = start; y < end; y += 6) surface.rect(x - 0.5, y, 1, 3, theme[flag.tone]);
  if (!row) return;
  surface.rect(x - 2, row.y, 4, row.height, theme.background);
  surface.rect(x - 1, row.y, 2, row.height, theme[flag.tone]);
}

function paintAxis({ surface, scale, theme }: Pen, y: number, steps: AxisStep[]): void {
  const rule = y + AXIS_HEIGHT - 3;
  const look = { colour: theme.muted, size: LABEL_SIZE, align: 'middle' } as const;
  surface.rect(scale.left, rule, scale.width, 1, theme.rule);
  for (const { x, label } of steps) {
    surface.rect(x - 0.5, rule - 5, 1, 5, theme.rule);
    if (label) surface.text(label, x, y + 14, look);
  }
}

function paintNote({ surface, theme }: Pen, text: string, x: number, middle: number): void {
  surface.text(text, x, baseline(middle, SMALL_SIZE), { colour: theme.muted, size: SMALL_SIZE });
}

function paintName(pen: Pen, x: number, row: Row): void {
  const { lane, height } = row;
  const bar = barOf(row);
  const middle = bar.y + bar.height / 2;
  if (lane.kind === 'cpu') {
    const look = { colour: pen.theme.text, size: height < 16 ? SMALL_SIZE : 12, bold: true };
    return pen.surface.text(`CPU ${lane.cpu}`, x, baseline(middle, look.size), look);
  }
  const chip = usualChip(lane.pid, Math.min(16, height - 2));
  paintChip(pen, lane.pid, [x, middle], chip);
  const name = fitText(lane.name ?? '', SMALL_SIZE, GUTTER - NAME_INDENT - chip.width - 8);
  paintNote(pen, name, x + chip.width + 4, middle);
}

function paintValueName(
  { surface, theme }: Pen,
  x: number,
  { history, y, height }: ValueRow,
): void {
  const room = GUTTER - NAME_INDENT - 4;
  const lines = history.label.includes(' · ')
    ? history.label.split(' · ', 2).map((line) => fitText(line, SMALL_SIZE, room))
    : wrapText(history.label, SMALL_SIZE, room, 2);
  lines.forEach((line, index) => {
    const middle = y + height / 2 + 11 * (index - (lines.length - 1) / 2);
    const look = { colour: index === 0 ? theme.text : theme.muted, size: SMALL_SIZE };
    surface.text(line, x, baseline(middle, SMALL_SIZE), look);
  });
}

function paintHeading(pen: Pen, x: number, band: Band, run: number, flags: PlacedFlag[]): void {
  if (band.headingY === null) return;
  const { surface, scale, theme, words } = pen;
  const { record } = band;
  const y = band.headingY + 14;
  const results = [verdictOf(record, words), outcomeOf(record, words)];
  const text = [
    ...results.flatMap((caption) => caption?.headline ?? []),
    record.info.title,
    ...settingsOf(record, words),
  ].join(' · ');
  const look = { colour: theme.muted, size: LABEL_SIZE };
  surface.text(runName(run, words), x, y, { ...look, colour: theme.text, bold: true });

  // The words go in the first gap between flags that holds them, or else in the widest.
  const xs = flags.map(({ centre }) => centre[0]).sort((a, b) => a - b);
  const gaps = [scale.left, ...xs.map((x) => x + 2 * FLAG_RADIUS)].map((x, index) => ({
    x,
    width: (xs[index] ?? scale.right) - FLAG_RADIUS - x,
  }));
  const gap = greatest(gaps, ({ width }) => Math.min(width, textWidth(text, LABEL_SIZE)))!;
  surface.text(fitText(text, LABEL_SIZE, gap.width), gap.x, y, look);
}
