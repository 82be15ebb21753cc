import type { LabClient } from '../../src-shared/api/lab-api';
import type { AppState, Target } from '../../src-shared/api/types';

/** What is open, and what was open before. */
export class Workspace {
  target: Target;
  recent: AppState['recent'];

  constructor(
    private readonly client: LabClient,
    launch: AppState,
  ) {
    this.target = $state.raw(launch.target);
    this.recent = $state.raw(launch.recent);
    client.on('sourcesChanged', ({ target }) => (this.target = target));
  }

  get editable(): boolean {
    return this.target.kind === 'workspace';
  }

  async refresh(): Promise<void> {
    ({ target: this.target, recent: this.recent } = await this.client.call('getState'));
  }
}
