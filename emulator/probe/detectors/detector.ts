import { message } from '../../../src-shared/messages/message';
import type { KernelExpectations } from '../../../src-shared/trace/expectations';
import type { FindingKind, SourcePlace } from '../../../src-shared/trace/run';
import type { Hart } from '../../cpu/hart';
import type { WatchedStore } from '../../machine/observer';
import { type Conclusion, wordsOf } from '../ending/conclusion';
import type { EndingEvents, EndingWatch } from '../ending/ending-watch';
import type { Panic } from '../ending/last-words';
import { POP_OFF } from '../layout/lock-routines';
import { callerPlaces, framesOf } from '../tracking/call-stack';
import { actionEvidence, type EvidenceFacts } from '../tracking/evidence';
import type { TrackerEvents } from '../tracking/hooks';
import type { InterruptTracker } from '../tracking/interrupt-tracker';
import type { LockTracker } from '../tracking/lock-tracker';
import type { PushTracker } from '../tracking/push-tracker';
import type { Tracker } from '../tracking/tracker';
import type { Account, FindingLog, Gravity } from './finding-log';

/** What a detector can look at, and where it reports. */
export interface Probe {
  tracker: Tracker;
  locks: LockTracker;
  pushes: PushTracker;
  interrupts: InterruptTracker;
  ending: EndingWatch;
  findings: FindingLog;
  expectations: KernelExpectations | undefined;
  /** False for the later seeds of a series, which spend no time on mere notes. */
  isThorough(): boolean;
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

/** After a panic or after harm, a kernel breaks rules through no further fault of its own. */
export function isJudging({ ending, findings }: Probe): boolean {
  return ending.lastWords.state.panics.length === 0 && findings.firstHarm === Infinity;
}

/** The fatal panic, if it was `sched` that refused to switch. */
export function panicInSched({ tracker, ending }: Probe): Panic | null {
  const panic = ending.lastWords.fatalPanic;
  return panic && callerPlaces(tracker.file, panic.calls)[0].function === 'sched' ? panic : null;
}

/**
 * In a detailed replay: where in `pop_off` the fatal panic came, if it did. Before the line that
 * counts, it checks that there is a push to undo. After that line, it checks other things.
 */
export function panicInPop({
  tracker,
  ending,
  pushes,
}: Probe): 'before-count' | 'after-count' | null {
  const panic = ending.lastWords.fatalPanic;
  if (!panic || !tracker.isDetailed) return null;
  const isInPop = (place: SourcePlace): boolean => POP_OFF.test(place.function ?? '');
  const [place] = callerPlaces(tracker.file, panic.calls);
  if (!isInPop(place)) return null;
  const count = framesOf(tracker.file, pushes.state[panic.hart].lastPop?.calls ?? []).find(isInPop);
  return (place.line ?? 0) > (count?.line ?? Infinity) ? 'after-count' : 'before-count';
}

export function panicEvidence(tracker: Tracker, panic: Panic): EvidenceFacts {
  const text = wordsOf(panic);
  const step = actionEvidence(tracker, panic, ({ places }) =>
    message('findings.kernelPanicked', { text, places }),
  );
  return { ...step, place: callerPlaces(tracker.file, panic.calls)[0] };
}

export function hasCrashed({ outcome }: Conclusion): boolean {
  return outcome === 'panic' || outcome === 'hang';
}
