import {
  DEFAULT_ASSIGNMENT,
  recogniseAssignment,
  type Checkpoint,
  type Ruling,
  type Trial,
} from '../../../src-shared/assignments';
import type { JudgedRun } from '../../../src-shared/assignments/run-facts';
import type {
  BuildReport,
  CheckpointResult,
  CheckResult,
  StressRun,
} from '../../../src-shared/api/types';
import { InputError } from '../../../src-shared/input-error';
import { message, type Message } from '../../../src-shared/messages/message';
import { ENGLISH } from '../../../src-shared/messages/words';
import { buildFolder } from '../build/folder-kernel';
import { planRun, type BuildOptions, type FolderKernel } from '../build/kernel';
import { DEFAULT_JOBS, type ThreadPool } from '../runs/thread-pool';
import { explainFailure } from '../storage/failure';
import { sweepSeeds } from './seeds';
import { spoilerIn } from './spoiler';
import { stressRunOf } from './stress';

const FIRST_SEED = 1;

export interface CheckOptions extends BuildOptions {
  onJudged?(result: CheckpointResult): void;
}

export interface CheckOutcome {
  check: CheckResult;
  /** The stress runs, up to the first that fails. */
  stress: StressRun[];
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
  const { signal } = options;
  const assignment = recogniseAssignment(kernel.sources) ?? DEFAULT_ASSIGNMENT;
  const checkpoints: CheckpointResult[] = [];
  const runsOf = new Map<Trial, JudgedRun[]>();
  let build: BuildReport | undefined;

  const refuse = (reason: Message): Ruling => ({ passed: false, reason, witness: null });

  async function rule({ needs, trials: [trial], judge }: Checkpoint): Promise<Ruling> {
    if (build && !build.ok) return refuse(message('grading.doesNotBuild'));
    if (needs.some((number) => !checkpoints[number - 1].passed)) {
      const { number } = checkpoints.find(({ passed }) => !passed)!;
      return refuse(message('grading.needsEarlier', { number }));
    }
    if (runsOf.has(trial)) return judge(runsOf.get(trial)!);

    const built = await buildFolder(kernel, trial, options).catch((error: unknown) => {
      if (build && error instanceof InputError) return error;
      throw error;
    });
    if (built instanceof InputError) return refuse(explainFailure(built));
    if (!build || !built.image) build = built.build;
    if (!built.image) {
      const forStress = trial.preset === 'stress';
      return refuse(message(forStress ? 'grading.doesNotBuildForStress' : 'grading.doesNotBuild'));
    }
    const runs: JudgedRun[] = [];
    runsOf.set(trial, runs);
    await sweepSeeds(planRun(built.image, { cpus: trial.cpus, seed: FIRST_SEED }).spec, pool, {
      count: trial.seeds,
      jobs: DEFAULT_JOBS,
      signal,
      onResult(run) {
        runs.push(run);
        return !trial.isDecidedBy?.(run);
      },
    });
    return signal?.aborted ? refuse(message('storage.cancelled')) : judge(runs);
  }

  pool.warm(Math.min(DEFAULT_JOBS, assignment.checkpoints[0].trials[0].seeds));
  for (const checkpoint of assignment.checkpoints) {
    const ruling = await rule(checkpoint);
    const { passed, reason, witness } = ruling;
    if (signal?.aborted) break;
    const { preset, cpus } = checkpoint.trials[0];
    const result = {
      number: checkpoint.number,
      passed,
      points: passed ? checkpoint.points : 0,
      ...ENGLISH.coded({ reason }),
      spoiler: spoilerIn(assignment, ruling),
      witness: witness && { preset, cpus, seed: witness.summary.seed },
    };
    checkpoints.push(result);
    options.onJudged?.(result);
  }
  const points = checkpoints.reduce((sum, checkpoint) => sum + checkpoint.points, 0);
  const { revision } = kernel;
  const stress = [...runsOf].flatMap(([{ preset }, runs]) => (preset === 'stress' ? runs : []));
  return {
    check: {
      assignment: assignment.id,
      points,
      checkpoints,
      revision,
      build: build!,
      warnings: [],
    },
    stress: stress.map(stressRunOf),
  };
}
