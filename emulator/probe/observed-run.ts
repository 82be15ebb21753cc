import {
  type EventBatch,
  type GuestTime,
  NANOSECONDS_PER_SECOND,
} from '../../src-shared/trace/events';
import type { KernelExpectations } from '../../src-shared/trace/expectations';
import type { ConsoleInput, RunSettings } from '../../src-shared/trace/run';
import type { DebuggableRun, KernelView } from '../debug/debuggable-run';
import type { Disk } from '../devices/disk';
import type { Program } from '../image/program';
import { Machine, type MachineSnapshot } from '../machine/machine';
import type { RunProgress } from '../replay/rewinder';
import { copyState } from './copy-state';
import type { Detector } from './detectors/detector';
import { FindingLog } from './detectors/finding-log';
import { DETECTORS } from './detectors/list';
import { conclude, type Conclusion } from './ending/conclusion';
import { EndingWatch } from './ending/ending-watch';
import { viewKernel } from './kernel-view';
import type { KernelFile } from './layout/kernel-file';
import { attachTracker } from './tracking/attach';
import { finishOpenLines, flushConsole } from './tracking/console';
import { InterruptTracker } from './tracking/interrupt-tracker';
import type { Limits } from './tracking/limits';
import { LockTracker } from './tracking/lock-tracker';
import { PushTracker } from './tracking/push-tracker';
import { Tracker } from './tracking/tracker';

export interface RunSetup {
  file: KernelFile;
  settings: RunSettings;
  expectations?: KernelExpectations;
  firmware?: Program;
  disk?: Disk;
  hotThreshold?: number;
  limits: Limits;
  isThorough: boolean;
}

/** A moment that a run can go back to. */
interface Mark {
  time: GuestTime;
  machine: MachineSnapshot;
  states: unknown[];
  inputsReceived: number;
}

/** One machine with the probe on it, its recorded input, and the checks that end its run. */
export class ObservedRun implements DebuggableRun {
  readonly machine: Machine;
  readonly tracker: Tracker;
  readonly ending: EndingWatch;
  readonly findings: FindingLog;
  readonly detectors: Detector[];
  readonly kernel: KernelView;
  /** Everything with a `state` that a mark must copy. */
  private readonly parts: { state?: unknown; restored?(): void }[];
  private readonly limit: GuestTime;
  private inputsReceived = 0;

  /** `inputs` is in order of time, and may grow while the run goes on. */
  constructor(
    private readonly setup: RunSetup,
    private readonly inputs: readonly ConsoleInput[],
    isDetailed = false,
  ) {
    const { file, settings, expectations, firmware, disk, hotThreshold, limits } = setup;
    const { program } = file.elf;
    const bootEnd = file.switchAddress;
    this.machine = new Machine({ ...settings, program, firmware, disk, hotThreshold, bootEnd });
    this.limit = Math.ceil(settings.maxSeconds * NANOSECONDS_PER_SECOND);

    const tracker = (this.tracker = new Tracker(file, this.machine, limits, isDetailed));
    attachTracker(tracker);
    const findings = (this.findings = new FindingLog(() => this.time));
    const ending = (this.ending = new EndingWatch(tracker, expectations, () => findings.hasError));
    const isThorough = (): boolean => setup.isThorough;
    const locks = new LockTracker(tracker, isThorough);
    const pushes = new PushTracker(tracker, locks);
    const interrupts = new InterruptTracker(tracker);
    const probe = {
      tracker,
      locks,
      pushes,
      interrupts,
      ending,
      findings,
      expectations,
      isThorough,
    };
    this.detectors = DETECTORS.map((Rule) => new Rule(probe));
    for (const detector of this.detectors) {
      tracker.hooks.add(detector);
      ending.hooks.add(detector);
    }
    // These come last, so that a detector sees the locks as they were before a switch.
    tracker.hooks.add(locks);
    tracker.hooks.add(interrupts);
    this.parts = [
      tracker,
      locks,
      pushes,
      interrupts,
      ending,
      ...ending.parts,
      findings,
      ...this.detectors,
    ];
    this.kernel = viewKernel(tracker);
  }

  get time(): GuestTime {
    return this.machine.time;
  }

  get hasEnded(): boolean {
    return this.tracker.state.ending !== null;
  }

  proceed(until: GuestTime): RunProgress {
    const { machine, ending } = this;
    const { state } = this.tracker;
    if (state.ending) return 'arrived';
    this.receiveInputs();
    const check = Math.min(ending.state.nextCheck, this.limit);
    const target = Math.min(until, check, this.inputs[this.inputsReceived]?.time ?? Infinity);
    const reason = machine.runUntil(target);
    if (machine.halt) state.ending ??= ending.endingOfHalt(machine.halt);
    else if (machine.time >= check && !state.ending) ending.check(this.limit);
    if (state.ending) return 'arrived';
    if (reason === 'booted') return reason;
    return reason === 'time' && target === until ? 'arrived' : 'paused';
  }

  /** Gives the machine the input that is due. */
  receiveInputs(): void {
    const { machine, tracker } = this;
    for (let input; (input = this.inputs[this.inputsReceived]); this.inputsReceived++) {
      if (input.time >= machine.justAfter(machine.time)) return;
      machine.receive(input.bytes);
      tracker.state.receivedInput = true;
      tracker.noteProgress();
    }
  }

  /** A kernel may stop without ending its last line. Call when the run has ended. */
  finishLines(): void {
    const { outcome } = this.tracker.state.ending!;
    if (['finished', 'hang', 'shutdown'].includes(outcome)) finishOpenLines(this.tracker);
  }

  /** Tells the detectors that the run has ended, and how. */
  conclude(): Conclusion {
    const conclusion = conclude(this.tracker, this.ending);
    for (const detector of this.detectors) detector.ended?.(conclusion);
    return conclusion;
  }

  takeBatch(): EventBatch {
    const { tracker } = this;
    flushConsole(tracker, this.hasEnded);
    const batch = { time: this.time, events: tracker.events, console: tracker.console };
    tracker.events = [];
    tracker.console = [];
    return batch;
  }

  mark(): Mark {
    const { time, machine, parts, inputsReceived } = this;
    const states = copyState(parts.map(({ state }) => state));
    return { time, machine: machine.snapshot(), states, inputsReceived };
  }

  /** From here on the run takes the seed that is now in its setup. */
  returnTo(mark: Mark): void {
    const { machine, tracker, parts } = this;
    machine.restore(mark.machine);
    machine.reseed(this.setup.settings.seed);
    copyState(mark.states).forEach((state, index) => (parts[index].state = state));
    for (const part of parts) part.restored?.();
    tracker.events = [];
    tracker.console = [];
    this.inputsReceived = mark.inputsReceived;
  }
}
