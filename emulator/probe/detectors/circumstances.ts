import { message, type Message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import { callerOf, callerPlaces, isReporting } from '../tracking/call-stack';
import {
  actionEvidence,
  actorOf,
  evidenceAt,
  type EvidenceFacts,
  trapEvidence,
} from '../tracking/evidence';
import { holdingEvidence, ownSteps, stepEvidence } from '../tracking/lock-evidence';
import { isInProc, nameLock } from '../tracking/lock-names';
import { type Action, type Moment, taskOn } from '../tracking/state';
import type { Probe } from './detector';

// Facts about a CPU that several findings give. None of them is offered as a cause.

const RECENT_STEPS = 3;
/** About as long as a panic takes to print. */
const RECENT_TIME = 2e6;

export interface Masking {
  /** One sentence, to follow a finding's first. */
  summary: Message;
  evidence: EvidenceFacts;
}

/** What turned the hart's interrupts off before `now`, as far as that was seen. */
export function whyMasked(
  { tracker, locks, interrupts }: Probe,
  hart: Hart,
  now: Action,
): Masking | null {
  const { file, isDetailed } = tracker;
  const cpu = tracker.state.cpus[hart.id];
  const { maskedBy, startedMasked, traps } = taskOn(cpu);
  if (!interrupts.isListening) return null;
  if (maskedBy && !isPartOfReport(maskedBy)) {
    // The push that masks them comes just before its lock is taken.
    const [holding] = locks.spinlocksOf(hart);
    const at = callerOf(file, maskedBy.calls);
    const evidence = holding && holdingEvidence(tracker, hart, holding);
    if (evidence && evidence.place?.line === at.line && evidence.place.function === at.function) {
      const lock = nameLock(tracker, hart, holding.flag);
      return { summary: message('interrupts.maskedByLock', { lock, at }), evidence };
    }
    return {
      summary: message('interrupts.maskedSince', { at }),
      evidence: actionEvidence(tracker, maskedBy, (facts) =>
        message('interrupts.turnedOff', facts),
      ),
    };
  }
  const trap = traps.at(-1);
  if (trap?.interrupt && !trap.unmaskedBy && isDetailed) {
    return { summary: message('interrupts.maskedByTrap'), evidence: trapEvidence(tracker, trap) };
  }
  if (!cpu.thread?.firstMoment || !startedMasked || !isDetailed) return null;
  const start = { ...cpu.thread.firstMoment, pc: cpu.thread.firstPc };
  const started = message('interrupts.startedMasked', {
    who: actorOf(start),
    at: tracker.place(start.pc),
  });
  return { summary: started, evidence: evidenceAt(tracker, start, started) };

  /** A panic turns interrupts off too, in its printing or in the arguments of its macro. */
  function isPartOfReport({ calls }: Action): boolean {
    const here = callerPlaces(file, now.calls)[0];
    const isHere =
      isReporting(file, now.calls) &&
      callerPlaces(file, calls).some(
        (place) => place.function === here.function && place.line === here.line,
      );
    return isHere || isReporting(file, calls);
  }
}

/** The locks that the hart holds, its last steps with locks, and the last change to the threads concerned. */
export function lockCircumstances(
  { tracker, locks }: Probe,
  hart: Hart,
  now: Moment,
): EvidenceFacts[] {
  const cpu = tracker.state.cpus[hart.id];
  const held = locks
    .spinlocksOf(hart)
    .filter(({ taken }) => !isReporting(tracker.file, taken.calls));
  const steps = ownSteps(tracker, taskOn(cpu))
    .slice(-RECENT_STEPS)
    .filter(({ time }) => now.time - time < RECENT_TIME)
    .filter(({ time }) => !held.some(({ taken }) => taken.time === time));
  const threads = [...tracker.state.threads.values()].filter((thread) =>
    held.some(({ flag }) => isInProc(tracker, thread, flag)),
  );
  return [
    ...held.map((holding) => holdingEvidence(tracker, hart, holding)),
    ...steps.map((step) => stepEvidence(tracker, hart, step)),
    ...threads.flatMap(({ pid, lastStateChange: change }) =>
      change
        ? actionEvidence(tracker, change, (facts) =>
            message('progress.setState', { ...facts, pid, state: change.state }),
          )
        : [],
    ),
  ];
}
