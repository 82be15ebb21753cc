import { SvelteMap } from 'svelte/reactivity';
import type { LabClient } from '../../src-shared/api/lab-api';
import type { StressRun } from '../../src-shared/api/types';
import type { View } from './view.svelte';
import { messageOf } from './toasts.svelte';
import type { Builds } from './builds.svelte';
import type { Workspace } from './workspace.svelte';

/** The grid of a long search shows only its latest batches of seeds. */
const MOST_BATCHES = 8;

export type StressMode = 'batch' | 'until-failure';

/** The stress test in progress, or the last one. */
export class Stress {
  running = $state(false);
  mode = $state<StressMode>('batch');
  error = $state<string | null>(null);
  cancelled = $state(false);
  /** Of the sources that were tested. */
  revision = $state('');
  failures = $state.raw<StressRun[]>([]);
  /** By each seed's distance from the first. */
  readonly #runs = new SvelteMap<number, StressRun>();
  #firstSeed = $state(0);
  #furthest = $state(0);

  constructor(
    private readonly client: LabClient,
    private readonly workspace: Workspace,
    private readonly builds: Builds,
    private readonly view: View,
  ) {
    client.on('stressRunEnded', (run) => {
      if (this.running) this.#add(run);
    });
  }

  get done(): number {
    return this.#runs.size;
  }

  /** A cell has no run until its seed is done. */
  get cells(): { seed: number; run?: StressRun }[] {
    const batchSize = this.workspace.stress.runs;
    const batches = this.mode === 'batch' ? 1 : Math.floor(this.#furthest / batchSize) + 1;
    const end = batches * batchSize;
    const length = Math.min(end, MOST_BATCHES * batchSize);
    const cells = Array.from({ length }, (_, index) => {
      const distance = end - length + index;
      return { seed: (this.#firstSeed + distance) >>> 0, run: this.#runs.get(distance) };
    });
    return this.running ? cells : cells.filter(({ run }) => run);
  }

  reset(): void {
    this.#runs.clear();
    this.#furthest = 0;
    this.failures = [];
    this.error = null;
    this.cancelled = false;
  }

  async start(seed: number, mode: StressMode): Promise<void> {
    this.reset();
    this.#firstSeed = seed;
    this.mode = mode;
    this.running = true;
    this.view.showLowerTab('stress');
    try {
      await this.builds.attempt(async () => {
        this.revision = this.workspace.target.revision;
        const result = await this.client.call('stress', {
          seed,
          runs: mode === 'batch' ? this.workspace.stress.runs : null,
        });
        this.cancelled = result.cancelled;
        return result.build;
      });
    } catch (error) {
      this.error = messageOf(error);
    } finally {
      this.running = false;
    }
  }

  #add(run: StressRun): void {
    const distance = (run.seed - this.#firstSeed) >>> 0;
    this.#runs.set(distance, run);
    this.#furthest = Math.max(this.#furthest, distance);
    if (!run.passed) this.failures = [...this.failures, run];
  }
}
