import type { HartObserver } from '../cpu/board';
import type { Hart } from '../cpu/hart';
import type { AccessSize } from '../cpu/ram';

export interface WatchedStore {
  physicalAddress: number;
  size: AccessSize;
  before: bigint;
  after: bigint;
}

/**
 * Hooks run inside an instruction, at `machine.time`. They may read any memory and their own hart,
 * whose `pc` is still that instruction's. They may not look at other harts, which can lag while
 * their waiting is skipped: call `pause`, and look when `runUntil` has returned.
 */
export interface MachineObserver extends HartObserver {
  /** The instruction at a breakpoint is about to execute. */
  breakpoint?(hart: Hart, physicalAddress: number): void;
  /** A store that overlaps a watched range has just been made, perhaps of the same value. */
  stored?(hart: Hart, store: WatchedStore): void;
  printed?(hart: Hart, byte: number): void;
}
