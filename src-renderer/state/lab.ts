import { createContext } from 'svelte';
import type { LabClient } from '../../src-shared/api/lab-api';
import type { AppState, Target } from '../../src-shared/api/types';
import { Checks } from './checks.svelte';
import { toasts } from './toasts.svelte';
import { Documents } from './documents.svelte';
import { Builds } from './builds.svelte';
import { RunSession } from './run-session.svelte';
import { Stress } from './stress.svelte';
import { Runner } from './runner.svelte';
import { Workspace } from './workspace.svelte';
import { Preferences } from './preferences.svelte';
import { View } from './view.svelte';

/** The window's stores, wired together. Components find it with `getLab`. */
export class Lab {
  readonly view = new View();
  readonly preferences: Preferences;
  readonly workspace: Workspace;
  readonly documents: Documents;
  readonly builds: Builds;
  readonly session: RunSession;
  readonly runner: Runner;
  readonly checks: Checks;
  readonly stress: Stress;

  constructor(
    readonly client: LabClient,
    readonly launch: AppState,
  ) {
    this.preferences = new Preferences(client, launch.preferences);
    this.workspace = new Workspace(client, launch);
    this.documents = new Documents(client, this.workspace);
    this.builds = new Builds(client, this.documents, this.view);
    this.session = new RunSession(client);
    this.runner = new Runner(this.session, this.builds, this.view);
    this.checks = new Checks(client, this.workspace, this.builds, this.view);
    this.stress = new Stress(client, this.workspace, this.builds, this.view);

    client.on('notice', ({ message }) => toasts.show(message, 'warning'));
    for (const notice of launch.notices) toasts.show(notice, 'warning');
    void this.#enter();
  }

  /** Leaves the open target for the one that `open` gives. If that fails, the old one stays. */
  async switchTarget(open: () => Promise<Target>): Promise<void> {
    this.documents.locked = true;
    try {
      await Promise.all([this.documents.draftsKept(), this.builds.cancel()]);
      await open();
      await this.workspace.refresh();
    } finally {
      this.documents.locked = false;
    }
    this.session.clear();
    this.view.dialog = null;
    void this.#enter();
  }

  openTarget(path: string | null): Promise<void> {
    return this.switchTarget(() => this.client.call('openTarget', { path }));
  }

  async #enter(): Promise<void> {
    const { kind } = this.workspace.target;
    for (const store of [this.builds, this.runner, this.checks, this.stress]) store.reset();
    if (kind === 'elf') this.view.layout = 'running';
    this.view.sideTab = 'guide';
    this.view.showLowerTab('console');
    await this.documents.reset();
    if (kind === 'example') await this.runner.runSmp();
  }
}

export const [getLab, setLab] = createContext<Lab>();
