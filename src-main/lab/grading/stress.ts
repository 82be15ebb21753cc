import type { Disk } from '../../../emulator/devices/disk';
import { DEFAULT_STRESS } from '../../../src-shared/assignments';
import type { StressResult, StressRun } from '../../../src-shared/api/types';
import { buildImage, planRun, type BuildOptions, type Kernel } from '../build/kernel';
import { MAX_STRESS_RUNS } from '../common/limits';
import { DEFAULT_JOBS, type ThreadPool } from '../runs/thread-pool';
import type { SeedResult } from '../runs/seed-run';
import { sweepSeeds } from './seeds';

export interface StressOptions extends BuildOptions {
  seed: number;
  /** Null keeps going until a seed fails. */
  runs: number | null;
  jobs?: number;
  disk?: Partial<Disk>;
  onRun(run: StressRun): void;
}

export function stressRunOf({ summary }: SeedResult): StressRun {
  const { seed, outcome, passed, explanation, findings } = summary;
  return { seed, outcome, passed, explanation, findings };
}

/** Builds once with the handout's stress settings, then runs one seed after another on 4 CPUs. */
export async function stress(
  kernel: Kernel,
  pool: ThreadPool,
  options: StressOptions,
): Promise<StressResult> {
  const { seed, disk, jobs = DEFAULT_JOBS, signal } = options;
  const count = options.runs ?? MAX_STRESS_RUNS;
  pool.warm(Math.min(jobs, count));
  const { build, image } = await buildImage(kernel, { preset: 'stress' }, options).catch(
    (error: unknown) => (signal?.aborted ? { build: null, image: null } : Promise.reject(error)),
  );
  if (!image) return { passed: false, cancelled: signal?.aborted ?? false, runs: [], build };

  const runs: StressRun[] = [];
  await sweepSeeds(planRun(image, { cpus: DEFAULT_STRESS.cpus, seed, disk }).spec, pool, {
    count,
    jobs,
    signal,
    onResult(result) {
      const run = stressRunOf(result);
      runs.push(run);
      options.onRun(run);
      return run.passed || options.runs !== null;
    },
  });
  const passed = runs.length > 0 && runs.every((run) => run.passed);
  return { passed, cancelled: signal?.aborted ?? false, runs, build };
}
