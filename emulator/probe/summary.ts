import { firstError } from '../../src-shared/first-error';
import type { Evidence, Finding, RoundRobinVerdict, RunSummary } from '../../src-shared/trace/run';
import type { Hart } from '../cpu/hart';
import type { Wait } from '../machine/wait';
import { callerPlaces, callStack, tellingPlace } from './call-stack';
import { fatalPanic } from './console';
import { lockEvidence } from './findings/deadlock';
import { isStuck, lockWaitOf } from './locks';
import { judgeTurns } from './round-robin';
import type { Scene } from './scene';
import type { Ending, Panic } from './state';
import { describeCause, describePlace, describeRunner, describeWho, sentence } from './wording';

/** What the machine itself can tell of a run that has ended; a replay may add to its findings. */
export type Conclusion = Omit<RunSummary, 'findings' | 'passed' | 'seed'> & { failed: boolean };

export function conclude(scene: Scene, cause: Ending): Conclusion {
  const { state, machine, kernel } = scene;
  const { outcome, reason, failed = false } = settle(scene, cause);
  const showsCpus = outcome === 'panic' || outcome === 'hang' || outcome === 'limit';
  return {
    outcome,
    failed,
    explanation: reason,
    ending: showsCpus
      ? machine.harts
          .flatMap((hart) => describeCpu(scene, hart) ?? [])
          .sort((a, b) => a.cpu - b.cpu)
      : [],
    cpus: machine.harts.length,
    instructions: machine.instructions,
    endTime: machine.time,
    roundRobin: judgeRoundRobin(scene),
    droppedToUserAt: state.droppedToUserAt,
    noTimeline: kernel.noTimeline,
  };
}

export function summarize(
  { failed, ...conclusion }: Conclusion,
  findings: Finding[],
  seed: number,
): RunSummary {
  const error = firstError(findings);
  const endedWell = !failed && ['finished', 'shutdown'].includes(conclusion.outcome);
  let { explanation } = conclusion;
  if (error) {
    const fault = error.title.replace(/^(A|An|The|Every)\b/, (word) => word.toLowerCase());
    explanation += endedWell
      ? ` But it survived by luck, so the run fails: ${fault}.`
      : ` First cause: ${fault}.`;
  }
  return { ...conclusion, passed: endedWell && !error, explanation, seed, findings };
}

/** What a kernel has said of itself counts for more than how its machine came to a stop. */
function settle(scene: Scene, cause: Ending): Ending {
  const { panics, announcedEnd } = scene.state;
  const panic = fatalPanic(panics);
  if (panic) return { outcome: 'panic', reason: explainPanic(scene, panic) };
  if (!announcedEnd || cause.failed) return cause;
  return {
    outcome: 'finished',
    reason: 'The kernel reached `init ends!` with no unexpected panic.',
  };
}

function explainPanic(scene: Scene, { spot, message, source, complaint, traps }: Panic): string {
  const words = complaint && /^kernel panic$/i.test(message) ? complaint : message;
  const opening = `CPU ${spot.cpu} panicked${source ? ` at ${source}` : ''}${words ? `: \`${words}\`` : ''}.`;
  const fault = traps.find(({ interrupt, fromUser }) => !interrupt && !fromUser) ?? traps.at(-1);
  if (fault?.interrupt && !fault.fromUser && traps.at(-2)?.interrupt) {
    const what = `${describeRunner(fault)} had taken ${describeCause(fault.cause, true)}`;
    return `${opening} ${sentence(what)} in ${scene.where(fault.pc)}, because interrupts were on inside a handler.`;
  }
  if (!fault || fault.interrupt || (fault.fromUser && scene.state.droppedToUserAt === null)) {
    return opening;
  }
  const mode = fault.fromUser ? ', in user mode' : '';
  const what = `${describeRunner(fault)} had met ${describeCause(fault.cause, false)}`;
  return `${opening} ${sentence(what)} in ${scene.where(fault.pc)}${mode}.`;
}

function describeCpu(scene: Scene, hart: Hart): Evidence | null {
  const { state, machine, kernel } = scene;
  const panic = state.panics.find((candidate) => candidate.hart === hart.id);
  if (panic) {
    const [place] = callerPlaces(kernel, panic.calls);
    const message = `${describeWho(panic.spot)} panicked in ${describePlace(place)}: \`${panic.message}\`.`;
    return scene.evidence(panic.spot, message, place);
  }
  const wait = machine.waitOf(hart);
  if (wait.kind === 'off') return null;
  const lockWait = lockWaitOf(scene, hart, wait);
  if (lockWait) return lockEvidence(scene, lockWait);

  const spot = scene.spot(hart);
  const place = tellingPlace(kernel, callStack(scene, hart));
  const remark = isStuck(scene, wait) ? ', where no interrupt can reach it' : '';
  const message = `${describeWho(spot)} ${describeWait(scene, wait)} in ${describePlace(place)}${remark}.`;
  return scene.evidence(spot, message, place);
}

function describeWait({ machine }: Scene, wait: Wait): string {
  if (wait.kind === 'delay') return 'waits for time to pass';
  if (wait.kind === 'wfi') return 'waits for an interrupt';
  if (wait.kind !== 'loop') return 'is running';
  if (wait.wakesOnInput && machine.pollingForInput) return 'waits for console input';
  return wait.polled.length > 0 ? 'waits for memory to change' : 'loops for ever';
}

function judgeRoundRobin({ state, machine, kernel }: Scene): RoundRobinVerdict {
  if (!kernel.layout) {
    const reason = 'Round-robin cannot be judged without a timeline.';
    return {
      holds: false,
      reason,
      preemptions: 0,
      ticks: state.turns.ticks,
      longestWait: 0,
      breach: null,
    };
  }
  const choosingSince = Math.min(...state.cpus.map((cpu) => cpu.choosingSince));
  const verdict = judgeTurns(state.turns, state.closing?.since ?? machine.time, choosingSince);
  const storm = state.findings.get('timer-not-rearmed')?.finding;
  if (!storm || !verdict.holds) return verdict;
  const { time, cpu, pid } = storm;
  const reason = 'Threads get no time to run, because a tick is always due when their turn comes.';
  return { ...verdict, holds: false, reason, breach: { time, cpu, pid } };
}
