import type { FindingKind, RunSummary } from '../trace/run';
import type { Assignment, Checkpoint, TaughtFault } from './assignment';

export function fullPoints({ checkpoints }: Assignment): number {
  return checkpoints.reduce((sum, { points }) => sum + points, 0);
}

/** The first checkpoint that has not passed, or null once all have. */
export function currentCheckpoint(
  { checkpoints }: Assignment,
  results: readonly { number: number; passed: boolean }[],
): Checkpoint | null {
  const passed = results.filter((result) => result.passed).map((result) => result.number);
  return checkpoints.find(({ number }) => !passed.includes(number)) ?? null;
}

/** The last checkpoint whose expected ending this one run shows. Only a check gives points. */
export function checkpointShownBy(
  { checkpoints }: Assignment,
  summary: RunSummary,
): Checkpoint | null {
  return checkpoints.findLast(({ expectedEnding }) => expectedEnding?.isShownBy(summary)) ?? null;
}

/** The checkpoint in which a kind of finding is mended, or null if the assignment is not about it. */
export function taughtFaultOf(
  { checkpoints }: Assignment,
  kind: FindingKind,
): { checkpoint: Checkpoint; fault: TaughtFault } | null {
  for (const checkpoint of checkpoints) {
    const fault = checkpoint.faults.find((candidate) => candidate.kind === kind);
    if (fault) return { checkpoint, fault };
  }
  return null;
}
