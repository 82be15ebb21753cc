import type { CheckpointChoices } from '../../../src-shared/api/report-api';
import type { CheckpointResult } from '../../../src-shared/api/types';
import { assignmentById, type Assignment } from '../../../src-shared/assignments';
import type { Language } from '../../../src-shared/messages/language';
import { ENGLISH, loadWords, type Words } from '../../../src-shared/messages/words';
import type { CheckOutcome } from '../grading/check';
import { checkpointFigures, type Figures } from './checkpoint-figures';
import type { EarlyRun, ReportStore } from './store';

/** One run as the report shows it. Its sentence and its pictures are of the same run. */
export interface Evidence extends Figures {
  /** Null for an early run that the first release kept. */
  reason: string | null;
  revision: string;
  seed: number;
  /** When an early run was kept. Null for a run of the current code. */
  keptAt: number | null;
}

export interface CheckpointSection {
  number: number;
  passed: boolean;
  points: number;
  /** Why the current code passes or fails. */
  reason: string;
  note: string;
  /** Null where no run was made. */
  evidence: Evidence | null;
  /** Where the checkpoint fails now, the run by which it once passed. */
  earlierPass: Evidence | null;
}

/** A preview is made again after each change to a note, and its figures stay the same. */
const drawn = new WeakMap<CheckpointResult, Partial<Record<Language, Figures>>>();

export function assignmentOf({ check }: CheckOutcome): Assignment {
  return assignmentById(check.assignment)!;
}

async function figuresOf(
  outcome: CheckOutcome,
  result: CheckpointResult,
  words: Words,
): Promise<Figures> {
  const known = drawn.get(result) ?? {};
  drawn.set(result, known);
  known[words.language] ??= checkpointFigures(
    assignmentOf(outcome),
    result,
    await outcome.replay(result.witness!),
    words,
  );
  return known[words.language]!;
}

/** Whether the current code's run ends as the handout says that this checkpoint's does. */
function showsEnding(outcome: CheckOutcome, number: number): boolean {
  const checkpoint = assignmentOf(outcome).checkpoints.find((other) => other.number === number);
  const summary = outcome.summaries.get(number);
  return !!summary && !!checkpoint?.expectedEnding?.isShownBy(summary);
}

/** The first release noted only whether the run passed. One that did not had the expected panic. */
function showedEnding(early: EarlyRun): boolean {
  return early.showsEnding ?? !early.runPassed;
}

/**
 * Keeps the pictures of each checkpoint's first pass, or of the first that ends as the handout says.
 * Only an assignment with such endings needs them, because later code no longer shows those.
 */
export async function keepEarlyRuns(store: ReportStore, outcome: CheckOutcome): Promise<void> {
  if (!assignmentOf(outcome).checkpoints.some(({ expectedEnding }) => expectedEnding)) return;
  const { firstPasses } = await store.firstPasses.read();
  for (const result of outcome.check.checkpoints) {
    const { number, passed, witness, reason, codes } = result;
    const shows = showsEnding(outcome, number);
    const isEnough = (kept: EarlyRun): boolean =>
      kept.checkpoint === number && (showedEnding(kept) || !shows);
    if (!passed || !witness || firstPasses.some(isEnough)) continue;
    const early: EarlyRun = {
      checkpoint: number,
      revision: outcome.check.revision,
      seed: witness.seed,
      time: Date.now(),
      runPassed: outcome.summaries.get(number)?.passed ?? false,
      showsEnding: shows,
      result: { reason, codes },
      ...(await figuresOf(outcome, result, ENGLISH)),
      translations: { zh: await figuresOf(outcome, result, await loadWords('zh')) },
    };
    await store.firstPasses.change((stored) => {
      if (stored.firstPasses.some(isEnough)) return stored;
      return {
        firstPasses: [...stored.firstPasses.filter((kept) => kept.checkpoint !== number), early],
      };
    });
  }
}

function earlyEvidence(early: EarlyRun, words: Words): Evidence {
  const { revision, seed, time, result, translations } = early;
  const { timeline, console } = translations?.[words.language] ?? early;
  const reason = result ? words.field(result, 'reason') : null;
  return { timeline, console, reason, revision, seed, keptAt: time };
}

/** The current code's run is used, unless only the early one shows the ending or the student chose that. */
export async function checkpointSection(
  outcome: CheckOutcome,
  result: CheckpointResult,
  { early, choices }: { early?: EarlyRun; choices?: CheckpointChoices },
  words: Words,
): Promise<CheckpointSection> {
  const { number, passed, points, witness, spoiler } = result;
  const { revision } = outcome.check;
  const reason = spoiler ? words.field(spoiler, 'observation') : words.field(result, 'reason');
  const section = { number, passed, points, reason, note: choices?.note ?? '' };
  const isNeeded = early && showedEnding(early) && !showsEnding(outcome, number);
  const run = choices?.run ?? (isNeeded ? 'early' : 'current');
  if (passed && early && run === 'early') {
    return { ...section, evidence: earlyEvidence(early, words), earlierPass: null };
  }
  const evidence = witness && {
    ...(await figuresOf(outcome, result, words)),
    reason,
    revision,
    seed: witness.seed,
    keptAt: null,
  };
  return {
    ...section,
    evidence,
    earlierPass: !passed && early ? earlyEvidence(early, words) : null,
  };
}
