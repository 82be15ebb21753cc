import { InputError } from '../src-shared/input-error';
import { message } from '../src-shared/messages/message';
import { type EventBatch, type GuestTime, joinBatches } from '../src-shared/trace/events';
import type { KernelExpectations } from '../src-shared/trace/expectations';
import type { Inspection, InspectionStep } from '../src-shared/trace/inspection';
import {
  type ConsoleInput,
  MAX_CPUS,
  type RunSettings,
  type RunSummary,
} from '../src-shared/trace/run';
import { MachineStepper } from './debug/stepping/machine-stepper';
import { viewRun } from './debug/views/inspection';
import type { Disk } from './devices/disk';
import { readElf } from './image/elf';
import type { Program } from './image/program';
import { diagnose } from './probe/diagnosis';
import { KernelFile } from './probe/layout/kernel-file';
import { ObservedRun, type RunSetup } from './probe/observed-run';
import { isAtPrompt, SessionEnd } from './probe/session-end';
import { DEFAULT_LIMITS, type Limits, MAX_GUEST_SECONDS } from './probe/tracking/limits';
import { stopSlices } from './probe/tracking/switches';
import { Rewinder } from './replay/rewinder';

/** A boot that gives more events and console pieces than this is run again rather than kept. */
const MAX_BOOT_ITEMS = 20_000;

/** What the boot gave, for the runs that skip it. Input typed during it spoils it for them. */
interface BootRecord {
  batches: EventBatch[];
  items: number;
  isOver: boolean;
  reusable: boolean;
}

export interface SimulationOptions {
  /**
   * The first whose last line stands in the kernel's file applies. Without one, no console line
   * ends the run, and every panic is a failure.
   */
  expectations?: readonly KernelExpectations[];
  /** An ELF file that runs in place of the built-in SBI. */
  firmware?: Uint8Array;
  disk?: Disk;
  /** The input of an earlier run, to repeat it. */
  inputs?: ConsoleInput[];
  /** How often code is reached before it is translated; 0 translates all of it. */
  hotThreshold?: number;
  limits?: Partial<Limits>;
}

/** One kernel on one machine: its run as batches of events, its verdict, and any moment of it. */
export class Simulation {
  /** How far `advance` has got. Inspection does not move it. */
  time: GuestTime = 0;
  /** Set once the run has ended. */
  summary: RunSummary | null = null;
  /** All console input so far. With the ELF and the settings, it fixes the run. */
  readonly inputs: ConsoleInput[];

  private readonly setup: RunSetup;
  private readonly givenInputs: readonly ConsoleInput[];
  private readonly rewinder: Rewinder<ObservedRun>;
  private detailed: Rewinder<ObservedRun> | null = null;
  private sessionEnd: SessionEnd | null = null;
  private boot = newBootRecord();
  private backlog: EventBatch[] = [];

  /** Throws an InputError if the files or the settings cannot be used. */
  constructor(elf: Uint8Array, settings: RunSettings, options: SimulationOptions = {}) {
    checkSettings(settings);
    const file = new KernelFile(readElf(elf));
    this.setup = {
      file,
      expectations: options.expectations?.find(({ lastLine }) => file.containsText(lastLine.text)),
      settings: { ...settings },
      firmware: options.firmware && readFirmware(options.firmware),
      disk: options.disk,
      hotThreshold: options.hotThreshold,
      limits: { ...DEFAULT_LIMITS, ...options.limits },
      isThorough: true,
    };
    this.givenInputs = (options.inputs ?? []).toSorted((a, b) => a.time - b.time);
    this.inputs = [...this.givenInputs];
    this.rewinder = new Rewinder(() => this.newRun());
  }

  /** The same run again, on a machine of its own. */
  newRun(): ObservedRun {
    return new ObservedRun(this.setup, this.inputs);
  }

  /** All input has been read, and the guest is ready for more. */
  get listening(): boolean {
    return !this.summary && this.rewinder.run.machine.listening;
  }

  /** It has threads and no last line to reach, so it may well be a kernel with a shell. */
  get mayHaveShell(): boolean {
    return this.setup.file.layout !== null && !this.setup.expectations;
  }

  /** It is listening, and has nothing else to do. */
  get awaitsInput(): boolean {
    return !this.summary && this.rewinder.run.ending.awaitsInput;
  }

  /**
   * Runs up to `until`, or less far if a batch fills up or the run ends. After `restart`, the first
   * calls give the boot again, whatever `until` is.
   */
  advance(until: GuestTime): EventBatch {
    const repeated = this.backlog.shift();
    if (repeated) {
      this.time = repeated.time;
      return repeated;
    }
    if (this.summary) return { time: this.time, events: [], console: [] };
    const run = this.resume();
    let reason;
    do {
      reason = this.rewinder.proceed(until);
      const ending = this.hasInputToCome ? null : this.sessionEnd?.find(run);
      if (ending) run.tracker.state.ending = ending;
    } while (reason === 'paused' && !run.hasEnded && !run.tracker.batchIsFull);
    if (run.hasEnded) return this.finish();

    const batch = run.takeBatch();
    this.time = batch.time;
    this.keepIfBoot(batch, reason === 'booted');
    return batch;
  }

