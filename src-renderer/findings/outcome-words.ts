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
