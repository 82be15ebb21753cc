import { firstError } from '../../first-error';
import { message, type Message } from '../../messages/message';
import { messageIn } from '../../messages/verbatim';
import type { FindingKind, RunSummary } from '../../trace/run';
import type { Ruling } from '../assignment';
import type { JudgedRun } from '../run-facts';

function causeOf(summary: RunSummary): Message {
  const error = firstError(summary.findings);
  return error ? messageIn(error, 'message') : messageIn(summary, 'explanation');
}

function fail(witness: JudgedRun, reason: Message): Ruling {
  return { passed: false, reason, witness };
}

/**
 * A stale return is a later checkpoint's to find. On one CPU it brings down the odd unlucky seed,
 * which is forgiven so long as another seed gets through.
 */
function wasUnlucky(summary: RunSummary, laterFaults: FindingKind[]): boolean {
  const cause = firstError(summary.findings)?.kind;
  return summary.outcome !== 'finished' && laterFaults.some((kind) => kind === cause);
}

function turnsFault({ summary, threadsTakingTurns }: JudgedRun): Message | null {
  const { roundRobin, passed, findings } = summary;
  // Round-robin cannot be broken by a run that dies before anyone's second turn.
  if (threadsTakingTurns < 2 && !passed) {
    return message('grading.endedBeforeTurns', { cause: causeOf(summary) });
  }
  // Under an interrupt that never goes away, threads are switched in order but get nothing done.
  const timer = findings.find((finding) => finding.kind === 'timer-not-rearmed');
  if (timer) return message('grading.emptyTurns', { cause: messageIn(timer, 'message') });
  if (!roundRobin.holds) {
    return message('grading.noRoundRobin', { cause: messageIn(roundRobin, 'reason') });
  }
  return threadsTakingTurns < 2 ? message('grading.noTurns') : null;
}

/** Checkpoint 1, from one-CPU runs. What happens after the workers have taken turns is free. */
export function judgeTurns(runs: JudgedRun[]): Ruling {
  const good = runs.find((run) => !turnsFault(run));
  for (const run of runs) {
    const fault = turnsFault(run);
    const forgiven = good && wasUnlucky(run.summary, ['stale-sstatus', 'stale-sepc']);
    if (fault && !forgiven) return fail(run, fault);
  }
  const evidence = messageIn(good!.summary.roundRobin, 'reason');
  return { passed: true, reason: message('grading.turnsTaken', { evidence }), witness: good! };
}

/** Checkpoint 2, from the same runs. */
export function judgeFinish(runs: JudgedRun[]): Ruling {
  const dropped = runs.find(({ summary }) => summary.droppedToUserAt !== null);
  if (dropped) {
    const stale = dropped.summary.findings.find((finding) => finding.kind === 'stale-sstatus');
    const cause = stale ? messageIn(stale, 'message') : causeOf(dropped.summary);
    return fail(dropped, message('grading.droppedToUser', { cause }));
  }
  const good = runs.find(({ summary }) => summary.outcome === 'finished');
  const broken = runs.find(
    ({ summary }) =>
      summary.outcome !== 'finished' && !(good && wasUnlucky(summary, ['stale-sepc'])),
  );
  if (broken) {
    const { summary } = broken;
    return fail(
      broken,
      message('grading.notFinished', { seed: summary.seed, cause: causeOf(summary) }),
    );
  }
  return {
    passed: true,
    reason: message('grading.finishes', { seeds: runs.length }),
    witness: good!,
  };
}

/** Why one stress run does not count towards checkpoint 3, or null if it does. */
export function stressFault({ summary, threadsTakingTurns }: JudgedRun): Message | null {
  if (!summary.passed) return causeOf(summary);
  if (summary.outcome !== 'finished') return message('grading.shutDownEarly');
  return threadsTakingTurns < 2 ? message('grading.notPreempted') : null;
}

/** Checkpoint 3, from stress runs. */
export function judgeStress(runs: JudgedRun[]): Ruling {
  for (const run of runs) {
    const cause = stressFault(run);
    if (cause) return fail(run, message('grading.stressFails', { seed: run.summary.seed, cause }));
  }
  const reason = message('grading.stressPasses', { runs: runs.length, cpus: runs[0].summary.cpus });
  return { passed: true, reason, witness: runs[0] };
}