  /** Ends the run where it is. At a shell's prompt, that is a good end. */
  stop(): EventBatch {
    if (this.summary) return this.advance(this.time);
    const run = this.resume();
    // Asking rewinds the run, which replaces its state.
    const isIdle = isAtPrompt(run);
    run.tracker.state.ending = isIdle
      ? { outcome: 'idle', reason: message('endings.idle') }
      : { outcome: 'stopped', reason: message('endings.stopped') };
    return joinBatches([...this.backlog.splice(0), this.finish()]);
  }

  sendInput(bytes: ArrayLike<number>): void {
    if (this.summary || bytes.length === 0) return;
    const run = this.resume();
    const later = this.inputs.findIndex(({ time }) => time > run.time);
    const input = { time: run.time, bytes: Array.from(bytes) };
    this.inputs.splice(later < 0 ? this.inputs.length : later, 0, input);
    if (!this.boot.isOver) this.boot.reusable = false;
    run.receiveInputs();
  }

  /** No more input will be sent. A kernel that then only waits for some ends the run as `idle`. */
  endInput(): void {
    this.sessionEnd ??= new SessionEnd();
  }

  /**
   * Begins the run that a new Simulation with this seed would, without repeating the boot.
   * Unless it `isThorough`, it leaves out the slow searches that can only give a note.
   */
  restart(seed: number, { isThorough = true } = {}): void {
    const { setup, rewinder, boot } = this;
    checkSettings({ ...setup.settings, seed });
    setup.settings.seed = seed;
    setup.isThorough = isThorough;
    this.sessionEnd = null;
    this.inputs.splice(0, Infinity, ...this.givenInputs);
    this.summary = null;
    this.time = 0;
    this.backlog = [];
    if (boot.isOver && boot.reusable && rewinder.returnToBoot()) {
      rewinder.run.takeBatch();
      this.backlog = [...boot.batches];
    } else {
      rewinder.powerOn();
      this.detailed = null;
      this.boot = newBootRecord();
    }
  }

  /** The machine just before `time`, or one step from there. It does not disturb the run. */
  inspect(time: GuestTime, step?: InspectionStep): Inspection {
    const { rewinder } = this;
    rewinder.seek(Math.max(Math.min(time, this.summary?.endTime ?? time), 0));
    if (step) new MachineStepper(rewinder).step(step);
    return viewRun(rewinder.run);
  }

  private get hasInputToCome(): boolean {
    return (this.inputs.at(-1)?.time ?? -1) >= this.rewinder.run.time;
  }

  private startInDetail(): Rewinder<ObservedRun> {
    if (!this.detailed?.returnToBoot()) {
      this.detailed = new Rewinder(() => new ObservedRun(this.setup, this.inputs, true));
    }
    return this.detailed;
  }

  /** The run, back where `advance` left it. */
  private resume(): ObservedRun {
    const time = this.backlog.at(-1)?.time ?? this.time;
    if (this.rewinder.run.time !== time) this.rewinder.seek(time);
    return this.rewinder.run;
  }

  private keepIfBoot(batch: EventBatch, isLast: boolean): void {
    const { boot } = this;
    if (boot.isOver) return;
    boot.isOver = isLast;
    const items = batch.events.length + batch.console.length;
    boot.items += items;
    if (boot.items > MAX_BOOT_ITEMS) boot.reusable = false;
    if (boot.reusable && (isLast || items > 0)) boot.batches.push(batch);
  }

  private finish(): EventBatch {
    const { run } = this.rewinder;
    run.finishLines();
    stopSlices(run.tracker);
    const batch = run.takeBatch();
    this.time = batch.time;
    this.summary = diagnose(
      { ordinary: this.rewinder, detailed: () => this.startInDetail() },
      this.setup.settings.seed,
    );
    return batch;
  }
}

function newBootRecord(): BootRecord {
  return { batches: [], items: 0, isOver: false, reusable: true };
}

function readFirmware(bytes: Uint8Array): Program {
  try {
    return readElf(bytes).program;
  } catch (error) {
    if (!(error instanceof InputError)) throw error;
    throw new InputError(message('endings.badFirmware', { cause: error.coded }));
  }
}

function checkSettings({ cpus, seed, maxSeconds }: RunSettings): void {
  if (!Number.isInteger(cpus) || cpus < 1 || cpus > MAX_CPUS) {
    throw new InputError(message('endings.badCpuCount', { cpus, most: MAX_CPUS }));
  }
  if (seed !== seed >>> 0) {
    throw new InputError(message('endings.badSeed', { seed: String(seed) }));
  }
  if (!(maxSeconds > 0 && maxSeconds <= MAX_GUEST_SECONDS)) {
    throw new InputError(
      message('endings.badTimeLimit', { seconds: String(maxSeconds), most: MAX_GUEST_SECONDS }),
    );
  }
}
