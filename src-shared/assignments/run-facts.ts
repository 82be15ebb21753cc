import type { RunSummary } from '../trace/run';

/** A run boiled down to what grading needs, so that its events never leave the worker thread. */
export interface JudgedRun {
  summary: RunSummary;
  /** How many threads were preempted, came back, and were preempted again. */
  threadsTakingTurns: number;
}
