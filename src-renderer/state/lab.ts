import { createContext } from 'svelte';
import type { LabClient } from '../../src-shared/api/lab-api';
import { NO_PROGRESS } from '../../src-shared/api/progress-api';
import type { AppState, Target } from '../../src-shared/api/types';
import type { Coded } from '../../src-shared/messages/message';
import { History } from './history.svelte';
import { language } from './language.svelte';
import { Presenter } from './presentation.svelte';
import { Progress } from './progress.svelte';
import { AllSources } from './all-sources.svelte';
import { CodeNavigation } from './code-navigation.svelte';
import { Breakpoints } from './debugging/breakpoints.svelte';
import { Debugger } from './debugging/debugger.svelte';
import { StopPlaces } from './debugging/stop-places.svelte';
import { ValueViews } from './debugging/value-views.svelte';
import { FileChanges } from './file-changes.svelte';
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
  readonly progress: Progress;
  readonly history: History;
  readonly presenter: Presenter;
  readonly sources: AllSources;
  readonly navigation: CodeNavigation;
  readonly fileChanges: FileChanges;
  readonly debug: Debugger;
  readonly breakpoints: Breakpoints;
  readonly stops: StopPlaces;
  readonly valueViews: ValueViews;

  constructor(
    readonly client: LabClient,
    readonly launch: AppState,
  ) {
    this.preferences = new Preferences(client, launch.preferences);
    this.workspace = new Workspace(client, launch);
    this.documents = new Documents(client, this.workspace);
    this.builds = new Builds(client, this.workspace, this.documents, this.view);
    this.session = new RunSession(client);
    this.runner = new Runner(this.session, this.workspace, this.builds, this.view);
    this.progress = new Progress(client);
    this.checks = new Checks(client, this.workspace, this.progress, this.builds, this.view);
    this.stress = new Stress(client, this.workspace, this.builds, this.view);
    this.history = new History(client, this.workspace, this.session, this.checks);
    this.presenter = new Presenter(this);
    this.sources = new AllSources(client, this.workspace, this.documents);
    this.navigation = new CodeNavigation(this.sources, this.documents, this.view);
    this.debug = new Debugger(this.session);
    this.breakpoints = new Breakpoints(this.session, this.sources);
    this.stops = new StopPlaces(this.debug, this.sources, this.documents);
    this.valueViews = new ValueViews(this.session, this.debug);
    this.fileChanges = new FileChanges(client, this.workspace, this.documents, this.breakpoints);

    client.on('notice', showNotice);
    client.on('openRequested', ({ path }) => void this.openAnything(path));
    launch.codedNotices.forEach(showNotice);
    void this.#enter();
  }

  /** Leaves the open target for the one that `open` gives. If that fails, the old one stays. */
  async switchTarget(open: () => Promise<Target>): Promise<void> {
    this.documents.locked = true;
    try {
      await Promise.all([this.documents.draftsKept(), this.builds.cancel()]);
      await open();
      this.workspace.restored = false;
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

  /** Opens whatever the system or a drop hands over. */
  openAnything(path: string): Promise<void> {
    if (!/\.plrun$/i.test(path)) return this.openTarget(path);
    return this.runner.showStored(() => this.session.openSaved(path));
  }

  /** Puts back all that is remembered of the target that has just opened. */
  async #enter(): Promise<void> {
    const { workspace, session, view } = this;
    const { kind, path } = workspace.target;
    const isStillOpen = (): boolean => workspace.target.path === path;
    for (const store of [this.builds, this.checks, this.stress, this.progress]) store.reset();
    this.navigation.reset();
    this.breakpoints.reset();
    this.history.runs = [];
    view.sideTab = 'guide';
    view.lowerTab = 'console';

    const { progress, runs } = workspace.editable
      ? await this.client.call('getProgress')
      : { progress: NO_PROGRESS, runs: [] };
    if (!isStillOpen()) return;
    this.progress.reset(workspace.editable ? path : null, progress);
    this.history.runs = runs;
    this.runner.reset(progress.window);
    view.layout = progress.window?.layout ?? 'running';
    await Promise.all([this.documents.reset(progress.window), this.sources.refresh()]);
    if (!isStillOpen()) return;
    this.breakpoints.reset(progress.window?.breakpoints);
    this.valueViews.watches = progress.window?.watches ?? [];
    workspace.restored = true;

    if (session.record || session.starting) return;
    const last = runs.at(-1);
    if (last) await session.openKept(last);
    else if (kind === 'example') await this.runner.runSmp();
  }
}

function showNotice(notice: Coded<'message'>): void {
  toasts.show(language.words.field(notice, 'message'), 'warning');
}

export const [getLab, setLab] = createContext<Lab>();
