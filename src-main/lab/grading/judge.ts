import { firstError, whyItFailed } from '../../../src-shared/first-error';
import type { FindingKind, RunSummary } from '../../../src-shared/trace/run';
import type { SeedResult } from '../runs/worker';

export interface Ruling {
  passed: boolean;
  reason: string;
  /** The run that shows it. */
  seed: number | null;
}

function fail({ seed }: RunSummary, reason: string): Ruling {
  return { passed: false, reason, seed };
}

/**
 * A stale return is a later checkpoint's to find. On one CPU it brings down the odd unlucky seed,
 * which is forgiven so long as another seed gets through.
 */
function wasUnlucky(summary: RunSummary, laterFaults: FindingKind[]): boolean {
  const cause = firstError(summary.findings)?.kind;
  return summary.outcome !== 'finished' && laterFaults.some((kind) => kind === cause);
}

function turnsFault({ summary, threadsTakingTurns }: SeedResult): string | null {
  const { roundRobin, passed, findings } = summary;
  // Round-robin cannot be broken by a run that dies before anyone's second turn.
  if (threadsTakingTurns < 2 && !passed) {
    return `The run ended before the workers had taken turns. ${whyItFailed(summary)}`;
  }
  // Under an interrupt that never goes away, threads are switched in order but get nothing done.
  const timer = findings.find((finding) => finding.kind === 'timer-not-rearmed');
  if (timer) return `The workers get no time in their turns. ${timer.message}`;
  if (!roundRobin.holds) return `Round-robin does not hold. ${roundRobin.reason}`;
  return threadsTakingTurns < 2 ? 'No two workers were preempted in turn.' : null;
}

/** Checkpoint 1, from one-CPU runs. What happens after the workers have taken turns is free. */
export function judgeTurns(results: SeedResult[]): Ruling {
  const good = results.find((result) => !turnsFault(result))?.summary;
  for (const result of results) {
    const fault = turnsFault(result);
    const forgiven = good && wasUnlucky(result.summary, ['stale-sstatus', 'stale-sepc']);
    if (fault && !forgiven) return fail(result.summary, fault);
  }
  const reason = `The workers take turns on one CPU. ${good!.roundRobin.reason}`;
  return { passed: true, reason, seed: good!.seed };
}

/** Checkpoint 2, from the same runs. */
export function judgeFinish(results: SeedResult[]): Ruling {
  const summaries = results.map((result) => result.summary);
  const dropped = summaries.find((summary) => summary.droppedToUserAt !== null);
  if (dropped) {
    const stale = dropped.findings.find((finding) => finding.kind === 'stale-sstatus');
    return fail(dropped, `A thread dropped to U-mode. ${stale?.message ?? whyItFailed(dropped)}`);
  }
  const good = summaries.find((summary) => summary.outcome === 'finished');
  const broken = summaries.find(
    (summary) => summary.outcome !== 'finished' && !(good && wasUnlucky(summary, ['stale-sepc'])),
  );
  if (broken) {
    return fail(
      broken,
      `Seed ${broken.seed} does not reach \`init ends!\`. ${whyItFailed(broken)}`,
    );
  }
  const reason = `It reaches \`init ends!\` on one CPU, and never drops to U-mode in ${results.length} seeds.`;
  return { passed: true, reason, seed: good!.seed };
}

/** Why one stress run does not count towards checkpoint 3, or null if it does. */
export function stressFault({ summary, threadsTakingTurns }: SeedResult): string | null {
  if (!summary.passed) return whyItFailed(summary);
  if (summary.outcome !== 'finished') return 'It shut down before `init ends!`.';
  return threadsTakingTurns < 2 ? 'It finished, but the workers were not preempted.' : null;
}

/** Checkpoint 3, from stress runs. */
export function judgeStress(results: SeedResult[]): Ruling {
  for (const result of results) {
    const fault = stressFault(result);
    if (fault) return fail(result.summary, `Stress seed ${result.summary.seed} fails. ${fault}`);
  }
  const reason = `${results.length} stress runs in a row pass on 4 CPUs.`;
  return { passed: true, reason, seed: results[0].summary.seed };
}
