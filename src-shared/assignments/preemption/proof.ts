// A run counts only if the test that it stands for took place. Each function says what did not.
import { message, type Message } from '../../messages/message';
import { messageIn } from '../../messages/verbatim';
import { NANOSECONDS_PER_SECOND, NO_PID } from '../../trace/events';
import type { CpuFacts, JudgedRun, ThreadFacts } from '../run-facts';

/** The course's kernel takes the clock for a quarter faster than it is, and so ticks at 0.8. */
const SLOWEST_TICK_SHARE = 0.6;
const FASTEST_TICK_SHARE = 2;
/** A CPU that ran threads for fewer tick periods than this tells too little about its rate. */
const FEWEST_PERIODS = 8;

/** The largest group of threads that another thread started with the same function. */
function workersOf({ facts }: JudgedRun): ThreadFacts[] {
  const started = facts.threads.filter(({ parent }) => parent !== NO_PID);
  const names = new Set(started.map(({ name }) => name).filter((name) => name !== null));
  // A thread gets its name only once it runs.
  const groups = [...names].map((name) =>
    started.filter((thread) => thread.name === name || thread.name === null),
  );
  return groups.sort((a, b) => b.length - a.length)[0] ?? started;
}

/** Those that were preempted, came back, and were preempted again. */
export function threadsTakingTurns({ facts }: JudgedRun): number {
  return facts.threads.filter(({ preemptions }) => preemptions >= 2).length;
}

/** After a kernel has crashed or hung no ticks are due, so there the time since the last is left out. */
function tickRate(cpu: CpuFacts, { summary }: JudgedRun, asked: number): number | null {
  const time = summary.outcome === 'finished' ? cpu.threadTime : cpu.threadTimeAtLastTick;
  const seconds = time / NANOSECONDS_PER_SECOND;
  if (seconds * asked < FEWEST_PERIODS) return null;
  // With few ticks, the gaps between them are the exact measure, unless the ticks stopped early.
  const gaps = (cpu.threadTimeAtLastTick - cpu.threadTimeAtFirstTick) / NANOSECONDS_PER_SECOND;
  const overall = cpu.threadTicks / seconds;
  const steady = cpu.threadTicks > 1 ? (cpu.threadTicks - 1) / gaps : Infinity;
  return Number((steady < asked * SLOWEST_TICK_SHARE ? steady : overall).toPrecision(2));
}

export function slowTicks(run: JudgedRun, asked: number): Message | null {
  for (const [cpu, facts] of run.facts.cpus.entries()) {
    const rate = tickRate(facts, run, asked);
    if (rate === null || rate >= asked * SLOWEST_TICK_SHARE) continue;
    if (rate === 0) return message('grading.noTicks', { cpu, asked });
    return message('grading.slowTicks', { cpu, rate, asked });
  }
  return null;
}

/** More ticks make a test harder, so they cost no points. */
export function fastTicks(run: JudgedRun, asked: number): Message | null {
  const rate = tickRate(run.facts.cpus[0], run, asked) ?? 0;
  return rate > asked * FASTEST_TICK_SHARE ? message('grading.fastTicks', { rate, asked }) : null;
}

export function missingWorkers(run: JudgedRun, asked: number): Message | null {
  const ran = workersOf(run).filter(({ slices }) => slices > 0).length;
  return ran < asked ? message('grading.workersMissing', { ran, asked }) : null;
}

export function unfinishedWorkers(run: JudgedRun): Message | null {
  const workers = workersOf(run);
  const left = workers.filter(({ exited }) => !exited).length;
  return left > 0 ? message('grading.workersLeft', { left, workers: workers.length }) : null;
}

export function cpusNotPreempting({ facts }: JudgedRun): Message | null {
  const cpus = facts.cpus.flatMap(({ preemptions }, cpu) => (preemptions === 0 ? [cpu] : []));
  if (cpus.length === 0) return null;
  if (cpus.length === facts.cpus.length) return message('grading.notPreempted');
  return message('grading.cpusNotPreempting', { cpus });
}

export function noRoundRobin(run: JudgedRun): Message | null {
  const { roundRobin } = run.summary;
  if (roundRobin.breach) {
    return message('grading.noRoundRobin', { cause: messageIn(roundRobin, 'reason') });
  }
  return threadsTakingTurns(run) < 2 ? message('grading.noTurns') : null;
}
