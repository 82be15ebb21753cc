import type {
  BuildReport,
  CheckpointResult,
  CheckResult,
  StressRun,
  Witness,
} from '../../../src-shared/api/types';
import {
  ASSIGNMENTS,
  recogniseAssignment,
  type Assignment,
  type Checkpoint,
  type Ruling,
} from '../../../src-shared/assignments';
import { InputError } from '../../../src-shared/input-error';
import { message, type Message } from '../../../src-shared/messages/message';
import { messageIn } from '../../../src-shared/messages/verbatim';
import { ENGLISH } from '../../../src-shared/messages/words';
import type { RunSummary } from '../../../src-shared/trace/run';
import type { RunRecord } from '../../../src-shared/trace/trace';
import type { BuildOptions, FolderKernel } from '../build/kernel';
import { plainBytes, type Sources } from '../build/sources';
import { DEFAULT_JOBS, type ThreadPool } from '../runs/thread-pool';
import { explainFailure } from '../storage/failure';
import { spoilerIn } from './spoiler';
import { stressRunOf } from './stress';
import { Trials } from './trials';

export interface CheckOptions extends BuildOptions {
  /** The sources as first opened, to tell whether the course's tests have been changed. */
  originals?: Sources;
  jobs?: number;
  onJudged?(result: CheckpointResult): void;
}

export interface CheckOutcome {
  check: CheckResult;
  /** The stress runs, up to the first that fails. */
  stress: StressRun[];
  /** All that is known of the run that shows each checkpoint's result, by checkpoint number. */
  summaries: Map<number, RunSummary>;
  /** The whole of one of those runs. */
  replay(witness: Witness): Promise<RunRecord>;
}

function assignmentOf({ name, sources }: FolderKernel): Assignment {
  const assignment = recogniseAssignment(sources);
  if (assignment) return assignment;
  const files = ASSIGNMENTS.map(({ keyFile }) => keyFile).reverse();
  throw new InputError(message('grading.noAssignment', { name, files }));
}

function changedTests({ testFiles }: Assignment, sources: Sources, originals?: Sources): Message[] {
  return testFiles.flatMap((file) => {
    const [now, before] = [sources.get(file), originals?.get(file)];
    const changed =
      now && before && Buffer.compare(plainBytes(file, now), plainBytes(file, before));
    return changed ? message('grading.testChanged', { file }) : [];
  });
}

function unjudged(reason: Message): Ruling {
  return { passed: false, reason, witness: null };
}

/**
 * Judges the checkpoints in order, each with its own settings whatever the files say.
 * A cancelled check holds only the checkpoints that it got to.
 */
export async function check(
  kernel: FolderKernel,
  pool: ThreadPool,
  options: CheckOptions,
): Promise<CheckOutcome> {
  const { signal, jobs = DEFAULT_JOBS } = options;
  const assignment = assignmentOf(kernel);
  const allTrials = [...new Set(assignment.checkpoints.flatMap(({ trials }) => trials))];
  const trials = new Trials(allTrials, kernel, pool, { ...options, jobs });
  const checkpoints: CheckpointResult[] = [];
  const summaries = new Map<number, RunSummary>();
  const warnings = changedTests(assignment, kernel.sources, options.originals);
  let stress: StressRun[] = [];
  let build: BuildReport;

  async function rule(checkpoint: Checkpoint): Promise<Ruling> {
    if (!build.ok) return unjudged(message('grading.doesNotBuild'));
    const failed = checkpoints.filter(({ passed }) => !passed);
    if (failed.some(({ number }) => checkpoint.needs.includes(number))) {
      return unjudged(message('grading.needsEarlier', { number: failed[0].number }));
    }
    const runs = [];
    for (const trial of checkpoint.trials) {
      const built = await trials.buildOf(trial).catch(keepInputError);
      if (built instanceof InputError) return unjudged(explainFailure(built));
      if (!built.ok) {
        build = built;
        return unjudged(message('grading.doesNotBuildForStress'));
      }
      const ofTrial = await trials.runsOf(trial);
      if (signal?.aborted) return unjudged(message('storage.cancelled'));
      if (trial.preset === 'stress') stress = ofTrial.map((run) => stressRunOf(run, assignment));
      runs.push(ofTrial);
    }
    return checkpoint.judge(...runs);
  }

  function record({ number, points }: Checkpoint, ruling: Ruling): void {
    const { passed, reason, witness } = ruling;
    const spoiler = spoilerIn(assignment, ruling);
    const result = {
      number,
      passed,
      points: passed ? points : 0,
      ...ENGLISH.coded({ reason }),
      ...(spoiler && { spoiler }),
      witness: witness && trials.witnessOf(witness),
    };
    if (witness) summaries.set(number, witness.summary);
    warnings.push(...(ruling.warnings ?? []));
    checkpoints.push(result);
    options.onJudged?.(result);
  }

  try {
    build = await trials.buildOf(allTrials[0]);
    for (const checkpoint of assignment.checkpoints) {
      const ruling = await rule(checkpoint);
      if (signal?.aborted) break;
      record(checkpoint, ruling);
    }
  } finally {
    trials.close();
  }
  const fromBuild = (build.warnings ?? []).map((warning) => messageIn(warning, 'message'));
  const check = {
    assignment: assignment.id,
    points: checkpoints.reduce((sum, { points }) => sum + points, 0),
    checkpoints,
    revision: kernel.revision,
    build,
    warnings: [...fromBuild, ...warnings].map((warning) => ENGLISH.coded({ message: warning })),
  };
  return { check, stress, summaries, replay: (witness) => trials.replay(witness) };
}

/** A setting that cannot be applied fails one checkpoint, and leaves the others their points. */
function keepInputError(error: unknown): InputError {
  if (error instanceof InputError) return error;
  throw error;
}
