import type { StressRun } from '../../src-shared/api/types';
import { firstError } from '../../src-shared/first-error';
import { headlineOf } from '../findings/outcome-words';

export interface Cause {
  title: string;
  runs: StressRun[];
}

export function causeOf(run: StressRun): string {
  return firstError(run.findings)?.title ?? headlineOf(run);
}

/** Failed runs by their first cause, the commonest first, and each group in order of seed. */
export function groupByCause(failures: StressRun[]): Cause[] {
  const groups = new Map<string, Cause>();
  for (const run of failures.toSorted((a, b) => a.seed - b.seed)) {
    const key = firstError(run.findings)?.kind ?? run.outcome;
    if (!groups.has(key)) groups.set(key, { title: causeOf(run), runs: [] });
    groups.get(key)!.runs.push(run);
  }
  return [...groups.values()].sort((a, b) => b.runs.length - a.runs.length);
}
