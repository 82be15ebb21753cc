import type { Actor } from '../../../trace/run';
import { formatCount, formatDuration } from '../../../trace/time';
import type { Phrase } from '../../message';
import { counted } from '../grammar';
import { actor, actorOnCpu, aTrap, place, type Place, sentence } from '../naming';

export const endings = {
  sentences: (p: { sentences: Phrase[] }) => p.sentences.join(' '),
  firstCause: (p: { ending: Phrase; fault: Phrase }) => `${p.ending} First cause: ${p.fault}.`,
  survivedByLuck: (p: { ending: Phrase; fault: Phrase }) =>
    `${p.ending} But it survived by luck, so the run fails: ${p.fault}.`,

  finished: (p: { line: string }) => `The kernel reached \`${p.line}\` with no unexpected panic.`,
  stopped: 'The run was stopped.',
  panic: (p: { cpu: number; source: string | null; text: string }) =>
    `CPU ${p.cpu} panicked${p.source ? ` at ${p.source}` : ''}${p.text ? `: \`${p.text}\`` : ''}.`,
  hadMetFault: (p: { who: Actor; cause: number; fromUser: boolean; at: Place }) =>
    sentence(
      `${actor(p.who)} had met ${aTrap(p.cause, false)} in ${place(p.at)}${p.fromUser ? ', in user mode' : ''}.`,
    ),
  shutdown: (p: { status: number }) =>
    p.status === 0
      ? 'The guest shut the machine down.'
      : `The guest shut the machine down and reported failure, with code ${p.status}.`,
  tohost: (p: { status: number }) =>
    `The program reported ${p.status === 0 ? 'success' : `failure, with code ${p.status}`}, through \`tohost\`.`,
  reboot: 'The guest asked for a reboot, which ends a run.',

  timeLimit: (p: { limit: number }) =>
    `The guest was still running at the limit of ${formatDuration(p.limit)} of guest time.`,
  timeLimitAtPrompt: (p: { limit: number }) =>
    `The guest was waiting for console input at the limit of ${formatDuration(p.limit)} of guest time.`,
  eventLimit: (p: { events: number }) =>
    `The run was ended at the limit of ${counted(p.events, 'scheduler event', 'scheduler events')}. The kernel may be switching threads or taking ticks for ever.`,
  consoleLimit: (p: { mebibytes: number }) =>
    `The run was ended at the limit of ${p.mebibytes} MiB of console output. The kernel may be printing in an endless loop.`,

  lockCycle: 'CPUs wait for locks that can never be released.',
  allStuck: 'Every CPU waits for something that can never happen.',
  noWork: (p: { duration: number; details: Phrase[] }) =>
    [
      `No thread has done any work for ${formatDuration(p.duration)} of guest time.`,
      ...p.details,
    ].join(' '),
  noThreadRan: 'None has ever run.',
  stranded: (p: { pid: number; others: number; state: string }) =>
    p.others === 0
      ? `pid ${p.pid} is ${p.state}, but no CPU runs it.`
      : `pid ${p.pid} and ${counted(p.others, 'other', 'others')} are ${p.state}, but no CPU runs them.`,
  noProgress: (p: { duration: number }) =>
    `No thread has printed, slept or exited for ${formatDuration(p.duration)} of guest time.`,
  trapLoop: (p: { cpu: number; cause: number; at: Place }) =>
    `CPU ${p.cpu} is caught in a loop of traps: it meets ${aTrap(p.cause, false)} in ${place(p.at)} over and over, and no handler returns.`,
  onlyTicks: (p: { cpu: number; returns: number }) =>
    `CPU ${p.cpu} does nothing but take timer interrupts: the next was already due at ${p.returns} returns in a row.`,

  cpuPanicked: (p: { who: Actor; at: Place; text: string }) =>
    sentence(`${actorOnCpu(p.who)} panicked in ${place(p.at)}: \`${p.text}\`.`),
  spinsOnLock: (p: { who: Actor; at: Place; lock: Phrase; holder: number | null }) =>
    sentence(
      `${actorOnCpu(p.who)} spins in ${place(p.at)} on ${p.lock}${p.holder === null ? '' : `, which ${p.holder === p.who.cpu ? 'the same CPU' : `CPU ${p.holder}`} holds`}.`,
    ),
  cpuDelays: (p: { who: Actor; at: Place; isStuck: boolean }) =>
    sentence(
      `${actorOnCpu(p.who)} waits for time to pass in ${place(p.at)}${p.isStuck ? ', where no interrupt can reach it' : ''}.`,
    ),
  cpuIdles: (p: { who: Actor; at: Place; isStuck: boolean }) =>
    sentence(
      `${actorOnCpu(p.who)} waits for an interrupt in ${place(p.at)}${p.isStuck ? ', where no interrupt can reach it' : ''}.`,
    ),
  cpuRuns: (p: { who: Actor; at: Place; isStuck: boolean }) =>
    sentence(
      `${actorOnCpu(p.who)} is running in ${place(p.at)}${p.isStuck ? ', where no interrupt can reach it' : ''}.`,
    ),
  cpuAwaitsInput: (p: { who: Actor; at: Place; isStuck: boolean }) =>
    sentence(
      `${actorOnCpu(p.who)} waits for console input in ${place(p.at)}${p.isStuck ? ', where no interrupt can reach it' : ''}.`,
    ),
  cpuPolls: (p: { who: Actor; at: Place; isStuck: boolean }) =>
    sentence(
      `${actorOnCpu(p.who)} waits for memory to change in ${place(p.at)}${p.isStuck ? ', where no interrupt can reach it' : ''}.`,
    ),
  cpuLoops: (p: { who: Actor; at: Place; isStuck: boolean }) =>
    sentence(
      `${actorOnCpu(p.who)} loops for ever in ${place(p.at)}${p.isStuck ? ', where no interrupt can reach it' : ''}.`,
    ),

  secondTurn: (p: { pid: number; waiter: number }) =>
    `pid ${p.pid} got a second turn while pid ${p.waiter} was still waiting for one.`,
  keptCpu: (p: { pid: number; cpu: number; waiter: number }) =>
    `pid ${p.pid} kept CPU ${p.cpu} through a timer tick while pid ${p.waiter} was waiting.`,
  noPreemptions: (p: { ticks: number }) =>
    `No thread was preempted in ${counted(p.ticks, 'timer tick', 'timer ticks')}.`,
  roundRobinHolds: (p: { preemptions: number; ticks: number; longestWait: number }) =>
    `${counted(p.preemptions, 'preemption', 'preemptions')} in ${counted(p.ticks, 'tick', 'ticks')}, no thread was passed over, and the longest wait was ${formatDuration(p.longestWait)}.`,
  emptyTurns: 'Threads get no time to run, because a tick is always due when their turn comes.',
  noTimelineToJudge: 'Round-robin cannot be judged without a timeline.',

  noSwitch: 'The kernel has no `swtch`, so its context switches cannot be seen.',
  noDebugInfo: 'The ELF file has no debug information. Build it with `-g`, and do not strip it.',
  noProcStruct: 'The kernel has no `struct proc` with a `pid`, a `state` and a `context`.',
  oddProcStruct:
    "In the kernel's `struct proc`, `pid` or `state` is no integer, or `context` no struct.",
  noStateEnum: 'The kernel has no `enum procstate` to say what a `state` means.',

  badCpuCount: (p: { cpus: number; most: number }) =>
    `The machine can have 1 to ${p.most} CPUs, not ${p.cpus}.`,
  badSeed: (p: { seed: string }) =>
    `A seed is a whole number from 0 to ${2 ** 32 - 1}, not ${p.seed}.`,
  badTimeLimit: (p: { seconds: string; most: number }) =>
    `A run's time limit must be above 0 and at most ${p.most} s, not ${p.seconds}.`,
  badFirmware: (p: { cause: Phrase }) => `The firmware cannot be used. ${p.cause}`,

  firstFault: (p: { ending: Phrase; fault: Phrase }) =>
    `${p.ending} The first fault that was seen: ${p.fault}.`,
  idle: 'The kernel has read all input, and only waits for more.',
  deafToInput: (p: { duration: number }) =>
    `No thread has run for ${formatDuration(p.duration)} of guest time, and none waits for console input.`,
  onlyYields: (p: { yields: number }) =>
    `Threads have yielded ${formatCount(p.yields)} times in a row, with no tick and no sign of work in between.`,
  roundRobinUntested:
    'No tick came while a thread was waiting, so this run does not test round-robin.',
};
