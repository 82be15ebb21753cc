import type { Actor, SourcePlace } from '../../../trace/run';
import type { Phrase } from '../../message';
import {
  actor,
  actorOrCpu,
  aTrap,
  place,
  type Place,
  placeApart,
  sentence,
  trail,
} from '../naming';

export const traps = {
  tookTrap: (p: { who: Actor; cause: number; interrupt: boolean; at: Place }) =>
    sentence(
      `${actorOrCpu(p.who)} ${p.interrupt ? 'took' : 'trapped with'} ${aTrap(p.cause, p.interrupt)} in ${place(p.at)}.`,
    ),
  interrupted: (p: { who: Actor; at: Place; tick: boolean; effect: Phrase }) =>
    `${p.tick ? 'A timer tick' : 'A trap'} interrupted ${actor(p.who)} in ${place(p.at)}, and ${p.effect}.`,
  setBit: (p: { bit: string }) => `set \`sstatus.${p.bit}\` to 1`,
  setSepc: (p: { value: string }) => `set \`sepc\` to ${p.value}`,
  foundTp: (p: { cpu: number }) => `found CPU ${p.cpu}'s \`tp\``,
  gaveUpCpu: (p: { who: Actor; at: Place }) =>
    sentence(`${actor(p.who)} gave up CPU ${p.who.cpu} inside the handler, in ${place(p.at)}.`),

  droppedToUserFault: 'a kernel thread dropped to user mode',
  resumedMaskedFault: 'a thread resumed with interrupts off',
  staleSstatusSeen: (p: { who: Actor; at: Place; toUser: boolean }) =>
    sentence(
      `${actor(p.who)} was interrupted in ${place(p.at)} but resumed ${p.toUser ? 'in user mode' : 'with interrupts off'}.`,
    ),
  staleSstatus: (p: { who: Actor; at: Place; toUser: boolean; bit: string }) =>
    sentence(
      `${actor(p.who)} was interrupted in ${place(p.at)} but resumed ${p.toUser ? 'in user mode' : 'with interrupts off'}, because \`sstatus.${p.bit}\` was 0.`,
    ),
  staleSstatusBecause: (p: { who: Actor; at: Place; toUser: boolean; deed: Phrase }) =>
    sentence(
      `${actor(p.who)} was interrupted in ${place(p.at)} but resumed ${p.toUser ? 'in user mode' : 'with interrupts off'}, because ${p.deed} in the meantime.`,
    ),
  deed: (p: { deed: Phrase }) => `${p.deed}.`,
  clearedBySret: (p: { who: Actor; bit: string }) =>
    `${actor(p.who)}'s \`sret\` on CPU ${p.who.cpu} cleared \`sstatus.${p.bit}\``,
  clearedByTrap: (p: { who: Actor; bit: string }) =>
    `${actor(p.who)}'s trap from user mode cleared \`sstatus.${p.bit}\``,
  clearedByWrite: (p: { who: Actor; bit: string; at: Place }) =>
    `${actor(p.who)} wrote a 0 to \`sstatus.${p.bit}\` in ${place(p.at)}`,
  sretFoundZero: (p: { who: Actor; bit: string; toUser: boolean }) =>
    sentence(
      `${actor(p.who)}'s \`sret\` found ${p.bit} 0, and resumed it ${p.toUser ? 'in user mode' : 'with interrupts off'}.`,
    ),
  staleSstatusAdvice: (p: { bit: string }) =>
    `\`sret\` acts on \`sstatus.${p.bit}\` as it is at that moment, and a CPU has only one \`sstatus\`. Follow its value from the trap to the return. What else runs on the CPU in between?`,

  staleSepcFault: 'a thread resumed at the wrong address',
  staleSepc: (p: { who: Actor; from: Place; to: Place; owner: Actor | null }) => {
    const { who, from, to, owner } = p;
    const resumed = `${actor(who)} was interrupted in ${placeApart(from, to)} but resumed in ${placeApart(to, from)}`;
    if (!owner) return sentence(`${resumed}.`);
    if (owner.inThread && owner.pid < 0)
      return sentence(`${resumed}, where another thread had been.`);
    const isItself = actor(owner) === actor(who);
    return sentence(
      `${resumed}, where ${isItself ? 'it had been at another trap' : `${actor(owner)} had been`}.`,
    );
  },
  otherTrapSetSepc: (p: { owner: Actor; from: Place; to: Place; value: string }) =>
    sentence(
      `${actor(p.owner)} trapped in ${placeApart(p.to, p.from)}, which set CPU ${p.owner.cpu}'s \`sepc\` to ${p.value}.`,
    ),
  wroteOtherSepc: (p: { writer: Actor; at: Place; who: Actor }) =>
    sentence(
      `${actor(p.writer)} wrote \`sepc\` in ${place(p.at)}, but not with ${actor(p.who)}'s own value.`,
    ),
  sretJumped: (p: { who: Actor; cpu: number; from: Place; to: Place }) =>
    sentence(`${actor(p.who)}'s \`sret\` on CPU ${p.cpu} jumped to ${placeApart(p.to, p.from)}.`),
  staleSepcAdvice:
    '`sret` jumps to `sepc` as it is at that moment, and every trap on a CPU overwrites it. Follow its value from the trap to the return.',
  wrongSepcAdvice:
    'The handler does write `sepc`, but with the wrong value. When was that value read, and can another thread or CPU reach the place where it is kept?',

  wrongTpFault: "a thread brought another CPU's `tp` with it",
  wrongTp: (p: { who: Actor; cpu: number; at: Place }) =>
    sentence(
      `${actor(p.who)} was interrupted on CPU ${p.who.cpu} and resumed on CPU ${p.cpu}, but ${place(p.at)} gave it back its old \`tp\`. CPU ${p.cpu} now takes itself for CPU ${p.who.cpu}.`,
    ),
  sretWithSameTp: (p: { who: Actor; cpu: number }) =>
    sentence(`${actor(p.who)} ran \`sret\` on CPU ${p.cpu} with that same \`tp\`.`),
  wrongTpAdvice:
    'The kernel finds out which CPU it is on from `tp`. Which of the saved registers belong to the thread, and which to the CPU?',

  schedInTrapFault: 'the scheduler was called from inside a trap',
  schedInTrap: (p: { who: Actor; at: Place; counter: string }) =>
    sentence(
      `${actor(p.who)} tried to give up CPU ${p.who.cpu} in ${place(p.at)} while \`${p.counter}\` still said that the CPU was inside a trap, so \`sched\` panicked.`,
    ),
  schedInTrapAdvice: (p: { counter: string }) =>
    `\`${p.counter}\` counts the handlers that a CPU is inside. Is the CPU still inside this one while another thread runs on it?`,
  miscountFault: 'the count of open traps went wrong',
  miscount: (p: { who: Actor; at: Place; counter: string }) =>
    sentence(
      `${actor(p.who)} found that CPU ${p.who.cpu}'s \`${p.counter}\` did not match the traps that the CPU was really in, and panicked in ${place(p.at)}.`,
    ),
  countWrongAfterYield: (p: { who: Actor; at: Place; counter: string; count: number }) =>
    sentence(
      `${actor(p.who)} gave up its CPU inside the handler, in ${place(p.at)}. Once it was back, \`${p.counter}\` was ${p.count}, though one trap was still open.`,
    ),
  countWrongAtReturn: (p: { who: Actor; counter: string; count: number }) =>
    sentence(
      `${actor(p.who)} returned from its trap, and left \`${p.counter}\` at ${p.count} instead of 0.`,
    ),
  miscountAdvice: (p: { counter: string }) =>
    `Follow \`${p.counter}\` from the start of the handler to its end, across \`yield\`. The thread may come back on another CPU, which has a count of its own.`,

  nestedFault: 'a trap came inside a trap handler',
  nested: (p: {
    who: Actor;
    cause: number;
    interrupt: boolean;
    at: Place;
    by: SourcePlace[] | null;
    effect: Phrase;
  }) =>
    [
      sentence(
        `${actor(p.who)} took ${aTrap(p.cause, p.interrupt)} in ${place(p.at)}, while it was still inside a handler.`,
      ),
      ...(p.by ? [`Interrupts had been turned on in ${trail(p.by)}.`] : []),
      p.effect,
    ].join(' '),
  nestedCame: (p: { who: Actor; cause: number; interrupt: boolean; at: Place }) =>
    sentence(
      `${actor(p.who)} took a nested trap in ${place(p.at)}: ${aTrap(p.cause, p.interrupt)}.`,
    ),
  nestedPanicked: 'The kernel panicked in that nested trap.',
  nestedResumed: (p: { who: Actor; toUser: boolean; from: Place; to: Place }) =>
    `The nested trap overwrote \`sepc\` and \`sstatus\`, so ${actor(p.who)} resumed in ${placeApart(p.to, p.from)}${p.toUser ? ', in user mode' : ''}.`,
  nestedOverwrote: (p: { value: string; old: string }) =>
    `That trap set \`sepc\` to ${p.value}, and its \`sret\` cleared \`sstatus.SPP\`. The outer handler needed ${p.old}, and SPP at 1.`,
  outerSret: (p: { who: Actor; toUser: boolean; from: Place; to: Place }) =>
    `The outer handler's \`sret\` resumed ${actor(p.who)} in ${placeApart(p.to, p.from)}${p.toUser ? ', in user mode' : ''}.`,
  nestedAdvice:
    'A CPU has one `sepc` and one `sstatus`, so a second trap destroys what the first must return with. Does this handler need interrupts on? `sret` turns them on again by itself.',

  clobberedFault: 'a thread resumed with another value in a register',
  clobberedSeen: (p: { who: Actor; at: Place; register: string; old: string; value: string }) =>
    sentence(
      `${actor(p.who)} was interrupted in ${place(p.at)} with ${p.old} in \`${p.register}\`, but resumed with ${p.value} there.`,
    ),
  heldValue: (p: { who: Actor; at: Place; register: string; value: string }) =>
    `A trap interrupted ${actor(p.who)} in ${place(p.at)}, when \`${p.register}\` held ${p.value}.`,
  lastWritten: (p: { register: string; by: Place }) =>
    `\`${p.register}\` was last written in ${place(p.by)}.`,
  notRestored: (p: { register: string; by: Place }) =>
    `The instructions just before the \`sret\` in ${place(p.by)} do not load \`${p.register}\`.`,
  clobberedAdvice:
    'A trap can come between any two instructions, so every register must come back as it was. Check that the entry code saves this one before it uses it, and writes nothing to it after it is restored.',
};
