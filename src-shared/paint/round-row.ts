import { sum } from 'd3-array';
import type { Column } from '../trace/column';
import { roundAt, rounds } from '../trace/rounds';
import type { Slice } from '../trace/slices';
import type { Trace } from '../trace/trace';
import { chipWidth, paintChip, type ChipSize } from './chips';
import { clustersOf } from './marks';
import type { Pen, Strip } from './pen';
import { baseline } from './surface';
import { textWidth } from './text';

const LABEL_SIZE = 10;
const PADDING = 4;
/** In pixels. Rounds that begin closer together than this get a short line and no label. */
const NARROWEST_ROUND = 18;
const NARROWEST_CHIP = 8;
const MOST_EXTRA = 3;

/** Ways to write a round and its turns, from the widest to the narrowest. */
const FORMS = [
  { label: 'name', chipHeight: 13, gap: 1 },
  { label: 'name', chipHeight: 11, gap: 0 },
  { label: 'number', chipHeight: 11, gap: 0 },
  { label: 'none', chipHeight: 11, gap: 0 },
] as const;

/** What the row of rounds holds for one round. */
export interface RoundLabel {
  x: number;
  text: string;
  /** The round's turns in order, if all that start in view have room. */
  chips: ({ slice: Slice; x: number } & ChipSize)[];
}

/** The part of a round that is in view. */
interface RoundInView {
  x: number;
  room: number;
  turns: Slice[];
  /** Whether it began before the left edge. */
  isCut: boolean;
  labels: Record<(typeof FORMS)[number]['label'], string>;
}

export function roundLabels(
  { scale, words }: Pick<Pen, 'scale' | 'words'>,
  trace: Trace,
): RoundLabel[] {
  const { roundStarts } = trace;
  const first = Math.max(1, roundAt(trace, scale.range.start));
  const last = roundAt(trace, scale.range.end);
  if (last < first || (last - first) * NARROWEST_ROUND > scale.width) return [];

  const inView = Array.from({ length: last - first + 1 }, (_, index): RoundInView => {
    const number = first + index;
    const start = Math.max(scale.range.start, roundStarts.at(number - 1));
    const end = number < last ? roundStarts.at(number) : scale.range.end;
    const x = scale.x(start) + PADDING;
    const room = scale.x(end) - x - 2;
    const labels = { name: words.text.figures.round({ number }), number: `${number}:`, none: '' };
    const isCut = start > roundStarts.at(number - 1);
    return { x, room, turns: turnsIn(trace, start, end, room / NARROWEST_CHIP), labels, isCut };
  });

  // All rounds take the form that the tightest one needs, but for those that an edge cuts.
  const widestForm = (round: RoundInView): number =>
    FORMS.findIndex((form) => withTurns(round, form));
  const common = Math.max(0, ...inView.slice(1, -1).map(widestForm));
  return inView.flatMap((round) => {
    const { x, room, labels, isCut } = round;
    const label = FORMS.slice(common)
      .map((form) => withTurns(round, form))
      .find(Boolean);
    const text = (isCut ? [labels.name] : [labels.name, labels.number]).find(
      (text) => textWidth(text, LABEL_SIZE) <= room,
    );
    return label ?? (text ? { x, text, chips: [] } : []);
  });
}

/** Null if that form does not fit. */
function withTurns(
  { x, room, turns, labels, isCut }: RoundInView,
  form: (typeof FORMS)[number],
): RoundLabel | null {
  const named = form.label === 'name' ? `${labels.name} …` : '…';
  const text = isCut ? named : labels[form.label];
  const height = form.chipHeight;
  const start = text ? x + textWidth(text, LABEL_SIZE) + PADDING : x;
  const needed = sum(turns, ({ pid }) => chipWidth(pid, height) + form.gap);
  if (turns.length === 0 || start + needed > x + room) return null;
  // Spare room goes to the chips, half inside them and half between them.
  const extra = Math.min(MOST_EXTRA, (x + room - start - needed) / turns.length) / 2;
  let next = start;
  const chips = turns.map((slice) => {
    const chip = { slice, x: next, width: chipWidth(slice.pid, height) + extra, height };
    next += chip.width + form.gap + extra;
    return chip;
  });
  return { x, text, chips };
}

/** None where there are more than `most`, which is known without listing them. */
function turnsIn(trace: Trace, start: number, end: number, most: number): Slice[] {
  const spans = sum(trace.cpus, ({ track }) => track.indexAt(end) - track.indexAt(start));
  // An idle CPU has spans but no slices, so the bound is generous.
  if (spans > 50 * most) return [];
  const [round] = rounds(trace, { start, end });
  return round && round.slices.length <= most ? round.slices : [];
}

export function paintRoundRow(pen: Pen, row: Strip, trace: Trace): void {
  const middle = row.y + row.height / 2;
  const look = { colour: pen.theme.text, size: LABEL_SIZE };
  for (const { x, text, chips } of roundLabels(pen, trace)) {
    if (text) pen.surface.text(text, x, baseline(middle, LABEL_SIZE), look);
    for (const chip of chips) paintChip(pen, chip.slice.pid, [chip.x, middle], chip);
  }
}

/**
 * Marks where each round begins, with a line in `short`. It goes on down to `bottom` where rounds
 * are at least `spacing` pixels apart.
 */
export function paintRoundLines(
  { surface, scale, theme }: Pen,
  starts: Column,
  short: Strip,
  long: { bottom: number; spacing: number; fill: string },
): void {
  const clusters = clustersOf(starts, scale);
  const top = short.y + short.height;
  clusters.forEach(({ start, end, count }, index) => {
    const [left, right] = [scale.x(start), scale.x(end)];
    const neighbour = clusters[index + 1]?.start ?? clusters[index - 1]?.end ?? Infinity;
    const room = Math.abs(neighbour - end) / scale.timePerPixel;
    const fill = count > 1 ? theme.rule : theme.muted;
    surface.rect(left - 0.5, short.y, right - left + 1, short.height, fill);
    if (count === 1 && room >= long.spacing) {
      surface.rect(left - 0.5, top, 1, long.bottom - top, long.fill);
    }
  });
}
