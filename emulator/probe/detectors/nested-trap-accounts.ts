import { message, type Message } from '../../../src-shared/messages/message';
import { formatAddress } from '../../image/address';
import type { Panic } from '../ending/last-words';
import { callerOf, upToCaller } from '../tracking/call-stack';
import {
  actionEvidence,
  actorOf,
  evidenceAt,
  type EvidenceFacts,
  trapEvidence,
} from '../tracking/evidence';
import type { OpenTrap, TrapMoment } from '../tracking/state';
import type { Tracker } from '../tracking/tracker';
import { panicEvidence } from './detector';
import type { Account } from './finding-log';
import type { Resumption } from './trap-witness-accounts';

export function tellNestedPanic(
  tracker: Tracker,
  outer: OpenTrap,
  inner: TrapMoment,
  panic: Panic,
): Account {
  return tellNested(tracker, outer, inner, message('traps.nestedPanicked'), [
    panicEvidence(tracker, panic),
  ]);
}

/** The outer `sret` is about to use what the nested trap left behind. */
export function tellNestedReturn(
  { tracker, trap, sret }: Resumption,
  target: number,
  toUser: boolean,
): Account {
  const inner = trap.nested!;
  const who = actorOf(trap);
  const facts = { who, toUser, from: tracker.place(trap.pc), to: tracker.place(target) };
  const overwrote = message('traps.nestedOverwrote', {
    value: formatAddress(inner.pc),
    old: formatAddress(trap.pc),
  });
  const account = tellNested(tracker, trap, inner, message('traps.nestedResumed', facts), [
    evidenceAt(tracker, inner, overwrote),
    evidenceAt(tracker, sret, message('traps.outerSret', facts)),
  ]);
  // The harm is done only now, and that decides its rank among the findings.
  return { ...account, lead: { ...account.lead, time: sret.time } };
}

function tellNested(
  tracker: Tracker,
  outer: OpenTrap,
  inner: TrapMoment,
  effect: Message,
  rest: EvidenceFacts[],
): Account {
  const { unmaskedBy } = outer;
  const { cause, interrupt, pc } = inner;
  const by = unmaskedBy && callerOf(tracker.file, unmaskedBy.calls);
  const facts = { who: actorOf(inner), cause, interrupt, at: tracker.place(pc) };
  const lead = message('traps.nested', {
    ...facts,
    by: unmaskedBy && upToCaller(tracker.file, unmaskedBy.calls),
    effect,
  });
  const unmasking =
    unmaskedBy &&
    actionEvidence(tracker, unmaskedBy, (calls) => message('interrupts.turnedOn', calls));
  return {
    fault: message('traps.nestedFault'),
    lead: evidenceAt(tracker, inner, lead, by ?? undefined),
    advice: message('traps.nestedAdvice'),
    evidence: [
      trapEvidence(tracker, outer),
      ...(unmasking ? [unmasking] : []),
      evidenceAt(tracker, inner, message('traps.nestedCame', facts)),
      ...rest,
    ],
  };
}
