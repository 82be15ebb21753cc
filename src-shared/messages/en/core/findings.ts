import type { Actor, SourcePlace } from '../../../trace/run';
import type { Phrase } from '../../message';
import { counted } from '../grammar';
import {
  actor,
  actorOnCpu,
  actorOrCpu,
  aTrap,
  place,
  type Place,
  sentence,
  trail,
} from '../naming';

export const findings = {
  title: (p: { fault: Phrase }) => sentence(p.fault),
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

  panicFault: 'the kernel panicked',
  panicked: (p: { who: Actor; text: string; at: Place; by: Place }) =>
    sentence(
      `${actorOrCpu(p.who)} panicked in ${place(p.at)}${p.by ? `, by way of ${place(p.by)}` : ''}: \`${p.text}\`.`,
    ),
  kernelPanicked: (p: { text: string; places: SourcePlace[] }) =>
    `The kernel panicked in ${trail(p.places)}: \`${p.text}\`.`,
  panicAdvice:
    'No rule that Preempt Lab checks explains this panic. Read the check on that line, and then follow the call stack to see how the kernel got there.',
  exceptionFault: (p: { cause: number }) => `the kernel met ${aTrap(p.cause, false)}`,
  faulted: (p: { who: Actor; cause: number; places: SourcePlace[]; value: string }) =>
    sentence(
      `${actorOrCpu(p.who)} met ${aTrap(p.cause, false)} in ${trail(p.places)}. \`stval\` was ${p.value}.`,
    ),
  exceptionAdvice:
    '`stval` holds the address or the instruction that failed. Stop at that line in the debugger, and see where its value came from.',

  hangFault: 'the kernel hangs',
  standsIn: (p: { who: Actor; places: SourcePlace[] }) =>
    sentence(`${actorOnCpu(p.who)} was in ${trail(p.places)}.`),
  lastLine: (p: { cpu: number; text: string }) =>
    `The last line that CPU ${p.cpu} printed was \`${p.text}\`.`,
  noTrapVector: '`stvec` is 0, so no trap handler has been set on this CPU.',
  hangAdvice:
    'No rule that Preempt Lab checks explains this hang. What would end that loop or that wait, and which code is meant to do it?',

  badDiskRequestFault: 'the disk was given a request that it cannot use',
  badDiskRequestAdvice:
    'Check the descriptors that the driver fills in before it notifies the disk. Their addresses must be physical.',
  noDiskFault: 'the kernel looked for a disk, and this run has none',
  noDiskAdvice:
    "Open the kernel's folder rather than its ELF file, or give a disk image with `--disk`.",
  unsupportedInstructionFault: 'a program used an instruction that Preempt Lab lacks',
  unsupportedInstructionAdvice:
    'This is no fault of the kernel. Build the program without that extension.',

  totalIsShort: (p: { total: number; expected: number; workers: number }) =>
    `The kernel printed a total of ${p.total}, where ${p.workers} workers should reach ${p.expected}. Run this seed by itself to see the store that lost an update.`,
};
