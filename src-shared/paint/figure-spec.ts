import type { LaneKind, MarkKind } from '../trace/lane';
import type { TimeRange } from '../trace/time';

export { MARK_KINDS, type MarkKind } from '../trace/lane';
export type { TimeRange };

export type ThemeName = 'light' | 'dark';

/** What an exported timeline shows. With no field set, it is the print-ready default. */
export interface FigureSpec {
  /** The default runs from the first dispatch to the end. */
  range?: TimeRange;
  lanes?: LaneKind;
  marks?: MarkKind[];
  theme?: ThemeName;
  title?: string;
}
