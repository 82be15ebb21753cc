import type { StressRun } from '../../src-shared/api/types';
import { firstError } from '../../src-shared/first-error';
import type { Outcome } from '../../src-shared/trace/run';

const HEADLINES: Record<Outcome, string> = {
  finished: 'The kernel finished',
  panic: 'The kernel panicked',
  hang: 'The kernel hung',
  shutdown: 'The kernel shut down',
  limit: 'The run met a limit',
  stopped: 'You stopped the run',
};

export function headlineOf({ outcome, passed }: { outcome: Outcome; passed: boolean }): string {
  return outcome === 'finished' && !passed
    ? 'It finished, but it is not right'
    : HEADLINES[outcome];
}

export function causeInWords(run: StressRun): string {
  return firstError(run.findings)?.title ?? headlineOf(run);
}
