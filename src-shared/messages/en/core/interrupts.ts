import type { Actor } from '../../../trace/run';
import { actor, place, type Place } from '../naming';

export const interrupts = {
  notRearmedFault: 'the timer was not set again',
  notRearmed: (p: { who: Actor; at: Place }) =>
    `A timer tick interrupted ${actor(p.who)} in ${place(p.at)}, and its handler returned with the timer still due. CPU ${p.who.cpu} traps again at once, for ever.`,
  timerFellDue: (p: { cpu: number }) => `The timer of CPU ${p.cpu} fell due.`,
  returnedWithTimerDue: (p: { returns: number }) =>
    `The handler returned with the timer due, ${p.returns} times in a row.`,
  notRearmedAdvice:
    'A timer interrupt stays pending until the timer is set to a time in the future. Does every path through the handler do that, with a thread and without one?',
};
