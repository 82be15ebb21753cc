import { message, type Message } from '../../../src-shared/messages/message';
import type { Actor, Evidence, SourcePlace } from '../../../src-shared/trace/run';
import { callerOf, stackOf, trailOf } from './call-stack';
import type { Action, Moment, TrapMoment } from './state';
import type { Tracker } from './tracker';

/** One step of a story, before it is put into words. */
export type EvidenceFacts = Omit<Evidence, 'message' | 'codes'> & { message: Message };

export function evidenceAt(
  { file }: Tracker,
  { time, cpu, pid, pc }: Moment,
  what: Message,
  place: SourcePlace = file.placeAt(pc),
): EvidenceFacts {
  return { time, cpu, pid, place, message: what };
}

/** Evidence that is placed outside the lock routines, and whose sentence can name the callers. */
export function actionEvidence(
  tracker: Tracker,
  action: Action,
  tell: (facts: { who: Actor; places: SourcePlace[] }) => Message,
): EvidenceFacts & { place: SourcePlace } {
  const { file } = tracker;
  const { time, cpu, pid, calls } = action;
  const what = tell({ who: actorOf(action), places: trailOf(file, calls) });
  return {
    time,
    cpu,
    pid,
    place: callerOf(file, calls),
    stack: stackOf(file, calls),
    message: what,
  };
}

export function actorOf({ pid, cpu, inThread }: Moment): Actor {
  return { pid, cpu, inThread };
}

export function trapEvidence(tracker: Tracker, trap: TrapMoment): EvidenceFacts {
  const { cause, interrupt, pc } = trap;
  const facts = { who: actorOf(trap), cause, interrupt, at: tracker.place(pc) };
  return evidenceAt(tracker, trap, message('traps.tookTrap', facts));
}
