import type { LabClient } from '../../src-shared/api/lab-api';
import type { HandinState } from '../../src-shared/api/progress-api';
import type { AppState, Target } from '../../src-shared/api/types';
import {
  assignmentById,
  DEFAULT_STRESS,
  type Assignment,
  type PresetName,
  type StressSettings,
} from '../../src-shared/assignments';
import { language } from './language.svelte';

/** What is open, and what was open before. */
export class Workspace {
  target: Target;
  recent: AppState['recent'];
  /** False until all that is remembered of the target has been put back. */
  restored = $state(false);
  handin = $state<HandinState>('none');
  /** The assignment's settings as the files have them. */
  #written = $state.raw<Record<string, number>>({});

  constructor(
    private readonly client: LabClient,
    launch: AppState,
  ) {
    this.target = $state.raw(launch.target);
    this.recent = $state.raw(launch.recent);
    client.on('sourcesChanged', ({ target }) => (this.target = target));
  }

  get name(): string {
    return this.target.kind === 'example' ? language.text.workspaces.example : this.target.name;
  }

  get editable(): boolean {
    return this.target.kind === 'workspace';
  }

  get assignment(): Assignment | null {
    return assignmentById(this.target.assignment);
  }

  /** Whether there are checkpoints to pass and a hand-in to make. */
  get isGraded(): boolean {
    return this.editable && this.assignment !== null;
  }

  /** How many CPUs Run SMP has. */
  get smpCpus(): number {
    return this.target.defaultCpus > 1 ? this.target.defaultCpus : this.stress.cpus;
  }

  get stress(): StressSettings {
    return this.assignment?.stress ?? DEFAULT_STRESS;
  }

  /** The values that a run with these settings is built with, by the name of their `#define`. */
  valuesOf(preset: PresetName, workers?: number): Record<string, number> {
    const { presets, workersDefine } = this.assignment ?? {};
    return {
      ...this.#written,
      ...(preset !== 'as-written' && presets?.[preset].defines),
      ...(workersDefine && workers !== undefined && { [workersDefine]: workers }),
    };
  }

  /** Those values in words, as `8 workers`. */
  captionsOf(values: Record<string, number>): string[] {
    return Object.entries(this.assignment?.defines ?? {})
      .filter(([name]) => name in values)
      .map(([name, { caption }]) => language.words.say(caption(values[name])));
  }

  async refresh(): Promise<void> {
    ({ target: this.target, recent: this.recent } = await this.client.call('getState'));
  }

  async setBuildByMake(allowed: boolean): Promise<void> {
    this.target = await this.client.call('setBuildByMake', { allowed });
  }

  async refreshSettings(): Promise<void> {
    this.#written = this.assignment?.presets ? await this.client.call('getWrittenSettings') : {};
  }

  async refreshHandin(): Promise<void> {
    this.handin = this.isGraded ? await this.client.call('getHandinState') : 'none';
  }
}
