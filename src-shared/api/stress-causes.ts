import { firstError } from '../first-error';
import type { StressRun } from './types';

/** `unproven`, or the kind of a failed run's first error, or else its outcome. */
export function causeOf({ findings, outcome, unproven }: StressRun): string {
  if (unproven) return 'unproven';
  return firstError(findings)?.kind ?? outcome;
}

/** Failed runs by their cause, the commonest first, and each group in order of seed. */
export function groupByCause(failures: StressRun[]): StressRun[][] {
  const groups = new Map<string, StressRun[]>();
  for (const run of failures.toSorted((a, b) => a.seed - b.seed)) {
    if (!groups.has(causeOf(run))) groups.set(causeOf(run), []);
    groups.get(causeOf(run))!.push(run);
  }
  return [...groups.values()].sort((a, b) => b.length - a.length);
}
