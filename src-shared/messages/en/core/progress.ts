import type { Actor, SourcePlace } from '../../../trace/run';
import { actor, actorOrCpu, place, type Place, sentence, trail } from '../naming';

export const progress = {
  allAsleepFault: 'every thread is asleep',
  nobodyAwake: 'No thread is left awake to wake it.',
  allAsleepAdvice:
    'Which `wakeup` is meant to end that sleep? It may be missing, name another channel, or have come before the sleep began.',

  wentToSleep: (p: { pid: number; places: SourcePlace[] }) =>
    `pid ${p.pid} went to sleep in ${trail(p.places)}.`,
  exitedLast: (p: { who: Actor; places: SourcePlace[] }) =>
    sentence(`${actor(p.who)} was the last to exit, in ${trail(p.places)}.`),
  setState: (p: { who: Actor; places: SourcePlace[]; pid: number; state: string }) =>
    sentence(
      `${actorOrCpu(p.who)} last set the state of pid ${p.pid}, to ${p.state}, in ${trail(p.places)}.`,
    ),

  strandedFault: 'a thread that is ready to run never gets a CPU',
  created: (p: { who: Actor; places: SourcePlace[]; pid: number }) =>
    sentence(`${actorOrCpu(p.who)} first made pid ${p.pid} runnable in ${trail(p.places)}.`),
  woken: (p: { who: Actor; places: SourcePlace[]; pid: number }) =>
    sentence(`${actorOrCpu(p.who)} woke pid ${p.pid} in ${trail(p.places)}.`),
  leftCpu: (p: { who: Actor; places: SourcePlace[]; pid: number }) =>
    `pid ${p.pid} gave up CPU ${p.who.cpu} in ${trail(p.places)}.`,
  thenIdled: (p: { cpu: number; at: Place; isForGood: boolean }) =>
    `After that, CPU ${p.cpu} went into \`wfi\` in ${place(p.at)}${p.isForGood ? ', and no interrupt will come to end it' : ''}.`,
  lostWakeupAdvice:
    'A thread can become runnable after the scheduler has looked for one, and before its `wfi`. What makes the CPU look again?',
  strandedAdvice:
    'A CPU is idle, yet it does not find this thread. Where is a thread marked RUNNABLE and put on the run queue, and does this path do both?',

  sharedNumberFault: 'several harts run with one CPU number',
  sharedNumber: (p: { hart: number; otherHart: number; cpu: number }) =>
    `Hart ${p.hart} and hart ${p.otherHart} both run as CPU ${p.cpu}.`,
  setTp: (p: { hart: number; cpu: number; places: SourcePlace[] }) =>
    `Hart ${p.hart} set its \`tp\` to ${p.cpu} in ${trail(p.places)}.`,
  neverSetTp: (p: { hart: number }) => `Hart ${p.hart} has never set its \`tp\`.`,
  usedSameCpuData: (p: { cpu: number }) =>
    `Both harts have now counted a \`push_off\` or a \`pop_off\` in the \`struct cpu\` of CPU ${p.cpu}.`,
  sharedNumberAdvice:
    '`mycpu()` picks a `struct cpu` by `tp`, so each hart needs a number of its own there, for as long as it runs the kernel.',
};
