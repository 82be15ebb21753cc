import { message, type Message } from '../../../src-shared/messages/message';
import { type Address, formatAddress } from '../../image/address';
import { tellingPlace } from '../tracking/call-stack';
import { actorOf, evidenceAt, type EvidenceFacts } from '../tracking/evidence';
import type { Moment, OpenTrap } from '../tracking/state';
import type { Tracker } from '../tracking/tracker';
import type { Account } from './finding-log';

/** An `sret` that is about to resume code which was interrupted in the kernel. */
export interface Resumption {
  tracker: Tracker;
  trap: OpenTrap;
  sret: Moment;
}

/** What last changed a CSR that `sret` uses. */
export interface Overwrite {
  by: 'trap' | 'sret' | 'write';
  moment: Moment;
}

const CLEARED_BY = {
  sret: 'traps.clearedBySret',
  trap: 'traps.clearedByTrap',
  write: 'traps.clearedByWrite',
} as const;

export function tellStaleSstatus(
  resumption: Resumption,
  toUser: boolean,
  source: Overwrite | null,
): Account {
  const { tracker, trap, sret } = resumption;
  const bit = toUser ? 'SPP' : 'SPIE';
  const facts = { who: actorOf(trap), at: tracker.place(trap.pc), toUser, bit };
  const evidence = story(resumption, message('traps.setBit', { bit }));
  let lead = message('traps.staleSstatus', facts);
  if (source) {
    const { by, moment } = source;
    const deed = message(CLEARED_BY[by], {
      who: actorOf(moment),
      at: tracker.place(moment.pc),
      bit,
    });
    lead = message('traps.staleSstatusBecause', { ...facts, deed });
    evidence.push(evidenceAt(tracker, moment, message('traps.deed', { deed })));
  }
  const found = message('traps.sretFoundZero', { who: actorOf(sret), bit, toUser });
  return {
    fault: message(toUser ? 'traps.droppedToUserFault' : 'traps.resumedMaskedFault'),
    lead: evidenceAt(tracker, { ...sret, pc: trap.pc }, lead),
    observation: message('traps.staleSstatusSeen', facts),
    advice: message('traps.staleSstatusAdvice', { bit }),
    evidence: [...evidence, evidenceAt(tracker, sret, found)],
  };
}

/** `owner` is the trap that left `target` in sepc, and `write` an instruction that wrote sepc. */
export function tellStaleSepc(
  resumption: Resumption,
  target: Address,
  owner: Moment | null,
  write: Moment | null,
): Account {
  const { tracker, trap, sret } = resumption;
  const who = actorOf(trap);
  const ends = { from: tracker.place(trap.pc), to: tracker.place(target) };
  const evidence = story(resumption, message('traps.setSepc', { value: formatAddress(trap.pc) }));
  if (owner) {
    const facts = { owner: actorOf(owner), ...ends, value: formatAddress(target) };
    evidence.push(evidenceAt(tracker, owner, message('traps.otherTrapSetSepc', facts)));
  }
  if (write) {
    const facts = { writer: actorOf(write), at: tracker.place(write.pc), who };
    evidence.push(evidenceAt(tracker, write, message('traps.wroteOtherSepc', facts)));
  }
  const jumped = message('traps.sretJumped', { who, cpu: sret.cpu, ...ends });
  const lead = message('traps.staleSepc', { who, ...ends, owner: owner && actorOf(owner) });
  return {
    fault: message('traps.staleSepcFault'),
    lead: evidenceAt(tracker, { ...sret, pc: trap.pc }, lead),
    observation: message('traps.staleSepc', { who, ...ends, owner: null }),
    advice: message(trap.sepcWrite ? 'traps.wrongSepcAdvice' : 'traps.staleSepcAdvice'),
    evidence: [...evidence, evidenceAt(tracker, sret, jumped)],
  };
}

export function tellWrongTp(resumption: Resumption): Account {
  const { tracker, trap, sret } = resumption;
  const who = actorOf(trap);
  const lead = message('traps.wrongTp', { who, cpu: sret.cpu, at: tracker.place(sret.pc) });
  return {
    fault: message('traps.wrongTpFault'),
    lead: evidenceAt(tracker, sret, lead),
    advice: message('traps.wrongTpAdvice'),
    evidence: [
      ...story(resumption, message('traps.foundTp', { cpu: trap.cpu })),
      evidenceAt(tracker, sret, message('traps.sretWithSameTp', { who, cpu: sret.cpu })),
    ],
  };
}

/** How every such fault begins: an interrupt, and often a switch from inside its handler. */
function story({ tracker, trap }: Resumption, effect: Message): EvidenceFacts[] {
  const facts = { who: actorOf(trap), at: tracker.place(trap.pc), tick: trap.tick, effect };
  const steps = [evidenceAt(tracker, trap, message('traps.interrupted', facts))];
  if (trap.left) {
    const at = tellingPlace(tracker.file, trap.left.calls);
    const gaveUp = message('traps.gaveUpCpu', { who: actorOf(trap.left), at });
    steps.push(evidenceAt(tracker, trap.left, gaveUp, at));
  }
  return steps;
}
