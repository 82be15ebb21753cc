import type { Words } from '../messages/words';
import { DIMMING, mix, type Theme } from './palette';
import type { Surface } from './surface';
import type { TimeScale } from './time-scale';

/** What every part of a timeline is drawn with. */
export interface Pen {
  surface: Surface;
  scale: TimeScale;
  theme: Theme;
  words: Words;
  /** The pid that is picked out. All other threads are dimmed. */
  spotlight: number | null;
}

/** A horizontal strip across the plot. */
export interface Strip {
  y: number;
  height: number;
}

export function isDimmed({ spotlight }: Pick<Pen, 'spotlight'>, pid: number): boolean {
  return spotlight !== null && spotlight !== pid;
}

/** A colour of thread `pid`, made pale while another thread is picked out. */
export function shade(pen: Pick<Pen, 'spotlight' | 'theme'>, pid: number, colour: string): string {
  return isDimmed(pen, pid) ? mix(colour, pen.theme.background, DIMMING) : colour;
}
