import type { GuestTime } from '../trace/events';

export const MARK_KINDS = ['tick', 'preempt', 'yield', 'sleep', 'wake', 'exit', 'panic'] as const;
export type MarkKind = (typeof MARK_KINDS)[number];

export type ThemeName = 'light' | 'dark';

export interface TimeRange {
  start: GuestTime;
  end: GuestTime;
}

/** What an exported timeline shows. With no field set, it is the print-ready default. */
export interface FigureSpec {
  /** The default runs from the first dispatch to the end. */
  range?: TimeRange;
  lanes?: 'cpu' | 'thread';
  marks?: MarkKind[];
  theme?: ThemeName;
  title?: string;
}
