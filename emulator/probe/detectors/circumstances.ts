import { message, type Message } from '../../../src-shared/messages/message';
import type { SourcePlace } from '../../../src-shared/trace/run';
import type { Hart } from '../../cpu/hart';
import type { KernelFile } from '../layout/kernel-file';
import { PUSH_OFF } from '../layout/lock-routines';
import { callerOf, framesOf, isReporting, stackOf } from '../tracking/call-stack';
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
  /** The first step is what turned them off. */
  evidence: EvidenceFacts[];
}

/** What turned the hart's interrupts off, as far as that was seen. `panic` is the hart's own, if any. */
export function whyMasked(probe: Probe, hart: Hart, panic: Action | null = null): Masking | null {
  const { tracker, interrupts } = probe;
  const cpu = tracker.state.cpus[hart.id];
  const { maskedBy, startedMasked, traps } = taskOn(cpu);
  if (!interrupts.isListening) return null;
  if (maskedBy) {
    return panic && isPartOfPanic(tracker.file, maskedBy, panic)
      ? null
      : tellMasking(probe, hart, maskedBy);
  }
  if (!tracker.isDetailed) return null;
  const trap = traps.at(-1);
  if (trap?.interrupt && !trap.unmaskedBy) {
    return { summary: message('interrupts.maskedByTrap'), evidence: [trapEvidence(tracker, trap)] };
  }
  if (!cpu.thread?.firstMoment || !startedMasked) return null;
  const start = { ...cpu.thread.firstMoment, pc: cpu.thread.firstPc };
  const facts = { who: actorOf(start), at: tracker.place(start.pc) };
  const summary = message('interrupts.startedMasked', facts);
  return { summary, evidence: [evidenceAt(tracker, start, summary)] };
}

function tellMasking({ tracker, locks, pushes }: Probe, hart: Hart, masking: Action): Masking {
  const at = callerOf(tracker.file, masking.calls);
  // The push that turns them off comes just before its lock is taken, on the same line.
  const [holding] = locks.spinlocksOf(hart);
  const taken = holding && holdingEvidence(tracker, hart, holding);
  if (taken && isSameLine(taken.place, at)) {
    const lock = nameLock(tracker, hart, holding.flag);
    return { summary: message('interrupts.maskedByLock', { lock, at }), evidence: [taken] };
  }
  const evidence = [
    actionEvidence(tracker, masking, (facts) => message('interrupts.turnedOff', facts)),
  ];
  const { lastPop } = pushes.state[hart.id];
  const wasPush = framesOf(tracker.file, masking.calls).some((place) =>
    PUSH_OFF.test(place.function ?? ''),
  );
  if (wasPush && lastPop && lastPop.time > masking.time && tracker.pushDepth(hart) === 0) {
    evidence.push(
      actionEvidence(tracker, lastPop, (facts) => message('locks.poppedStillOff', facts)),
    );
  }
  return { summary: message('interrupts.maskedSince', { at }), evidence };
}

/** A panic turns interrupts off too, in its own function or in the arguments of its macro. */
function isPartOfPanic(file: KernelFile, { calls }: Action, panic: Action): boolean {
  const [check] = stackOf(file, panic.calls);
  const frames = framesOf(file, calls);
  return (
    frames.some((place) => isSameLine(place, check)) || stackOf(file, calls).length < frames.length
  );
}

function isSameLine(a: SourcePlace, b: SourcePlace): boolean {
  return a.function === b.function && a.line === b.line;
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
