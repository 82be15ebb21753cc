import type { LabClient } from '../../src-shared/api/lab-api';
import {
  MAX_CHECKED_REVISIONS,
  NO_PROGRESS,
  type Detail,
  type Progress as Values,
  type WindowState,
} from '../../src-shared/api/progress-api';
import type { CheckResult } from '../../src-shared/api/types';
import { toasts } from './toasts.svelte';

/** What is remembered of the open workspace. A change shows at once and is then stored. */
export class Progress {
  values = $state.raw(NO_PROGRESS);
  /** The workspace's path. Null where nothing is stored, as for the example. */
  #workspace: string | null = null;

  constructor(private readonly client: LabClient) {}

  reset(workspace: string | null = null, values = NO_PROGRESS): void {
    this.#workspace = workspace;
    this.values = values;
  }

  showHints(checkpoint: number, count: number): void {
    this.#change({ hints: { ...this.values.hints, [checkpoint]: count } });
  }

  showFault(kind: string, detail: Detail): void {
    this.#change({ faults: { ...this.values.faults, [kind]: detail } });
  }

  /** A revision that is checked again keeps its place, which says when it first passed. */
  noteCheck({ revision, checkpoints }: CheckResult): void {
    const passed = checkpoints.filter((result) => result.passed).map(({ number }) => number);
    const check = { revision, passed };
    const { checks } = this.values;
    const index = checks.findIndex((other) => other.revision === revision);
    const all = index < 0 ? [...checks, check] : checks.with(index, check);
    this.#change({ checks: all.slice(-MAX_CHECKED_REVISIONS) });
  }

  noteWindow(window: WindowState): void {
    this.#change({ window });
  }

  #change(changes: Partial<Values>): void {
    const values = { ...this.values, ...changes };
    if (JSON.stringify(values) === JSON.stringify(this.values)) return;
    this.values = values;
    const workspace = this.#workspace;
    if (workspace === null) return;
    this.client
      .call('updateProgress', { workspace, changes })
      .catch((error) => toasts.error(error));
  }
}
