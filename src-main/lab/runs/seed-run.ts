import type { RunSummary } from '../../../src-shared/trace/run';
import type { RunDriver } from './run-driver';

/** All that grading needs of a run, so that its events need not leave the worker thread. */
export interface SeedResult {
  summary: RunSummary;
  /** How many threads were preempted, came back, and were preempted again. */
  threadsTakingTurns: number;
}

export function runSeed(driver: RunDriver, seed: number): SeedResult {
  driver.restart(seed);
  const preempted = new Set<number>();
  const preemptedAgain = new Set<number>();
  for (;;) {
    const { batch, summary } = driver.advance(Infinity);
    for (const event of batch.events) {
      if (event.type !== 'leave' || event.end !== 'preempted') continue;
      (preempted.has(event.pid) ? preemptedAgain : preempted).add(event.pid);
    }
    if (summary) return { summary, threadsTakingTurns: preemptedAgain.size };
  }
}
