import {
  type EventBatch,
  type GuestTime,
  NANOSECONDS_PER_SECOND,
} from '../../src-shared/trace/events';
import type { ConsoleInput, RunSettings } from '../../src-shared/trace/run';
import type { Program } from '../image/program';
import { Machine, type MachineSnapshot } from '../machine/machine';
import { checkRun, endingOfHalt } from './checks';
import { flushConsole } from './console';
import type { Kernel } from './kernel';
import type { Limits } from './limits';
import { attachProbe, type Listeners } from './probe';
import { Scene } from './scene';
import type { ProbeState } from './state';

export interface RunSetup {
  kernel: Kernel;
  settings: RunSettings;
  firmware?: Program;
  hotThreshold?: number;
  limits: Limits;
}

/** A moment that a run can go back to. */
export interface Mark {
  time: GuestTime;
  machine: MachineSnapshot;
  state: ProbeState;
  inputsReceived: number;
}

/** One machine with the probe on it, its recorded input, and the checks that end its run. */
export class ObservedRun {
  readonly scene: Scene;
  readonly listeners: Listeners = {};
  private readonly limit: GuestTime;
  private inputsReceived = 0;

  /** `inputs` is in order of time, and may grow while the run goes on. */
  constructor(
    { kernel, settings, firmware, hotThreshold, limits }: RunSetup,
    private readonly inputs: readonly ConsoleInput[],
  ) {
    const { program } = kernel.elf;
    const bootEnd = kernel.switchAddress;
    const machine = new Machine({ ...settings, program, firmware, hotThreshold, bootEnd });
    this.scene = new Scene(kernel, machine, limits);
    this.limit = Math.ceil(settings.maxSeconds * NANOSECONDS_PER_SECOND);
    attachProbe(this.scene, this.listeners);
  }

  get time(): GuestTime {
    return this.scene.machine.time;
  }

  get hasEnded(): boolean {
    return this.scene.state.ending !== null;
  }

  /** Runs towards `until`, and returns at the first reason to. Call again unless it has arrived. */
  proceed(until: GuestTime): 'arrived' | 'booted' | 'paused' {
    const { scene } = this;
    const { machine, state } = scene;
    if (state.ending) return 'arrived';
    this.receiveInputs();
    const check = Math.min(state.nextCheck, this.limit);
    const target = Math.min(until, check, this.inputs[this.inputsReceived]?.time ?? Infinity);
    const reason = machine.runUntil(target);
    if (machine.halt) state.ending ??= endingOfHalt(scene, machine.halt);
    else if (machine.time >= check && !state.ending) checkRun(scene, this.limit);
    if (state.ending) return 'arrived';
    if (reason === 'booted') return reason;
    return reason === 'time' && target === until ? 'arrived' : 'paused';
  }

  /** Gives the machine the input that is due. */
  receiveInputs(): void {
    const { machine } = this.scene;
    for (let input; (input = this.inputs[this.inputsReceived]); this.inputsReceived++) {
      if (input.time >= machine.justAfter(machine.time)) return;
      machine.receive(input.bytes);
      this.scene.noteProgress();
    }
  }

  takeBatch(): EventBatch {
    const { scene } = this;
    flushConsole(scene, this.hasEnded);
    const batch = { time: this.time, events: scene.events, console: scene.console };
    scene.events = [];
    scene.console = [];
    return batch;
  }

  mark(): Mark {
    const { time, scene, inputsReceived } = this;
    return {
      time,
      machine: scene.machine.snapshot(),
      state: structuredClone(scene.state),
      inputsReceived,
    };
  }

  /** Marks made after this one can no longer be used. */
  returnTo(mark: Mark): void {
    const { scene } = this;
    scene.machine.restore(mark.machine);
    scene.state = structuredClone(mark.state);
    scene.events = [];
    scene.console = [];
    this.inputsReceived = mark.inputsReceived;
  }
}
