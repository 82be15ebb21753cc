import type { LabClient } from '../../src-shared/api/lab-api';
import type { CheckpointResult, CheckResult } from '../../src-shared/api/types';
import { currentCheckpoint } from '../../src-shared/assignments';
import { standingOf, type Standing } from './assessment';
import type { Builds } from './builds.svelte';
import type { Progress } from './progress.svelte';
import type { View } from './view.svelte';
import type { Workspace } from './workspace.svelte';

/** The checkpoints' results, and the checks that bring them up to date. */
export class Checks {
  /** The checkpoint that the student chose to read about, until the next one is reached. */
  #chosen = $state<number | null>(null);
  /** The results so far of a check that the student asked for. */
  #arriving = $state.raw<CheckpointResult[] | null>(null);
  #inBackground = $state(0);

  constructor(
    private readonly client: LabClient,
    private readonly workspace: Workspace,
    private readonly progress: Progress,
    private readonly builds: Builds,
    private readonly view: View,
  ) {
    client.on('checkpointJudged', (result) => {
      if (this.#arriving) this.#arriving = [...this.#arriving, result];
    });
  }

  /** Whether a check that the student asked for is in progress. */
  get requested(): boolean {
    return this.#arriving !== null;
  }

  get running(): boolean {
    return this.requested || this.#inBackground > 0;
  }

  /** The last whole check, which may be of older sources. */
  get last(): CheckResult | null {
    const { lastCheck, assignment } = this.workspace.target;
    return lastCheck?.assignment === assignment ? lastCheck : null;
  }

  /** The checkpoint that the student is on; null once all have passed. */
  get current(): number | null {
    const { assignment } = this.workspace;
    return (
      assignment && (currentCheckpoint(assignment, this.last?.checkpoints ?? [])?.number ?? null)
    );
  }

  /** The checkpoint that the guide is about. */
  get selected(): number | undefined {
    return this.#chosen ?? this.current ?? this.workspace.assignment?.checkpoints.at(-1)?.number;
  }

  select(number: number): void {
    this.#chosen = number;
    this.view.sideTab = 'guide';
  }

  /** The newest result, from the check in progress if that has got so far. */
  resultOf(number: number): CheckpointResult | undefined {
    const results = [...(this.#arriving ?? []), ...(this.last?.checkpoints ?? [])];
    return results.find((result) => result.number === number);
  }

  isJudging(number: number): boolean {
    return this.running && !this.#arriving?.some((result) => result.number === number);
  }

  hasEverPassed(number: number): boolean {
    return this.progress.values.checks.some(({ passed }) => passed.includes(number));
  }

  standingOf(revision: string): Standing | null {
    const { assignment } = this.workspace;
    return assignment && standingOf(assignment, this.progress.values.checks, revision);
  }

  reset(): void {
    this.#chosen = null;
  }

  /** Saves, checks, and shows the guide. */
  async check(): Promise<void> {
    this.#arriving = [];
    try {
      await this.builds.attempt(async () => (await this.client.call('check')).build);
      await this.workspace.refresh();
    } finally {
      this.#arriving = null;
    }
    if (this.builds.failed) return;
    this.#chosen = null;
    this.view.sideTab = 'guide';
  }

  /** Checks a revision that was just run, if it is still on disk. The next run ends this check. */
  async catchUp(revision: string): Promise<void> {
    const { isGraded, target } = this.workspace;
    const isWanted = revision === target.revision && revision !== this.last?.revision;
    if (!isGraded || !isWanted || this.requested) return;
    const before = this.current;
    this.#inBackground++;
    try {
      if (await this.client.call('checkInBackground')) await this.workspace.refresh();
    } finally {
      this.#inBackground--;
    }
    if (this.current !== before) this.#chosen = null;
  }
}
