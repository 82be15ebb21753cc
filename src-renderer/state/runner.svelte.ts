import type { RunChoice, WindowState } from '../../src-shared/api/progress-api';
import type { PresetName } from '../../src-shared/assignments';
import type { Builds } from './builds.svelte';
import type { Presentation } from './presentation.svelte';
import type { RunSession } from './run-session.svelte';
import type { View } from './view.svelte';
import type { Workspace } from './workspace.svelte';

/** Holds the toolbar's settings, and starts runs with them. */
export class Runner {
  seed = $state(1);
  preset = $state<PresetName>('as-written');
  workers = $state<number | undefined>();
  #starting = $state.raw<RunChoice | null>(null);
  #wantsFault = false;

  constructor(
    private readonly session: RunSession,
    private readonly workspace: Workspace,
    private readonly builds: Builds,
    private readonly view: View,
  ) {}

  /** The CPU count of the run that is being built or is running, if there is one. */
  get busyCpus(): number | undefined {
    return (this.#starting ?? (this.session.running ? this.session.record?.choice : null))?.cpus;
  }

  reset(remembered: WindowState | null): void {
    const settings = this.workspace.assignment?.presets ? remembered : null;
    this.seed = remembered?.seed ?? 1;
    this.preset = settings?.preset ?? 'as-written';
    this.workers = settings?.workers;
    this.#wantsFault = false;
  }

  run(cpus = 1): Promise<void> {
    const { seed, preset, workers } = this;
    return this.#start({ cpus, seed, preset, workers }, false);
  }

  runSmp(): Promise<void> {
    return this.run(this.workspace.smpCpus);
  }

  /** Repeats a run on the sources as they are now, and goes to its first fault. */
  replay(choice: RunChoice): Promise<void> {
    return this.#start(choice, true);
  }

  /** Shows a run that is not made now, by way of `open`. */
  async showStored(open: () => Promise<void>): Promise<void> {
    this.#wantsFault = false;
    await open();
    this.builds.reset();
  }

  /** Brings the result forward where there is something to read. */
  noteEnd({ run, findings }: Presentation): void {
    const summary = run.summary!;
    const failed = !summary.passed && summary.outcome !== 'stopped';
    const { isGraded, target } = this.workspace;
    const guideFollowsRun = target.kind === 'example' || (isGraded && !target.hasShell);
    if (failed || this.#wantsFault || !guideFollowsRun) this.view.sideTab = 'happened';
    const [first] = findings;
    const fault = first?.finding.severity === 'error' ? first.finding : summary.ending[0];
    if (!failed || !fault || !this.#wantsFault) return;
    // A cursor would take the editor to the faulty line, which the student has not asked to see.
    if (first?.detail === 'what') this.session.viewport.closeIn(run.trace, fault.time, fault.cpu);
    else this.session.reveal(fault.time, fault.cpu);
  }

  async #start(choice: RunChoice, wantsFault: boolean): Promise<void> {
    this.#starting = choice;
    if (this.workspace.target.hasShell && !wantsFault) this.view.showLowerTab('console');
    try {
      await this.builds.attempt(() => {
        this.#wantsFault = wantsFault;
        return this.session.start(choice);
      });
    } finally {
      if (this.#starting === choice) this.#starting = null;
    }
  }
}
