import type { BuildReport, Witness } from '../../../src-shared/api/types';
import type { PresetName, Trial } from '../../../src-shared/assignments';
import type { JudgedRun } from '../../../src-shared/assignments/run-facts';
import type { RunRecord } from '../../../src-shared/trace/trace';
import { buildFolder } from '../build/folder-kernel';
import {
  planRun,
  type BuildOptions,
  type FolderKernel,
  type KernelImage,
  type PlannedRun,
} from '../build/kernel';
import { emptyRecording, recordRun } from '../runs/recording';
import type { SeedResult } from '../runs/seed-run';
import type { ThreadPool } from '../runs/thread-pool';
import { SeedScheduler } from './seed-scheduler';

const FIRST_SEED = 1;

type Built = { build: BuildReport; image: KernelImage | null };

/**
 * Builds and runs all the trials of a check. They start at once, before it is known whether the
 * checkpoints that come first will pass, so that no core waits for another.
 */
export class Trials {
  private readonly builds = new Map<PresetName, Promise<Built>>();
  private readonly results = new Map<Trial, SeedResult[]>();
  private readonly records = new Map<SeedResult, Promise<RunRecord>>();
  private readonly building = new AbortController();
  private readonly scheduler: SeedScheduler;
  private readonly onAbort = (): void => this.building.abort(this.options.signal?.reason);

  constructor(
    private readonly trials: Trial[],
    kernel: FolderKernel,
    private readonly pool: ThreadPool,
    private readonly options: BuildOptions & { jobs: number },
  ) {
    options.signal?.throwIfAborted();
    options.signal?.addEventListener('abort', this.onAbort);
    // One build follows another, and so finds most of its objects in the cache. The longest trial
    // decides how long the check takes, so its build comes first.
    const longestFirst = trials.toSorted((a, b) => b.seeds - a.seeds);
    let previous: Promise<unknown> = Promise.resolve();
    for (const preset of new Set(longestFirst.map((trial) => trial.preset))) {
      const built = previous.then(() =>
        buildFolder(kernel, { preset }, { ...options, signal: this.building.signal }),
      );
      this.builds.set(preset, built);
      previous = built.catch(() => {});
    }
    const sweeps = trials.map((trial) => {
      const results: SeedResult[] = [];
      this.results.set(trial, results);
      return {
        spec: this.plan(trial, FIRST_SEED).then(
          (plan) => plan && plan.spec,
          () => null,
        ),
        count: trial.seeds,
        keepFirst: true,
        onResult(result: SeedResult): boolean {
          results.push(result);
          return !trial.isDecidedBy?.(result);
        },
      };
    });
    this.scheduler = new SeedScheduler(sweeps, pool, options);
  }

  async buildOf({ preset }: Trial): Promise<BuildReport> {
    return (await this.builds.get(preset)!).build;
  }

  /** In order of seed, up to the first that decides the trial. */
  async runsOf(trial: Trial): Promise<JudgedRun[]> {
    await this.scheduler.ended[this.trials.indexOf(trial)];
    return this.results.get(trial)!;
  }

  witnessOf(run: JudgedRun): Witness {
    const { preset, cpus, input } = this.find((candidate) => candidate === run).trial;
    return { preset, cpus, seed: run.summary.seed, ...(input !== undefined && { input }) };
  }

  /** The whole of a run, for its pictures. */
  replay({ preset, cpus, seed, input }: Witness): Promise<RunRecord> {
    const { trial, result } = this.find(
      ({ summary }, trial) =>
        summary.seed === seed &&
        trial.preset === preset &&
        trial.cpus === cpus &&
        trial.input === input,
    );
    if (!this.records.has(result)) this.records.set(result, this.record(trial, result));
    return this.records.get(result)!;
  }

  /** Ends whatever is still being built or run. */
  close(): void {
    this.options.signal?.removeEventListener('abort', this.onAbort);
    this.building.abort();
    this.scheduler.cancel();
  }

  private find(matches: (run: SeedResult, trial: Trial) => boolean): {
    trial: Trial;
    result: SeedResult;
  } {
    for (const [trial, results] of this.results) {
      const result = results.find((run) => matches(run, trial));
      if (result) return { trial, result };
    }
    throw new Error('the check made no such run');
  }

  private async plan(trial: Trial, seed: number): Promise<PlannedRun | null> {
    const { image } = await this.builds.get(trial.preset)!;
    return image && planRun(image, { ...trial, seed });
  }

  private async record(trial: Trial, { summary, batches }: SeedResult): Promise<RunRecord> {
    const plan = (await this.plan(trial, summary.seed))!;
    if (!batches) return recordRun(plan, this.pool);
    const recording = emptyRecording(plan.info, plan.spec.elf);
    for (const batch of batches) recording.trace.append(batch);
    return { ...recording, summary };
  }
}
