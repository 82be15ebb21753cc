import type { LabClient } from '../../src-shared/api/lab-api';
import type { KeptRun, RunChoice } from '../../src-shared/api/progress-api';
import type { BuildReport } from '../../src-shared/api/types';
import type { EventBatch, GuestTime } from '../../src-shared/trace/events';
import type { RunInfo } from '../../src-shared/trace/run';
import { Trace, type RunRecord } from '../../src-shared/trace/trace';
import { toasts } from './toasts.svelte';
import { saveFile } from './deliver';
import { language } from './language.svelte';
import { Pacing } from './pacing.svelte';
import { Viewport } from './viewport.svelte';

/** How many runs stay in memory. A workspace's history has the older ones. */
const MOST_RUNS = 5;
/** At full speed, drawing every frame would only take the CPU from the run. */
const FULL_SPEED_REDRAW_MS = 100;

/** Replaced by a new object whenever its trace has grown, which is how the panels hear of that. */
export interface Run extends RunRecord {
  id: number;
  /** Why the run could not go on, for a reason that is not the kernel's. */
  error: string | null;
  /** Null for a saved run from a file, which need not be of this workspace. */
  choice: RunChoice | null;
  /** Its id in the workspace's history, once it is there. */
  keptId: string | null;
}

/** A moment of one run, on a CPU and in a thread, so that it has a place on both kinds of lane. */
export interface Cursor {
  runId: number;
  time: GuestTime;
  cpu: number;
  pid: number;
}

/** The runs in the window, and what all panels share about them. */
export class RunSession {
  /** Oldest first; the last is the one on show. */
  runs = $state.raw<Run[]>([]);
  cursor = $state.raw<Cursor | null>(null);
  /** Whether the live run's kernel only waits for a key. */
  awaitsInput = $state(false);
  #comparedId = $state<number | null>(null);
  #starts = $state(0);
  #publishing = false;
  #redrawIsDue = false;
  /** A stored run that is on its way to be compared, and so must not replace the one on show. */
  #awaitedForCompare: RunInfo | null = null;

