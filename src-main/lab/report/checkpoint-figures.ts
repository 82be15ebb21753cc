import type { CheckpointResult } from '../../../src-shared/api/types';
import type { Assignment } from '../../../src-shared/assignments';
import type { Words } from '../../../src-shared/messages/words';
import { outcomeOf, verdictOf, type Caption } from '../../../src-shared/paint/captions';
import { consoleSvg } from '../../../src-shared/paint/console-svg';
import type { FigureSpec } from '../../../src-shared/paint/figure-spec';
import type { Picture } from '../../../src-shared/paint/svg-surface';
import { timelineSvg } from '../../../src-shared/paint/timeline-svg';
import { consoleExcerpt } from '../../../src-shared/trace/console-excerpt';
import { closingRange } from '../../../src-shared/trace/opening';
import type { RunRecord } from '../../../src-shared/trace/trace';

export interface Figures {
  timeline: Picture;
  console: Picture;
}

/**
 * The pictures of the run that shows a checkpoint's result. Where it passed, they leave out what
 * that checkpoint is not about: notes, and the faults of later checkpoints.
 */
export function checkpointFigures(
  assignment: Assignment,
  { number, passed }: CheckpointResult,
  record: RunRecord,
  words: Words,
): Figures {
  const index = assignment.checkpoints.findIndex((checkpoint) => checkpoint.number === number);
  const [before, checkpoint] = [assignment.checkpoints[index - 1], assignment.checkpoints[index]];
  const summary = record.summary!;
  const errors = summary.findings.filter(({ severity }) => severity === 'error');
  const shown = { ...record, summary: { ...summary, findings: passed ? [] : errors } };
  // The student sees the preview, so a failure must not give its own cause away.
  const spec: FigureSpec = { causes: false };
  if (passed) {
    const isExpected = checkpoint.expectedEnding?.isShownBy(summary) ?? false;
    spec.outcomes = [passingOutcome(record, number, isExpected, words)];
    spec.roundRobin = verdictOf(record, words)?.tone === 'success';
    // The checkpoint before this one has shown the middle of the same run.
    if (before?.trials[0] === checkpoint.trials[0]) spec.range = closingRange(record);
  }
  return {
    timeline: timelineSvg([shown], spec, words),
    console: consoleSvg(record, { ranges: consoleExcerpt(record.trace) }, words),
  };
}

function passingOutcome(
  record: RunRecord,
  number: number,
  isExpected: boolean,
  words: Words,
): Caption {
  const summary = words.translate(record.summary!);
  const { report, figures } = words.text;
  const ending = summary.endReason ?? '';
  if (summary.passed) return outcomeOf(record, words)!;
  if (isExpected && summary.outcome === 'panic') {
    const detail = report.expectedPanicDetail({ ending, number });
    return { tone: 'success', headline: report.expectedPanic, detail };
  }
  return {
    tone: isExpected ? 'success' : 'accent',
    headline: figures[summary.outcome],
    detail: ending,
  };
}
