import type { LabClient } from '../../src-shared/api/lab-api';
import type { CheckpointResult } from '../../src-shared/api/types';
import type { View } from './view.svelte';
import type { Builds } from './builds.svelte';
import type { Workspace } from './workspace.svelte';
import { GUIDES } from '../panels/checkpoints/guide-text';

/** The checkpoints' results, and how much of the guide the student has asked to see. */
export class Checks {
  /** The checkpoint that the guide is about. */
  selected = $state(1);
  /** For each checkpoint, the number of hints shown; one more than it has shows the answer. */
  revealed = $state<Record<number, number>>({});
  /** The results so far of the check in progress. */
  #arriving = $state.raw<CheckpointResult[] | null>(null);

  constructor(
    private readonly client: LabClient,
    private readonly workspace: Workspace,
    private readonly builds: Builds,
    private readonly view: View,
  ) {
    client.on('checkpointJudged', (result) => {
      if (this.#arriving) this.#arriving = [...this.#arriving, result];
    });
  }

  get running(): boolean {
    return this.#arriving !== null;
  }

  get results(): CheckpointResult[] {
    return this.#arriving ?? this.workspace.target.lastCheck?.checkpoints ?? [];
  }

  get points(): number {
    return this.results.reduce((sum, { points }) => sum + points, 0);
  }

  resultOf(number: number): CheckpointResult | undefined {
    return this.results.find((result) => result.number === number);
  }

  reset(): void {
    this.revealed = {};
    this.#selectNext();
  }

  async check(): Promise<void> {
    this.#arriving = [];
    try {
      await this.builds.attempt(async () => (await this.client.call('check')).build);
      await this.workspace.refresh();
    } finally {
      this.#arriving = null;
    }
    if (this.builds.failed) return;
    this.#selectNext();
    this.view.sideTab = 'guide';
  }

  #selectNext(): void {
    this.selected =
      GUIDES.find(({ number }) => !this.resultOf(number)?.passed)?.number ?? GUIDES.length;
  }
}
