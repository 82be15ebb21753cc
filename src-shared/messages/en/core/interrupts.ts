import type { Actor, SourcePlace } from '../../../trace/run';
import { formatDuration } from '../../../trace/time';
import type { Phrase } from '../../message';
import { actor, actorOrCpu, place, type Place, sentence, trail } from '../naming';

export const interrupts = {
  notRearmedFault: 'the timer was not set again',
  notRearmed: (p: { who: Actor; at: Place }) =>
    `A timer tick interrupted ${actor(p.who)} in ${place(p.at)}, and its handler returned with the timer still due. CPU ${p.who.cpu} traps again at once, for ever.`,
  timerFellDue: (p: { cpu: number }) => `The timer of CPU ${p.cpu} fell due.`,
  returnedWithTimerDue: (p: { returns: number }) =>
    `The handler returned with the timer due, ${p.returns} times in a row.`,
  notRearmedAdvice:
    'A timer interrupt stays pending until the timer is set to a time in the future. Does every path through the handler do that, with a thread and without one?',

  turnedOn: (p: { who: Actor; places: SourcePlace[] }) =>
    sentence(`${actorOrCpu(p.who)} turned interrupts on in ${trail(p.places)}.`),
  turnedOff: (p: { who: Actor; places: SourcePlace[] }) =>
    sentence(`${actorOrCpu(p.who)} turned interrupts off in ${trail(p.places)}.`),

  inHandlerFault: 'interrupts were turned on inside a trap handler',
  inHandler: (p: { who: Actor; places: SourcePlace[]; effect: Phrase }) =>
    `${actor(p.who)} turned interrupts on inside a handler, in ${trail(p.places)}. ${p.effect}`,
  thenReturned: 'They were still on at its `sret`, where a tick would overwrite `sepc`.',
  thenPanicked: (p: { at: Place }) =>
    `Before that handler returned, the kernel panicked in ${place(p.at)}.`,
  thenWroteCpuData: (p: { counter: string }) =>
    `They were on when it wrote its CPU's \`${p.counter}\`, where a tick could move it to another CPU.`,
  returnedUnmasked: (p: { who: Actor }) =>
    sentence(`${actor(p.who)} reached \`sret\` with interrupts on.`),
  wroteCpuData: (p: { who: Actor; counter: string; at: Place }) =>
    sentence(`${actor(p.who)} wrote \`${p.counter}\` in ${place(p.at)}, with interrupts on.`),
  inHandlerAdvice:
    "A trap turns interrupts off, and `sret` turns them on again. In between, `mycpu()` and the trap's CSRs are safe only while they stay off. Does this handler need them on?",

  leftOffFault: 'interrupts stay off, so no tick arrives',
  threadMasked: (p: { who: Actor; at: Place; delay: number }) =>
    sentence(
      `${actor(p.who)} runs in ${place(p.at)} with interrupts off, and CPU ${p.who.cpu}'s tick has been waiting for ${formatDuration(p.delay)}.`,
    ),
  leftOffAdvice:
    'A thread can be preempted only while interrupts are on. Keep them off, or a spinlock held, only for a short time, and never while waiting.',
  idleMaskedFault: 'the idle loop never takes its pending tick',
  idleMasked: (p: { who: Actor; at: Place; delay: number }) =>
    `CPU ${p.who.cpu} goes round its idle loop in ${place(p.at)} with interrupts off, and never takes its pending tick. That tick has been waiting for ${formatDuration(p.delay)}.`,
  idleMaskedAdvice:
    '`wfi` returns at once while an interrupt is pending, but the interrupt is taken only if interrupts are on. Where in the loop do they come on?',
  wereOff: 'It was running with interrupts off.',
  maskedSince: (p: { at: Place }) => `They have been off since ${place(p.at)}.`,
  maskedByLock: (p: { lock: Phrase; at: Place }) =>
    `They are off under ${p.lock}, which it took in ${place(p.at)}.`,
  maskedByTrap: 'They are off because it is inside a trap handler.',
  startedMasked: (p: { who: Actor; at: Place }) =>
    sentence(
      `${actor(p.who)} started in ${place(p.at)} with interrupts off, and has not turned them on.`,
    ),

  timerDisabledFault: 'the timer interrupt is disabled',
  timerDisabled: (p: { cpu: number }) =>
    `The timer of CPU ${p.cpu} is due, but \`sie.STIE\` is off, so no tick arrives.`,
  timerNotSetFault: 'the timer is not set',
  timerNotSet: (p: { cpu: number }) =>
    `The timer of CPU ${p.cpu} is not set, so no tick will come.`,
  keptWithoutTicks: (p: { who: Actor; at: Place; waiter: number }) =>
    sentence(`${actor(p.who)} keeps the CPU in ${place(p.at)}, while pid ${p.waiter} waits.`),
  setTimer: (p: { who: Actor; places: SourcePlace[] }) =>
    `CPU ${p.who.cpu}'s timer was last set in ${trail(p.places)}.`,
  wroteSie: (p: { who: Actor; places: SourcePlace[] }) =>
    `CPU ${p.who.cpu}'s \`sie\` was last written in ${trail(p.places)}.`,
  timerOffAdvice:
    'A tick needs three things on each CPU: a timer that is set, `sie.STIE`, and `sstatus.SIE`. Find where this CPU gets the first two.',
};
