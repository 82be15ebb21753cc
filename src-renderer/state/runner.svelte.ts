import { untrack } from 'svelte';
import { STRESS_CPUS } from '../../src-shared/api/assignment';
import type { RunRequest } from '../../src-shared/api/types';
import { firstError } from '../../src-shared/first-error';
import type { RunSummary } from '../../src-shared/trace/run';
import type { View } from './view.svelte';
import type { Builds } from './builds.svelte';
import type { RunSession } from './run-session.svelte';

export type RunChoice = Omit<RunRequest, 'pace'>;

/** Holds the toolbar's settings, starts runs, and says when one has ended. */
export class Runner {
  seed = $state(1);
  preset = $state<RunRequest['preset']>('as-written');
  workers = $state<number | undefined>();
  /** What made the run on show; null for a saved run. */
  shown = $state.raw<RunChoice | null>(null);
  #starting = $state.raw<RunChoice | null>(null);
  #wantsFault = false;

  constructor(
    private readonly session: RunSession,
    private readonly builds: Builds,
    private readonly view: View,
  ) {
    $effect.root(() => {
      const summary = $derived(session.record?.summary);
      $effect(() => {
        if (summary) untrack(() => this.#ended(summary));
      });
    });
  }

  /** The CPU count of the run that is being built or is running, if there is one. */
  get busyCpus(): number | undefined {
    return (this.#starting ?? (this.session.running ? this.shown : null))?.cpus;
  }

  reset(): void {
    this.preset = 'as-written';
    this.workers = undefined;
    this.shown = null;
  }

  run(cpus = 1): Promise<void> {
    return this.#start(
      { cpus, seed: this.seed, preset: this.preset, workers: this.workers },
      false,
    );
  }

  runSmp(): Promise<void> {
    return this.run(STRESS_CPUS);
  }

  /** Repeats a run on the sources as they are now, and goes to its first fault. */
  replay(choice: RunChoice): Promise<void> {
    return this.#start(choice, true);
  }

  async openSaved(path: string): Promise<void> {
    this.#wantsFault = false;
    await this.session.openSaved(path);
    this.shown = null;
    this.builds.reset();
  }

  async #start(choice: RunChoice, wantsFault: boolean): Promise<void> {
    this.#starting = choice;
    try {
      await this.builds.attempt(async () => {
        this.#wantsFault = wantsFault;
        const build = await this.session.start(choice);
        if (build?.ok !== false) this.shown = choice;
        return build;
      });
    } finally {
      if (this.#starting === choice) this.#starting = null;
    }
  }

  #ended(summary: RunSummary): void {
    const failed = !summary.passed && summary.outcome !== 'stopped';
    if (failed || this.#wantsFault) this.view.sideTab = 'happened';
    const fault = firstError(summary.findings) ?? summary.ending[0];
    if (failed && fault && this.#wantsFault) this.session.reveal(fault.time, fault.cpu);
  }
}
