import type { GuestTime } from '../../src-shared/trace/events';
import { counted, formatDuration } from '../../src-shared/trace/time';
import type { Halt } from '../devices/device';
import type { Wait } from '../machine/wait';
import { CLOSING_CHECK_PERIOD, hasClosed } from './closing';
import { notePanic } from './console';
import { findCycle, isStuck, lockWaitOf } from './locks';
import { type Scene, toAddress } from './scene';
import { type Ending, flowOn, inInterrupt } from './state';
import { stateOf } from './threads';

// Whether a run is over is decided from the machine's state at guest times that follow from the
// run alone, so that no engine, pace or host can change the answer.

const CHECK_PERIOD = 10e6;
/** Checks thin out as a run goes on, so that a long one pays little for them. */
const CHECKS_PER_DOUBLING = 32;
/** A kernel in which nothing has computed or happened for this long will not wake up. */
const STILLNESS = 5e9;
const STILL_CHECKS = 16;
/** After a known fault, silence is a hang sooner, even if threads seem busy. */
const SILENCE_AFTER_FAULT = 3e9;
const QUIET_SPELLS = 4;

/** Call between runs, at `state.nextCheck`. */
export function checkRun(scene: Scene, limit: GuestTime): void {
  const { state, machine } = scene;
  const waits = machine.harts.map((hart) => machine.waitOf(hart));
  const stuck = waits.map((wait) => isStuck(scene, wait));
  confirmPanic(scene, waits, stuck);
  if (!state.closing) state.ending = findHang(scene, waits, stuck);
  else if (hasClosed(scene, stuck)) state.ending = { outcome: 'finished', reason: '' };
  if (machine.time >= limit) state.ending ??= timeLimit(scene, limit);

  const age = machine.time - (state.closing?.since ?? 0);
  const period = state.closing ? CLOSING_CHECK_PERIOD : CHECK_PERIOD;
  state.nextCheck = Math.round(machine.time + Math.max(period, age / CHECKS_PER_DOUBLING));
  const computing = waits.filter(({ kind }, id) => kind === 'busy' && state.cpus[id].thread);
  state.computeTime += computing.length * (state.nextCheck - machine.time);
}

/** The guest can take input, and has nothing else to do. */
export function awaitsInput(scene: Scene): boolean {
  const { state, machine } = scene;
  if (!machine.listening || state.closing) return false;
  if (machine.pollingForInput) return true;
  if (state.threadsSeen === 0) {
    return machine.harts.every((hart) =>
      ['off', 'wfi', 'loop'].includes(machine.waitOf(hart).kind),
    );
  }
  return !isMeantToEnd(scene) && state.cpus.every(({ thread }) => thread === null);
}

export function endingOfHalt(scene: Scene, halt: Halt): Ending {
  if (halt.kind === 'floating-point') {
    const reason =
      `CPU ${scene.cpuNumber(scene.machine.harts[halt.hart])} reached a floating-point ` +
      `instruction in ${scene.where(toAddress(halt.pc))}. QEMU would execute it, but Preempt Lab ` +
      'does not support floating point, so the run cannot go on.';
    return { outcome: 'limit', reason };
  }
  const { possiblePanic } = scene.state;
  if (possiblePanic) notePanic(scene, possiblePanic);
  const failed = halt.code !== 0;
  const result = failed ? `failure, with code ${halt.code}` : 'success';
  const reasons = {
    tohost: `The program reported ${result}, through \`tohost\`.`,
    shutdown: `The guest shut the machine down${failed ? ` and reported ${result}` : ''}.`,
    reboot: 'The guest asked for a reboot, which ends a run.',
  };
  return { outcome: 'shutdown', reason: reasons[halt.kind], failed };
}

function confirmPanic(scene: Scene, waits: Wait[], stuck: boolean[]): void {
  const panic = scene.state.possiblePanic;
  if (!panic) return;
  scene.state.possiblePanic = null;
  const wait = waits[panic.hart];
  const spins = wait.kind === 'loop' && wait.polled.length === 0 && !scene.machine.pollingForInput;
  if (stuck[panic.hart] || spins) notePanic(scene, panic);
}

function findHang(scene: Scene, waits: Wait[], stuck: boolean[]): Ending | null {
  const { state, machine } = scene;
  const hang = (reason: string): Ending => ({ outcome: 'hang', reason });
  const lockWaits = machine.harts.flatMap(
    (hart) => (stuck[hart.id] && lockWaitOf(scene, hart, waits[hart.id])) || [],
  );
  if (findCycle(lockWaits).length > 0)
    return hang('CPUs wait for locks that can never be released.');
  if (stuck.every(Boolean)) return hang('Every CPU waits for something that can never happen.');

  if (waits.some((wait, id) => isWorking(scene, wait, id))) {
    state.stillness = { since: machine.time, checks: 0 };
  }
  const still = machine.time - state.stillness.since;
  const isStill = ++state.stillness.checks > STILL_CHECKS && still >= STILLNESS;
  if (isStill && (lockWaits.length > 0 || isMeantToEnd(scene))) {
    const stillness = `No thread has done any work for ${formatDuration(still)} of guest time.`;
    return hang([stillness, ...describeStranded(scene)].join(' '));
  }

  const quiet = machine.time - state.progressAt;
  const tooQuiet = quiet >= Math.max(SILENCE_AFTER_FAULT, QUIET_SPELLS * state.longestQuiet);
  if (tooQuiet && state.findings.size > 0 && isMeantToEnd(scene)) {
    return hang(
      `No thread has printed, slept or exited for ${formatDuration(quiet)} of guest time.`,
    );
  }
  return null;
}

/** Threads that neither run nor sleep have been lost by the scheduler, and their state says how. */
function describeStranded(scene: Scene): string[] {
  const { threads, threadsSeen } = scene.state;
  if (threadsSeen === 0) return scene.kernel.switchAddress === null ? [] : ['None has ever run.'];
  const pidsByState = new Map<string, number[]>();
  for (const { pid, cpu, stateAddress } of threads.values()) {
    const { name, phase } = stateOf(scene, stateAddress);
    if (cpu !== null || (phase !== 'runnable' && phase !== 'running')) continue;
    pidsByState.set(name, [...(pidsByState.get(name) ?? []), pid]);
  }
  return [...pidsByState].map(([name, [pid, ...others]]) =>
    others.length === 0
      ? `pid ${pid} is ${name}, but no CPU runs it.`
      : `pid ${pid} and ${counted(others.length, 'other')} are ${name}, but no CPU runs them.`,
  );
}

/** Schedulers and interrupt handlers run in a hung kernel too, so they do not count. */
function isWorking({ state }: Scene, wait: Wait, hart: number): boolean {
  const cpu = state.cpus[hart];
  const hasBooted = state.threadsSeen > 0 || cpu.choosingSince !== Infinity;
  const inScheduler = !cpu.thread && hasBooted;
  return (
    (wait.kind === 'busy' || wait.kind === 'delay') && !inScheduler && !inInterrupt(flowOn(cpu))
  );
}

/** A kernel with user programs or a prompt may rightly wait for ever for someone to type. */
function isMeantToEnd({ state, kernel, machine }: Scene): boolean {
  const atPrompt = machine.pollingForInput || (machine.listening && state.output.start !== null);
  return kernel.announcesEnd && !state.ranUserCode && !atPrompt;
}

function timeLimit(scene: Scene, limit: GuestTime): Ending {
  const doing = awaitsInput(scene) ? 'waiting for console input' : 'still running';
  const reason = `The guest was ${doing} at the limit of ${formatDuration(limit)} of guest time.`;
  return { outcome: 'limit', reason };
}
