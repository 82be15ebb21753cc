import { CHECKPOINTS, STRESS_CPUS, RUNS_IN_A_ROW } from '../../../src-shared/api/assignment';
import type {
  BuildReport,
  CheckpointResult,
  CheckResult,
  StressRun,
} from '../../../src-shared/api/types';
import { InputError } from '../../../src-shared/input-error';
import { buildFolder } from '../build/folder-kernel';
import { planRun, type BuildOptions, type FolderKernel, type KernelImage } from '../build/kernel';
import { DEFAULT_JOBS, type ThreadPool } from '../runs/thread-pool';
import type { SeedResult } from '../runs/worker';
import { judgeFinish, judgeStress, judgeTurns, stressFault, type Ruling } from './judge';
import { sweepSeeds } from './seeds';
import { stressRunOf } from './stress';

const FIRST_SEED = 1;
const ONE_CPU_RUNS = 4;

export interface CheckOptions extends BuildOptions {
  onJudged?(result: CheckpointResult): void;
}

export interface CheckOutcome {
  check: CheckResult;
  /** Checkpoint 3's runs, up to the first that fails. */
  stress: StressRun[];
}

/**
 * Judges the checkpoints in order, each with its own settings whatever the files say. Each needs
 * the one before: a kernel that never preempts would finish, and survive any stress.
 * A cancelled check holds only the checkpoints that it got to.
 */
export async function check(
  kernel: FolderKernel,
  pool: ThreadPool,
  options: CheckOptions,
): Promise<CheckOutcome> {
  const { signal } = options;
  const checkpoints: CheckpointResult[] = [];
  let stressRuns: SeedResult[] = [];

  function record(ruling: Ruling): void {
    const { number, worth, preset, cpus } = CHECKPOINTS[checkpoints.length];
    const { passed, reason, seed } = ruling;
    const witness = seed === null ? null : { preset, cpus, seed };
    const result = { number, passed, points: passed ? worth : 0, reason, witness };
    checkpoints.push(result);
    options.onJudged?.(result);
  }

  function conclude(build: BuildReport, whyRestFail?: string): CheckOutcome {
    const reason = whyRestFail ?? `Checkpoint ${checkpoints.length} must pass first.`;
    while (!signal?.aborted && checkpoints.length < CHECKPOINTS.length) {
      record({ passed: false, reason, seed: null });
    }
    const points = checkpoints.reduce((sum, checkpoint) => sum + checkpoint.points, 0);
    const check = { points, checkpoints, revision: kernel.revision, build };
    return { check, stress: stressRuns.map(stressRunOf) };
  }

  async function runSeeds(
    image: KernelImage,
    cpus: number,
    count: number,
    goOn: (result: SeedResult) => boolean,
  ): Promise<SeedResult[]> {
    const results: SeedResult[] = [];
    await sweepSeeds(planRun(image, { cpus, seed: FIRST_SEED }).spec, pool, {
      count,
      jobs: DEFAULT_JOBS,
      signal,
      onResult(result) {
        results.push(result);
        return goOn(result);
      },
    });
    return results;
  }

  pool.warm(Math.min(DEFAULT_JOBS, ONE_CPU_RUNS));
  const lab = await buildFolder(kernel, { preset: 'lab' }, options);
  if (!lab.image) return conclude(lab.build, 'The kernel does not build.');

  const oneCpu = await runSeeds(lab.image, 1, ONE_CPU_RUNS, () => true);
  for (const judge of [judgeTurns, judgeFinish]) {
    if (signal?.aborted) return conclude(lab.build);
    const ruling = judge(oneCpu);
    record(ruling);
    if (!ruling.passed) return conclude(lab.build);
  }

  const stress = await buildFolder(kernel, { preset: 'stress' }, options).catch(
    (error: unknown) => {
      if (error instanceof InputError) return error;
      throw error;
    },
  );
  if (stress instanceof InputError) return conclude(lab.build, stress.message);
  if (!stress.image) {
    return conclude(stress.build, 'The kernel does not build with the stress settings.');
  }
  stressRuns = await runSeeds(stress.image, STRESS_CPUS, RUNS_IN_A_ROW, (run) => !stressFault(run));
  if (!signal?.aborted) record(judgeStress(stressRuns));
  return conclude(lab.build);
}
