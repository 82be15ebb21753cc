import { sum } from 'd3-array';
import type { Words } from '../messages/words';
import { MARK_KINDS, type LaneKind, type MarkKind } from '../trace/lane';
import { hasRounds } from '../trace/rounds';
import type { TimeRange } from '../trace/time';
import { paintHitDot } from './annotations';
import { coloursByCpu } from './bars';
import { isAsExpected, type ShownRun } from './captions';
import { paintGap, type Gap } from './gaps';
import { paintShape } from './marks';
import { cpuColour, pidColour } from './palette';
import type { Pen } from './pen';
import type { Point } from './surface';

export const KEY_SIZE = 14;

const GAPS: Record<LaneKind, Gap[]> = {
  cpu: ['scheduler', 'idle'],
  thread: ['waiting', 'sleeping'],
};

export type MarkKey = {
  kind: 'mark';
  label: string;
  mark: MarkKind;
  count: number;
  isExpected: boolean;
};

/** A sample of something on the timeline, with its name. */
export type LegendKey =
  | MarkKey
  | { kind: 'gap'; label: string; gap: Gap }
  | { kind: 'cpu'; label: string; cpu: number }
  | { kind: 'user' | 'round' | 'hit'; label: string };

/** What the bars and lines in `range` mean, other than by a pid's colour. */
export function barKeys(
  runs: ShownRun[],
  kind: LaneKind,
  range: TimeRange,
  words: Words,
): LegendKey[] {
  const text = words.text.figures;
  const cpuLanes = runs.flatMap(({ trace }) => trace.cpus);
  const cpus = runs.map(({ trace }) => (coloursByCpu(trace, kind) ? trace.cpus.length : 0));
  // Nearly every run ends in a panic, but mostly too near the edge for the halt to show.
  const edge = range.end - (range.end - range.start) / 100;
  const halts = kind === 'cpu' && cpuLanes.some(({ haltedAt }) => (haltedAt ?? edge) < edge);

  const keys: LegendKey[] = runs.some(hasRounds)
    ? [{ kind: 'round', label: text.roundBegins }]
    : [];
  for (let cpu = 0; cpu < Math.max(...cpus); cpu++)
    keys.push({ kind: 'cpu', cpu, label: `CPU ${cpu}` });
  for (const gap of [...GAPS[kind], ...(halts ? (['halted'] as const) : [])]) {
    keys.push({ kind: 'gap', gap, label: text[`${gap}Gap`] });
  }
  if (cpuLanes.some(({ mode }) => mode.length > 0))
    keys.push({ kind: 'user', label: text.userMode });
  if (runs.some(({ hits }) => hits?.size)) keys.push({ kind: 'hit', label: text.breakpointHit });
  return keys;
}

/** Each kind of mark that these runs have, with how many lie in `range`. */
export function markKeys(runs: ShownRun[], range: TimeRange, words: Words): MarkKey[] {
  const lanes = runs.flatMap(({ trace }) => trace.cpus);
  return MARK_KINDS.filter((mark) => lanes.some(({ marks }) => marks[mark])).map((mark) => ({
    kind: 'mark',
    mark,
    count: sum(lanes, (lane) => lane.countMarks(mark, range)),
    label: words.text.figures[`${mark}Mark`],
    isExpected: runs.every(
      (run) => isAsExpected(run) || run.trace.cpus.every(({ marks }) => !marks.panic),
    ),
  }));
}

/** Paints the sample in a square of KEY_SIZE whose top left corner is given. */
export function paintKey(
  pen: Pick<Pen, 'surface' | 'theme'>,
  key: LegendKey,
  [x, top]: Point,
): void {
  const { surface, theme } = pen;
  const [y, height] = [top + 1, KEY_SIZE - 2];
  const centre = [x + KEY_SIZE / 2, top + KEY_SIZE / 2] as const;
  switch (key.kind) {
    case 'mark':
      return paintShape(pen, key.mark, centre, key.isExpected);
    case 'hit':
      return paintHitDot(pen, centre);
    case 'round':
      return surface.rect(centre[0], y, 1, height, theme.muted);
    case 'cpu':
      return surface.rect(x, y, KEY_SIZE, height, cpuColour(key.cpu), 2);
    case 'user':
      surface.rect(x, y, KEY_SIZE, height - 4, pidColour(1));
      return surface.rect(x, y + height - 3, KEY_SIZE, 3, theme.text);
    case 'gap':
      if (key.gap === 'idle') surface.rect(x, y, KEY_SIZE, height, theme.rule);
      return paintGap(pen, { y: y + 1, height: height - 2 }, key.gap, x + 1, x + KEY_SIZE - 1);
  }
}
