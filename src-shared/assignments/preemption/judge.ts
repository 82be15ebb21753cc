import { firstError } from '../../first-error';
import { message, type Message } from '../../messages/message';
import { messageIn } from '../../messages/verbatim';
import type { FindingKind } from '../../trace/run';
import type { Preset, Ruling, StressFault } from '../assignment';
import { causeOf, fail, missingCpus, withFirstError } from '../reasons';
import type { JudgedRun } from '../run-facts';
import {
  cpusNotPreempting,
  fastTicks,
  missingWorkers,
  noRoundRobin,
  slowTicks,
  threadsTakingTurns,
  unfinishedWorkers,
} from './proof';
import { PRESETS } from './settings';

const LAB = PRESETS.lab.defines;

export const STALE_RETURNS: FindingKind[] = ['stale-sstatus', 'stale-sepc'];

/** Whether the run did not finish, and its first error is of one of these kinds. */
export function endedBy({ summary }: JudgedRun, kinds: FindingKind[]): boolean {
  const cause = firstError(summary.findings)?.kind;
  return summary.outcome !== 'finished' && kinds.some((kind) => kind === cause);
}

export function turnsFault(run: JudgedRun): Message | null {
  const { summary } = run;
  // Round-robin cannot be broken by a run that dies before anyone's second turn.
  if (threadsTakingTurns(run) < 2 && summary.outcome !== 'finished') {
    return message('grading.endedBeforeTurns', { cause: causeOf(summary) });
  }
  // Under an interrupt that never goes away, threads are switched in order but get nothing done.
  const timer = summary.findings.find((finding) => finding.kind === 'timer-not-rearmed');
  if (timer) return message('grading.emptyTurns', { cause: messageIn(timer, 'message') });
  const shortfall =
    slowTicks(run, LAB.TICKS_PER_SEC) ?? missingWorkers(run, LAB.NTHREAD) ?? noRoundRobin(run);
  // A stale return is a later checkpoint's fault, and explains none of these.
  return shortfall && (endedBy(run, STALE_RETURNS) ? shortfall : withFirstError(shortfall, run));
}

/**
 * Checkpoint 1, from one-CPU runs. What happens after the workers have taken turns does not count.
 * A stale return can end a seed before that, which is forgiven if another seed gets far enough.
 */
export function judgeTurns(runs: JudgedRun[]): Ruling {
  const good = runs.find((run) => !turnsFault(run));
  for (const run of runs) {
    const fault = turnsFault(run);
    if (fault && !(good && endedBy(run, STALE_RETURNS))) return fail(run, fault);
  }
  const evidence = messageIn(good!.summary.roundRobin, 'reason');
  const reason = message('grading.turnsTaken', { evidence });
  const warning = fastTicks(good!, LAB.TICKS_PER_SEC);
  return { passed: true, reason, witness: good!, warnings: warning ? [warning] : [] };
}

/** Checkpoint 2, from the same runs. A seed that a stale `sepc` ends is forgiven in the same way. */
export function judgeFinish(runs: JudgedRun[]): Ruling {
  const dropped = runs.find(({ summary }) => summary.droppedToUserAt !== null);
  if (dropped)
    return fail(dropped, message('grading.droppedToUser', { cause: whyDropped(dropped) }));

  const good = runs.find(({ summary }) => summary.outcome === 'finished');
  for (const run of runs) {
    const { outcome, seed } = run.summary;
    if (outcome === 'finished') {
      const shortfall = unfinishedWorkers(run);
      if (shortfall) return fail(run, shortfall);
    } else if (!(good && endedBy(run, ['stale-sepc']))) {
      return fail(run, message('grading.notFinished', { seed, cause: causeOf(run.summary) }));
    }
  }
  const reason = message('grading.finishes', { seeds: runs.length });
  return { passed: true, reason, witness: good! };
}

/** A stale `sepc` often comes first, but does not change the mode. */
function whyDropped({ summary }: JudgedRun): Message {
  const cause = firstError(summary.findings.filter(({ kind }) => kind !== 'stale-sepc'));
  return cause ? messageIn(cause, 'message') : causeOf(summary);
}

/** Why a run does not pass the stress test, or null if it does. An ELF's settings are unknown. */
export function stressFault(run: JudgedRun, preset: Preset | null): StressFault | null {
  const { summary } = run;
  if (summary.outcome !== 'finished') {
    if (!summary.passed) return { reason: causeOf(summary), unproven: false };
    return { reason: message('grading.endedEarly'), unproven: true };
  }
  const shortfall =
    missingCpus(run) ??
    (preset && slowTicks(run, preset.defines.TICKS_PER_SEC)) ??
    (preset && missingWorkers(run, preset.defines.NTHREAD)) ??
    unfinishedWorkers(run) ??
    cpusNotPreempting(run);
  if (shortfall) return { reason: withFirstError(shortfall, run), unproven: true };
  if (!summary.passed) return { reason: causeOf(summary), unproven: false };
  const unfair = noRoundRobin(run);
  return unfair && { reason: unfair, unproven: true };
}

/** Checkpoint 3. The one-CPU runs count too: the earlier checkpoints let some errors pass. */
export function judgeStress(stress: JudgedRun[], oneCpu: JudgedRun[]): Ruling {
  for (const run of stress) {
    const cause = stressFault(run, PRESETS.stress)?.reason;
    if (cause) return fail(run, message('grading.stressFails', { seed: run.summary.seed, cause }));
  }
  const faulty = oneCpu.find(({ summary }) => !summary.passed);
  if (faulty) {
    const { summary } = faulty;
    return fail(
      faulty,
      message('grading.errorOnOneCpu', { seed: summary.seed, cause: causeOf(summary) }),
    );
  }
  const reason = message('grading.stressPasses', {
    runs: stress.length,
    cpus: stress[0].summary.cpus,
  });
  return { passed: true, reason, witness: stress[0] };
}
