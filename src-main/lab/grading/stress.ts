import type { Disk } from '../../../emulator/devices/disk';
import type { StressResult, StressRun } from '../../../src-shared/api/types';
import {
  DEFAULT_STRESS,
  recogniseAssignment,
  type Assignment,
  type StressFault,
} from '../../../src-shared/assignments';
import type { JudgedRun } from '../../../src-shared/assignments/run-facts';
import { messageIn } from '../../../src-shared/messages/verbatim';
import { ENGLISH } from '../../../src-shared/messages/words';
import { buildImage, planRun, type BuildOptions, type Kernel } from '../build/kernel';
import { MAX_STRESS_RUNS } from '../common/limits';
import { DEFAULT_JOBS, type ThreadPool } from '../runs/thread-pool';
import { SeedScheduler } from './seed-scheduler';

export interface StressOptions extends BuildOptions {
  seed: number;
  /** Null keeps going until a seed fails. */
  runs: number | null;
  jobs?: number;
  disk?: Partial<Disk>;
  onRun(run: StressRun): void;
}

function faultOf(run: JudgedRun, assignment: Assignment | null): StressFault | null {
  if (assignment)
    return assignment.stress?.faultOf(run, assignment.presets?.stress ?? null) ?? null;
  // An ELF is known for the assignment's kernel only by its last line. Any other has no workers to count.
  const { outcome, noTimeline } = run.summary;
  return outcome === 'finished' && !noTimeline ? DEFAULT_STRESS.faultOf(run, null) : null;
}

/** The one definition of a pass, for `stress` and for a checkpoint that is judged under stress. */
export function stressRunOf(run: JudgedRun, assignment: Assignment | null): StressRun {
  const { seed, outcome, passed, findings } = run.summary;
  const fault = faultOf(run, assignment);
  const explanation = fault?.unproven ? fault.reason : messageIn(run.summary, 'explanation');
  return {
    seed,
    outcome,
    passed: passed && !fault,
    ...ENGLISH.coded({ explanation }),
    findings,
    ...(fault?.unproven && { unproven: true }),
  };
}

/** Builds once with the assignment's stress settings, and then runs many seeds. */
export async function stress(
  kernel: Kernel,
  pool: ThreadPool,
  options: StressOptions,
): Promise<StressResult> {
  const { seed, disk, jobs = DEFAULT_JOBS, signal } = options;
  const assignment = kernel.kind === 'folder' ? recogniseAssignment(kernel.sources) : null;
  const { cpus } = assignment?.stress ?? DEFAULT_STRESS;
  const building = buildImage(kernel, { preset: 'stress' }, options).catch((error: unknown) =>
    signal?.aborted ? { build: null, image: null } : Promise.reject(error),
  );
  const runs: StressRun[] = [];
  const sweep = {
    spec: building.then(({ image }) => image && planRun(image, { cpus, seed, disk }).spec),
    count: options.runs ?? MAX_STRESS_RUNS,
    onResult(result: JudgedRun): boolean {
      const run = stressRunOf(result, assignment);
      runs.push(run);
      options.onRun(run);
      return run.passed || options.runs !== null;
    },
  };
  await new SeedScheduler([sweep], pool, { jobs, signal }).ended[0];
  const passed = runs.length > 0 && runs.every((run) => run.passed);
  return { passed, cancelled: signal?.aborted ?? false, runs, build: (await building).build };
}
