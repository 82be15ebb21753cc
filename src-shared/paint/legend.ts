import { MARK_KINDS, type LaneKind, type MarkKind } from '../trace/lane';
import type { TimeRange } from '../trace/time';
import type { Trace } from '../trace/trace';
import { coloursByCpu } from './bars';
import { MARKS, paintShape } from './marks';
import { cpuColour, pidColour, type Theme } from './palette';
import { paintRest, type Rest } from './rest';
import type { Point, Surface } from './surface';

export const KEY_SIZE = 14;

const RESTS: Record<LaneKind, Rest[]> = {
  cpu: ['scheduler', 'idle'],
  thread: ['waiting', 'sleeping'],
};

/** A sample of something on the timeline, with its name. */
export type LegendKey = { label: string } & (
  | { kind: 'mark'; mark: MarkKind; count: number }
  | { kind: 'rest'; rest: Rest }
  | { kind: 'cpu'; cpu: number }
  | { kind: 'user' }
);

/** The pids of these runs, in order. */
export function pidsOf(traces: Trace[]): number[] {
  const pids = traces.flatMap((trace) => trace.threads.map((thread) => thread.pid));
  return [...new Set(pids)].sort((a, b) => a - b);
}

/** Nearly every run ends in a panic, but most are over too soon after it for that to show. */
function showsHalt({ cpus, time }: Trace): boolean {
  return cpus.some(({ haltedAt }) => (haltedAt ?? time) < 0.99 * time);
}

/** What bars mean, other than by a pid's colour. */
export function barKeys(traces: Trace[], kinds: LaneKind[]): LegendKey[] {
  const cpus = traces.map((trace) => (coloursByCpu(trace, kinds[0]) ? trace.cpus.length : 0));
  const rests = kinds.flatMap((kind) => RESTS[kind]);
  if (kinds[0] === 'cpu' && traces.some(showsHalt)) rests.push('halted');
  const keys: LegendKey[] = [];
  for (let cpu = 0; cpu < Math.max(...cpus); cpu++)
    keys.push({ kind: 'cpu', cpu, label: `CPU ${cpu}` });
  for (const rest of rests) keys.push({ kind: 'rest', rest, label: rest });
  if (traces.some((trace) => trace.cpus.some((lane) => lane.mode.length > 0))) {
    keys.push({ kind: 'user', label: 'user mode' });
  }
  return keys;
}

/** Each kind of mark, with how many lie in `range`: thinning never hides their number. */
export function markKeys(traces: Trace[], range: TimeRange): (LegendKey & { kind: 'mark' })[] {
  const lanes = traces.flatMap((trace) => trace.cpus);
  return MARK_KINDS.map((mark) => {
    const count = lanes.reduce((sum, lane) => sum + lane.countMarks(mark, range), 0);
    return { kind: 'mark', mark, count, label: MARKS[mark].name };
  });
}

/** Paints the sample in a square of KEY_SIZE whose top left corner is given. */
export function paintKey(surface: Surface, theme: Theme, key: LegendKey, [x, top]: Point): void {
  const [y, height] = [top + 1, KEY_SIZE - 2];
  switch (key.kind) {
    case 'mark':
      return paintShape(surface, theme, key.mark, [x + KEY_SIZE / 2, top + KEY_SIZE / 2]);
    case 'cpu':
      return surface.rect(x, y, KEY_SIZE, height, cpuColour(key.cpu), 2);
    case 'user':
      surface.rect(x, y, KEY_SIZE, height - 4, pidColour(1));
      return surface.rect(x, y + height - 3, KEY_SIZE, 3, theme.text);
    case 'rest':
      if (key.rest === 'idle') surface.rect(x, y, KEY_SIZE, height, theme.rule);
      return paintRest(
        { surface, theme, y: y + 1, height: height - 2 },
        key.rest,
        x + 1,
        x + KEY_SIZE - 1,
      );
  }
}
