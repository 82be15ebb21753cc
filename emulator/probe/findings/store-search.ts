import type { FindingKind } from '../../../src-shared/trace/run';
import type { Hart } from '../../cpu/hart';
import type { WatchedStore } from '../../machine/observer';
import type { Account } from './record';

/** A question that would slow every run, and so is put only to the replay of one that raises it. */
export interface StoreSearch {
  kind: FindingKind;
  /** Physical. */
  ranges: { address: number; size: number }[];
  /** The first account that this gives ends the replay. */
  judge(hart: Hart, store: WatchedStore): Account | null;
}
