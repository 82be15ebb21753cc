import { NO_PID } from '../../trace/events';
import type { Actor, SourcePlace } from '../../trace/run';
import { isOneLine, sourceOf } from '../source-place';

/** Null stands for an address at which no code could be. */
export type Place = SourcePlace | null;

/** Such as "`worker` (nommu_init.c:14)". */
export function place(at: Place): string {
  if (!at) return 'code at an impossible address';
  const source = sourceOf(at);
  if (at.function) return `\`${at.function}\` (${source})`;
  return source === at.address ? `the code at ${source}` : source;
}

/** Two instructions of one line are told apart by their addresses. */
export function placeApart(at: Place, other: Place): string {
  return at && isOneLine(at, other) ? `${place(at)} at ${at.address}` : place(at);
}

/** A place and its callers, innermost first. */
export function trail(places: SourcePlace[]): string {
  return places.map(place).join(', called from ');
}

export function actor({ pid, cpu, inThread }: Actor): string {
  if (pid !== NO_PID) return `pid ${pid}`;
  return inThread ? 'a thread' : `CPU ${cpu}'s scheduler`;
}

/** For code that may run before there is any scheduler. */
export function actorOrCpu(who: Actor): string {
  return who.inThread ? actor(who) : `CPU ${who.cpu}`;
}

export function actorOnCpu(who: Actor): string {
  return who.inThread ? `${actor(who)} on CPU ${who.cpu}` : `CPU ${who.cpu}`;
}

/** Gives a sentence its capital. A pid keeps its small letter, as in the kernel's log. */
export function sentence(text: string): string {
  return text.startsWith('pid') ? text : text[0].toUpperCase() + text.slice(1);
}

type Noun = [article: 'a' | 'an', name: string];

const EXCEPTIONS: Record<number, Noun | undefined> = {
  0: ['a', 'misaligned jump'],
  1: ['an', 'instruction access fault'],
  2: ['an', 'illegal instruction'],
  3: ['a', 'breakpoint'],
  4: ['a', 'misaligned load'],
  5: ['a', 'load access fault'],
  6: ['a', 'misaligned store'],
  7: ['a', 'store access fault'],
  8: ['a', 'system call'],
  9: ['a', 'call to firmware'],
  11: ['a', 'call from M-mode'],
  12: ['an', 'instruction page fault'],
  13: ['a', 'load page fault'],
  15: ['a', 'store page fault'],
};
const INTERRUPTS: Noun[] = [
  ['a', 'software interrupt'],
  ['a', 'timer interrupt'],
  ['an', 'external interrupt'],
];

function trapNoun(cause: number, interrupt: boolean): Noun {
  const noun = interrupt ? INTERRUPTS[cause >> 2] : EXCEPTIONS[cause];
  return noun ?? ['a', `trap with cause ${cause}`];
}

export function trapName(cause: number, interrupt: boolean): string {
  return trapNoun(cause, interrupt)[1];
}

/** Such as "an illegal instruction". */
export function aTrap(cause: number, interrupt: boolean): string {
  return trapNoun(cause, interrupt).join(' ');
}
