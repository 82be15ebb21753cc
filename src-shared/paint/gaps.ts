import { ENDED, IDLE, WAITING, type Lane } from '../trace/lane';
import type { Pen, Strip } from './pen';

/** Time in which a CPU runs no thread, or a thread is on no CPU. */
export type Gap = 'idle' | 'scheduler' | 'halted' | 'waiting' | 'sleeping';

/** What a state that is no slice stands for. Null where there is nothing to draw. */
export function gapOf(lane: Lane, state: number): Exclude<Gap, 'halted'> | null {
  if (lane.kind === 'cpu') return state === IDLE ? 'idle' : 'scheduler';
  if (state === ENDED) return null;
  return state === WAITING ? 'waiting' : 'sleeping';
}

/** Each kind has a shape of its own and no hue. */
export function paintGap(
  { surface, theme }: Pick<Pen, 'surface' | 'theme'>,
  { y, height }: Strip,
  gap: Gap,
  left: number,
  right: number,
): void {
  const band = (thickness: number, fill: string, x = left, width = right - left): void =>
    surface.rect(x, y + (height - thickness) / 2, width, thickness, fill);
  const dashes = (period: number, length: number, thickness: number, fill: string): void => {
    for (let x = Math.ceil(left / period) * period; x + length <= right; x += period) {
      band(thickness, fill, x, length);
    }
  };
  switch (gap) {
    case 'idle':
      return band(height, theme.idle);
    case 'scheduler':
      band(height, theme.background);
      return band(4, theme.scheduler);
    case 'halted':
      return dashes(4, 1, height, theme.waiting);
    case 'waiting':
      return band(0.4 * height, theme.waiting);
    case 'sleeping':
      return dashes(5, 2, 1, theme.muted);
  }
}
