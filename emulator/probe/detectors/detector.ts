import type { KernelExpectations } from '../../../src-shared/trace/expectations';
import type { FindingKind } from '../../../src-shared/trace/run';
import type { Hart } from '../../cpu/hart';
import type { WatchedStore } from '../../machine/observer';
import type { Conclusion } from '../ending/conclusion';
import type { EndingEvents, EndingWatch } from '../ending/ending-watch';
import type { TrackerEvents } from '../tracking/hooks';
import type { Tracker } from '../tracking/tracker';
import type { Account, FindingLog, Gravity } from './finding-log';

/** What a detector can look at, and where it reports. */
export interface Probe {
  tracker: Tracker;
  ending: EndingWatch;
  findings: FindingLog;
  expectations: KernelExpectations | undefined;
}

/** Watches one rule. It has a method for each event that it wants to hear of. */
export interface Detector extends Partial<TrackerEvents>, Partial<EndingEvents> {
  /** All that it remembers, as plain data. Snapshots copy it, and rewinding replaces it. */
  state?: unknown;
  /** The run is over, and the machine still stands at its end. */
  ended?(conclusion: Conclusion): void;
  /** Called after every detector's `ended`. */
  searchStores?(conclusion: Conclusion): StoreSearch | null;
}

/** Watches stores to some addresses. That is slow, so it is used only when replaying a suspect run. */
export interface StoreSearch {
  kind: FindingKind;
  gravity: Gravity;
  /** Physical. */
  ranges: { address: number; size: number }[];
  /** The replay stops here at the latest. */
  until: number;
  /** The first account that this gives ends the replay. */
  judge(hart: Hart, store: WatchedStore): Account | null;
}

export function hasCrashed({ outcome }: Conclusion): boolean {
  return outcome === 'panic' || outcome === 'hang';
}
