import type { RunSummary } from './trace/run';

/** Among findings, the cause of a failed run; among diagnostics, that of a failed build. */
export function firstError<Item extends { severity: string }>(items: Item[]): Item | undefined {
  return items.find(({ severity }) => severity === 'error');
}

export function whyItFailed(
  run: Pick<RunSummary, 'findings' | 'explanation'> & { unproven?: true },
): string {
  if (run.unproven) return run.explanation;
  return firstError(run.findings)?.message ?? run.explanation;
}
