import type { Actor } from '../../../trace/run';
import type { Phrase } from '../../message';
import { counted } from '../grammar';
import { actor, aTrap, place, type Place, sentence } from '../naming';

export const findings = {
  title: (p: { fault: Phrase }) => sentence(p.fault),
  kernelPanicked: (p: { text: string }) => `The kernel panicked: \`${p.text}\`.`,
  addressFaulted: (p: { address: string; cause: number }) =>
    `Address ${p.address} caused ${aTrap(p.cause, false)}.`,

  nullProcFault: 'the handler used a thread where there was none',
  nullProc: (p: { cpu: number; cause: number; at: Place; by: Place }) =>
    `CPU ${p.cpu} took ${aTrap(p.cause, true)} in its scheduler, where no thread is running. The handler then used a null pointer in ${place(p.at)}${p.by ? `, by way of ${place(p.by)}` : ''}.`,
  nullProcSeen: (p: { cpu: number; at: Place }) =>
    `CPU ${p.cpu} used a null pointer in ${place(p.at)}.`,
  nullProcAdvice:
    'Interrupts also reach a CPU that has nothing to run. What does `curr_proc()` return then, and what does the handler do with it?',

  stackOverflowFault: 'a kernel stack overflowed',
  stackOverflow: (p: {
    who: Actor;
    at: Place;
    depth: number;
    end: string;
    victim: number | null;
  }) =>
    sentence(
      `${actor(p.who)} ran off its kernel stack in ${place(p.at)}: \`sp\` was ${counted(p.depth, 'byte', 'bytes')} below the stack's end at ${p.end}${p.victim === null ? '' : `, in the stack of pid ${p.victim}`}.`,
    ),
  stackOverflowAdvice:
    'A kernel stack is small, and each trap puts its saved registers on it too. Look for large local arrays, deep recursion, and traps that nest.',

  noPreemptionFault: 'no thread was ever preempted',
  noPreemption: (p: { pid: number; cpu: number; waiter: number; at: Place }) =>
    `A timer tick interrupted pid ${p.pid} in ${place(p.at)} while pid ${p.waiter} was waiting, but pid ${p.pid} kept CPU ${p.cpu}.`,
  noPreemptionAdvice:
    'Threads run one after another until a tick makes the running one give up its CPU. See what the handler does on a timer interrupt.',

  lostUpdateFault: 'an update to the shared counter was lost',
  lostUpdate: (p: {
    who: Actor;
    name: string;
    before: number;
    after: number;
    at: Place;
    total: number;
  }) =>
    sentence(
      `${actor(p.who)} stored ${p.after} in \`${p.name}\` in ${place(p.at)} when it already held ${p.before}, which undid ${counted(p.before - p.after + 1, 'increment', 'increments')}. Losses like this left the total at ${p.total}.`,
    ),
  otherRaised: (p: { other: Actor; who: Actor; name: string; before: number; after: number }) =>
    sentence(
      `${actor(p.other)} raised \`${p.name}\` to ${p.before}, after ${actor(p.who)} had loaded ${p.after - 1}.`,
    ),
  storedOldSum: (p: { who: Actor; after: number }) =>
    sentence(`${actor(p.who)} added 1 to what it had loaded, and stored ${p.after}.`),
  lostUpdateAdvice:
    'An increment is a load and then a store, and without a lock or an atomic instruction another thread can count in between. This does not fail the run.',
};
