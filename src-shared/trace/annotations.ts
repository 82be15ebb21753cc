import type { GuestTime } from './events';

export interface BreakpointHit {
  time: GuestTime;
  cpu: number;
  /** Where the breakpoint is, such as `trap.c:47`. */
  label: string;
}

/** A value, which holds from `time` until the next change. */
export interface ValueChange {
  time: GuestTime;
  /** The CPU that wrote it. */
  cpu: number;
  /** As it is shown, such as `S` or `RUNNABLE`. */
  text: string;
  /** Sets the height of the line. */
  level: number;
}

/** The value of a variable or a CSR over a run. */
export interface ValueHistory {
  id: string;
  /** Such as `sstatus.SPP · CPU 0`. */
  label: string;
  /** In order of time. */
  changes: ValueChange[];
  /** Where the search stopped, if it did not reach the end of the run. */
  knownUntil?: GuestTime;
}
