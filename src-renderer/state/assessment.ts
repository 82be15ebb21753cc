import type { CheckedRevision, RunChoice } from '../../src-shared/api/progress-api';
import { taughtFaultOf, type Assignment, type Checkpoint } from '../../src-shared/assignments';
import { firstError } from '../../src-shared/first-error';
import type { RunSummary } from '../../src-shared/trace/run';

/** Where one revision of the sources stands in an assignment. */
export interface Standing {
  /** The last checkpoint that passed together with all before it. */
  reached: Checkpoint | null;
  /** The first that did not pass. */
  next: Checkpoint | null;
  /** Whether no earlier revision had passed `reached`. */
  isNew: boolean;
}

/** What one run means for the student. */
export type Assessment =
  /** The checkpoints say nothing about this run, so its own outcome stands. */
  | { kind: 'plain' }
  /** It failed as the assignment expects at some stage, but the stage is not known yet. */
  | { kind: 'unchecked' }
  | { kind: 'reached' | 'not-yet'; checkpoint: Checkpoint };

/** Null for a revision that has not been checked. `checks` is oldest first. */
export function standingOf(
  { checkpoints }: Assignment,
  checks: CheckedRevision[],
  revision: string,
): Standing | null {
  const passed = checks.find((check) => check.revision === revision)?.passed;
  if (!passed) return null;
  const next = checkpoints.find(({ number }) => !passed.includes(number)) ?? null;
  const reached = checkpoints[(next ? checkpoints.indexOf(next) : checkpoints.length) - 1] ?? null;
  const firstToPass = reached && checks.find((check) => check.passed.includes(reached.number));
  return { reached, next, isNew: firstToPass?.revision === revision };
}

/** Judges a run by the checkpoint that the student is on. Only a check decides which that is. */
export function assess(
  assignment: Assignment,
  standing: Standing | null,
  summary: RunSummary,
  choice: RunChoice | null,
): Assessment {
  const error = firstError(summary.findings);
  const mendedIn = error && taughtFaultOf(assignment, error.kind)?.checkpoint;
  const isUnexpected = !summary.passed && !mendedIn;
  const wasCutShort = ['stopped', 'idle'].includes(summary.outcome);
  if (isUnexpected || wasCutShort) return { kind: 'plain' };
  if (!standing) return { kind: summary.passed ? 'plain' : 'unchecked' };

  const { reached, next, isNew } = standing;
  if (!next) return summary.passed ? { kind: 'reached', checkpoint: reached! } : { kind: 'plain' };
  if (!reached) return { kind: 'not-yet', checkpoint: next };

  // The first run that shows a checkpoint is a success, even if it ends in the next one's fault.
  // After further edits, or under the next one's own settings, the student is working on that one.
  const triesNext = hasSettingsOf(next, choice) && !hasSettingsOf(reached, choice);
  const endsInLaterFault = isNew && !!mendedIn && mendedIn.number > reached.number;
  return !triesNext && (summary.passed || endsInLaterFault)
    ? { kind: 'reached', checkpoint: reached }
    : { kind: 'not-yet', checkpoint: next };
}

function hasSettingsOf({ trials: [trial] }: Checkpoint, choice: RunChoice | null): boolean {
  return choice?.preset === trial.preset && choice.cpus === trial.cpus;
}
