import type { Simulation } from '../../../emulator/simulation';
import { message } from '../../../src-shared/messages/message';
import { messageIn } from '../../../src-shared/messages/verbatim';
import { ENGLISH } from '../../../src-shared/messages/words';
import { type EventBatch, type GuestTime, joinBatches } from '../../../src-shared/trace/events';
import type { ConsoleInput, RunSummary } from '../../../src-shared/trace/run';
import type { RunSpec } from '../common/run-spec';
import { HeldInput, LONGEST_BOOT } from './held-input';
import { simulate } from './simulate';

/** Divided by the number of CPUs. Stop and keys are handled between steps, so steps are short. */
const STEP: GuestTime = 20e6;
/** Steps are this many times longer while they cost the host little, as when waiting is skipped. */
const STRIDE = 10;
const CHEAP_STEP_MILLISECONDS = 2;
const BATCH_MILLISECONDS = 25;
const BATCH_ITEMS = 20_000;

export interface Progress {
  batch: EventBatch;
  summary: RunSummary | null;
  booting: boolean;
  /** The guest only waits for input, and some may still come. */
  awaitsInput: boolean;
  /** The held input that reached the machine during this batch. A replay needs it. */
  piped: ConsoleInput[];
}

/** Drives one simulation a batch at a time, in whichever thread it is made. */
export class RunDriver {
  private readonly simulation: Simulation;
  private dispatched = false;
  private striding = false;
  private heldInput!: HeldInput;
  private inputHasEnded = false;
  private piped: ConsoleInput[] = [];

  constructor(readonly spec: RunSpec) {
    this.simulation = simulate(spec);
    this.holdScript();
  }

  /** Nobody types at the runs of a series of seeds. */
  restart(seed: number, options?: { isThorough: boolean }): void {
    this.simulation.restart(seed, options);
    this.dispatched = false;
    this.holdScript();
    this.endInput();
  }

  /** Goes on towards `until` for a moment of the host's time, or to the end of the boot. */
  advance(until: GuestTime): Progress {
    const { simulation } = this;
    const deadline = performance.now() + BATCH_MILLISECONDS;
    const { booting, awaitsInput } = this;
    const batches: EventBatch[] = [];
    let items = 0;
    do {
      const batch = this.step(until);
      batches.push(batch);
      items += batch.events.length + batch.console.length;
    } while (
      !simulation.summary &&
      simulation.time < until &&
      this.booting === booting &&
      (awaitsInput || !this.awaitsInput) &&
      items < BATCH_ITEMS &&
      performance.now() < deadline
    );
    return this.progress(joinBatches(batches));
  }

  stop(): Progress {
    return this.progress(this.simulation.stop());
  }

  /** Keys reach the machine at once, as at a terminal. Null if the run has ended. */
  type(bytes: Uint8Array): ConsoleInput | null {
    const { simulation } = this;
    if (simulation.summary) return null;
    simulation.sendInput(bytes);
    return simulation.inputs.at(-1) ?? null;
  }

  /** Piped bytes wait until the guest is ready for them. */
  pipe(bytes: Uint8Array): void {
    this.heldInput.add(bytes);
  }

  /** Nothing follows what has been piped, so a guest that then only waits ends the run. */
  endInput(): void {
    this.inputHasEnded = true;
  }

  private holdScript(): void {
    const { script } = this.spec;
    this.heldInput = new HeldInput(this.simulation);
    this.heldInput.add(Buffer.from(script ?? ''));
    this.inputHasEnded = script !== undefined;
  }

  private get booting(): boolean {
    return !this.dispatched && this.simulation.time < LONGEST_BOOT;
  }

  private get awaitsInput(): boolean {
    return !this.inputHasEnded && this.heldInput.isEmpty && this.simulation.awaitsInput;
  }

  /** Steps end on a fixed grid, so that held input arrives at the same guest time in every run. */
  private step(until: GuestTime): EventBatch {
    const { simulation, heldInput } = this;
    const holding = !heldInput.isEmpty;
    if (this.inputHasEnded && !holding) simulation.endInput();
    const usual = Math.round(STEP / this.spec.settings.cpus) * (this.striding ? STRIDE : 1);
    const length = holding ? heldInput.period : usual;
    const gridTime = (Math.floor(simulation.time / length) + 1) * length;
    const started = performance.now();
    const batch = simulation.advance(Math.min(gridTime, until));
    this.striding =
      performance.now() - started < CHEAP_STEP_MILLISECONDS * (this.striding ? STRIDE : 1);
    this.dispatched ||= batch.events.some((event) => event.type === 'dispatch');
    heldInput.follow(batch);
    if (holding && simulation.time >= gridTime && !simulation.summary) {
      const due = heldInput.release();
      if (due.length > 0) this.piped.push(this.type(due)!);
    }
    return batch;
  }

  private progress(batch: EventBatch): Progress {
    const { summary } = this.simulation;
    const { booting, awaitsInput } = this;
    return {
      batch,
      summary: summary && this.withClangHint(summary),
      booting,
      awaitsInput,
      piped: this.piped.splice(0),
    };
  }

  private withClangHint(summary: RunSummary): RunSummary {
    const failed = !summary.passed && summary.outcome !== 'stopped';
    if (!this.spec.builtByClang || !failed || this.dispatched || summary.noTimeline) return summary;
    const hinted = message('runs.withClangHint', {
      explanation: messageIn(summary, 'explanation'),
    });
    const codes = { ...summary.codes, explanation: hinted };
    return { ...summary, explanation: ENGLISH.say(hinted), codes };
  }
}
