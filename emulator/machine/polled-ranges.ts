import type { Hart } from '../cpu/hart';
import type { RamRange } from '../cpu/ram-range';
import type { GuardedRanges } from './guarded-ranges';

/** Code or data of a loop that a hart is parked in, or may doze in. */
export interface PolledRange extends RamRange {
  hart: Hart;
  byDozer: boolean;
}

export type PolledRanges = GuardedRanges<PolledRange>;