  readonly record = $derived(this.runs.at(-1) ?? null);
  readonly compared = $derived(this.runs.find(({ id }) => id === this.#comparedId) ?? null);
  /** What the timeline shows, from the top down. */
  readonly stacked = $derived([this.compared, this.record].filter((run) => run !== null));
  /** What the console, the inspector and the table show: the run that holds the cursor. */
  readonly focused = $derived(
    this.stacked.find(({ id }) => id === this.cursor?.runId) ?? this.record,
  );
  /** Whether a kernel is being built for a run. */
  readonly starting = $derived(this.#starts > 0);
  readonly running = $derived(this.record !== null && !this.record.summary && !this.record.error);
  readonly error = $derived(this.record?.error ?? null);

  readonly pacing: Pacing;
  readonly viewport: Viewport = new Viewport(this);

  constructor(readonly client: LabClient) {
    this.pacing = new Pacing(client, () => (this.running ? this.record!.id : null));
    client.on('runStarted', ({ runId, info }) => this.#begin(runId, info));
    client.on('runBatch', ({ runId, batch, awaitsInput = false }) => {
      this.awaitsInput = awaitsInput;
      this.#take(runId, batch);
    });
    client.on('runEnded', ({ runId, summary }) => this.#change(runId, { summary }));
    client.on('runFailed', (failure) =>
      this.#change(failure.runId, { error: language.words.field(failure, 'message') }),
    );
  }

  /** Settles once the run has started, or its build has failed. */
  async start(choice: RunChoice): Promise<BuildReport | null> {
    this.#starts++;
    try {
      const { runId, build } = await this.client.call('startRun', {
        ...choice,
        pace: this.pacing.pace,
      });
      if (runId !== null) this.#change(runId, { choice });
      return build;
    } finally {
      this.#starts--;
    }
  }

  async stop(): Promise<void> {
    if (this.running) await this.client.call('stopRun', { runId: this.record!.id });
  }

  async openSaved(path: string): Promise<void> {
    await this.client.call('openSavedRun', { path });
  }

  async openKept(kept: KeptRun): Promise<void> {
    await this.#readKept(kept);
  }

  async compareWithKept(kept: KeptRun): Promise<void> {
    let id = this.runs.find(({ keptId }) => keptId === kept.id)?.id;
    if (id === undefined) {
      this.#awaitedForCompare = kept.info;
      id = await this.#readKept(kept).finally(() => (this.#awaitedForCompare = null));
    }
    this.compare(this.runs.find((run) => run.id === id && run !== this.record) ?? null);
  }

  noteKept(runId: number, keptId: string | null): void {
    this.#change(runId, { keptId });
  }

  async saveRun(): Promise<void> {
    if (this.record) await saveFile(this.client, { what: 'run', runId: this.record.id });
  }

  async sendInput(text: string): Promise<void> {
    if (this.running) await this.client.call('sendInput', { runId: this.record!.id, text });
  }

  clear(): void {
    for (const run of this.runs) this.#close(run);
    this.compare(null);
  }

  /** Stacks an earlier run above the one on show; null ends that. */
  compare(run: Run | null): void {
    this.#comparedId = run?.id ?? null;
    if (this.cursor?.runId !== this.record?.id) this.cursor = null;
    this.viewport.reset();
  }

  /** Puts the cursor on a moment, and zooms in far enough to see it. */
  reveal(time: GuestTime, cpu = 0, run = this.record): void {
    if (!run) return;
    this.point(run, time, { cpu });
    this.viewport.closeIn(run.trace, time, cpu);
  }

  /** Puts the cursor on a moment, and pans to it if it is out of view. */
  point(run: Run, time: GuestTime, place: Pick<Cursor, 'cpu'> & Partial<Cursor>): void {
    this.cursor = { pid: run.trace.pidAt(place.cpu, time), ...place, runId: run.id, time };
    this.viewport.panTo(time);
  }

  async #readKept({ id, choice }: KeptRun): Promise<number> {
    const { runId } = await this.client.call('openKeptRun', { id });
    this.#change(runId, { choice, keptId: id });
    return runId;
  }

  #begin(id: number, info: RunInfo): void {
    const trace = new Trace(info.settings.cpus);
    const run = { id, info, trace, summary: null, error: null, choice: null, keptId: null };
    if (this.runs.length >= MOST_RUNS) this.#close(this.runs.find((run) => run !== this.compared)!);
    if (JSON.stringify(info) === JSON.stringify(this.#awaitedForCompare)) {
      this.runs = this.runs.toSpliced(-1, 0, run);
      return;
    }
    this.runs = [...this.runs, run];
    this.cursor = null;
    this.pacing.paused = false;
    this.viewport.reset();
  }

  #take(runId: number, batch: EventBatch): void {
    const run = this.runs.find(({ id }) => id === runId);
    if (!run) return;
    run.trace.append(batch);
    this.#tell(this.client.call('acknowledgeBatch', { runId }));
    // Someone who types at a shell must see each key at once.
    if (this.pacing.pace !== null || this.awaitsInput) return this.#publish();
    if (this.#redrawIsDue) return;
    this.#redrawIsDue = true;
    setTimeout(() => {
      this.#redrawIsDue = false;
      this.#publish();
    }, FULL_SPEED_REDRAW_MS);
  }

  /** Batches can come faster than frames, so the panels hear of them once a frame at most. */
  #publish(): void {
    if (this.#publishing) return;
    this.#publishing = true;
    requestAnimationFrame(() => {
      this.#publishing = false;
      if (this.running) this.#change(this.record!.id, {});
    });
  }

  #change(id: number, changes: Partial<Run>): void {
    this.runs = this.runs.map((run) => (run.id === id ? { ...run, ...changes } : run));
  }

  #close(run: Run): void {
    this.runs = this.runs.filter(({ id }) => id !== run.id);
    this.#tell(this.client.call('closeRun', { runId: run.id }));
  }

  #tell(request: Promise<void>): void {
    request.catch((error) => toasts.error(error));
  }
}
