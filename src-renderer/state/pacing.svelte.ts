import type { LabClient } from '../../src-shared/api/lab-api';
import type { Pace } from '../../src-shared/api/types';

export const PACES: Pace[] = [null, 1, 0.1, 0.01];

/** How fast runs are played. The pace is kept for the next run, but a pause is not. */
export class Pacing {
  pace = $state<Pace>(null);
  paused = $state(false);

  constructor(
    private readonly client: LabClient,
    private readonly liveRunId: () => number | null,
  ) {}

  async choose(pace: Pace): Promise<void> {
    this.pace = pace;
    await this.#apply();
  }

  async togglePause(): Promise<void> {
    this.paused = !this.paused && this.liveRunId() !== null;
    await this.#apply();
  }

  async #apply(): Promise<void> {
    const runId = this.liveRunId();
    if (runId === null) return;
    await this.client.call('setPace', { runId, pace: this.paused ? 0 : this.pace });
  }
}
