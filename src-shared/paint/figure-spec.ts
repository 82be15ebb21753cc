import type { LaneKind, MarkKind } from '../trace/lane';
import type { TimeRange } from '../trace/time';
import type { Caption } from './captions';

export { MARK_KINDS, type MarkKind } from '../trace/lane';
export type { TimeRange };

export type ThemeName = 'light' | 'dark';

/** What an exported timeline shows. With no field set, it is the print-ready default. */
export interface FigureSpec {
  /** What the lanes show, under an overview of the whole run. The default is a few rounds. */
  range?: TimeRange;
  lanes?: LaneKind;
  /** The default is all but system calls. */
  marks?: MarkKind[];
  theme?: ThemeName;
  title?: string;
  /** With false, findings say what was seen and not what caused it. */
  causes?: boolean;
  /** With false, the verdict on round-robin is left out. */
  roundRobin?: boolean;
  /** For each run, words that replace the usual ones for how it ended. */
  outcomes?: (Caption | null)[];
}
