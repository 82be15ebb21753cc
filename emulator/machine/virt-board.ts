import type { GuestTime } from '../../src-shared/trace/events';
import { MAX_CPUS } from '../../src-shared/trace/run';
import { CURRENT_TIMING, type TimingVersion } from '../../src-shared/trace/timing';
import type { Board } from '../cpu/board';
import { Hart } from '../cpu/hart';
import { RAM_BASE } from '../cpu/layout';
import { type AccessSize, Guard, Ram, type RamListener } from '../cpu/ram';
import type { RamRange } from '../cpu/ram-range';
import { Bus } from '../devices/bus';
import type { Halt, Notice, Wiring } from '../devices/device';
import type { Disk } from '../devices/disk';
import { UART } from '../devices/memory-map';
import { Sbi } from '../devices/sbi';
import { serveTohost } from '../devices/tohost';
import { CONSOLE_BYTE_NANOSECONDS, LINE_STATUS } from '../devices/uart';
import { FastEngine } from '../jit/fast-engine';
import { QuietUart } from '../jit/quiet-uart';
import { Hooks } from './hooks';
import { type MachineObserver, Observers } from './observer';
import { type BootPrograms, powerOn, usesBuiltInSbi } from './power-on';
import { Sequencer } from './sequencer';
import { stopAtUnsupported } from './unsupported';

/** A breakpoint that is reached again within this many steps is probably in a spin loop. */
const SPIN_STEPS = 5;
const HART_START_NANOSECONDS = 200_000;

export interface BoardOptions extends BootPrograms {
  disk?: Disk;
  /** An earlier version replays a run that was saved with it. */
  timing?: TimingVersion;
  cpus: number;
  engine: 'interpreter' | 'jit';
  skip: boolean;
  /** How often code is reached before it is translated; 0 translates all of it. */
  hotThreshold?: number;
}

/** Connects harts, RAM, devices and engines to each other. `Machine` is its outside. */
export class VirtBoard implements Board, Wiring, RamListener {
  /** A hook has asked for the run to return early. */
  paused = false;
  halted: Halt | null = null;
  readonly timing: TimingVersion;
  readonly disk: Disk | undefined;
  readonly ram = new Ram(this);
  readonly harts: Hart[];
  readonly bus: Bus;
  readonly sequencer: Sequencer;
  readonly observers = new Observers();
  readonly hooks = new Hooks(this.ram, (range, isCode) => this.prepareForHook(range, isCode));
  /** For each hart, the step at which it last reached a breakpoint. */
  private readonly lastBreakpoint = new Float64Array(MAX_CPUS);
  private readonly sbi: Sbi | null;

  constructor(private readonly options: BoardOptions) {
    const { program, firmware, cpus, engine, skip, hotThreshold } = options;
    this.timing = options.timing ?? CURRENT_TIMING;
    this.disk = options.disk;
    this.harts = Array.from({ length: cpus }, (_, id) => new Hart(id, this.ram, this));
    this.bus = new Bus(this);
    this.sbi = usesBuiltInSbi(program, firmware) ? new Sbi(this, this.bus) : null;
    this.sequencer = new Sequencer(this.harts, this.ram, this.bus, this.hooks, skip);
    if (engine === 'jit') {
      const uart = new QuietUart(this.ram, this.bus.uart, (id, byte) =>
        this.observer.printed?.(this.harts[id], byte),
      );
      this.sequencer.engine = new FastEngine(
        this.ram,
        this.harts,
        uart,
        this.sequencer,
        hotThreshold,
      );
    }
    this.sequencer.setSeed(null);
    powerOn(this, options);
    if (program.tohost !== null) this.watchTohost(program.tohost);
  }

  get observer(): MachineObserver {
    return this.observers.all;
  }

  reachBreakpoint(hart: Hart, offset: number): void {
    if (!this.hooks.reached(hart, offset)) {
      this.paused = true;
      this.sequencer.abandonStep();
    }
    if (hart.steps - this.lastBreakpoint[hart.id] <= SPIN_STEPS) this.sequencer.suspectWait();
    this.lastBreakpoint[hart.id] = hart.steps;
  }

  ticks(hart: Hart): number {
    return this.sequencer.ticksAt(hart, hart.clock);
  }

  readDevice(hart: Hart, physicalAddress: number, size: AccessSize): bigint | null {
    if (physicalAddress === UART.base + LINE_STATUS && !this.bus.uart.hasInput) {
      hart.quietRegister = physicalAddress;
    }
    return this.bus.read(physicalAddress, size, hart);
  }

  writeDevice(physicalAddress: number, size: AccessSize, value: bigint): boolean {
    const isAnswered = this.bus.write(physicalAddress, size, value);
    if (physicalAddress === UART.base) this.allowQuietBytes();
    return isAnswered;
  }

  serveSupervisorCall(hart: Hart): boolean {
    this.sbi?.serve(hart);
    return this.sbi !== null;
  }

  stopAtUnsupported(hart: Hart, encoding: number, extension: string): boolean {
    return stopAtUnsupported(this, this.options, hart, { encoding, extension });
  }

  now(): GuestTime {
    return this.sequencer.time;
  }

  print(byte: number): void {
    const hart = this.sequencer.current!;
    this.observer.printed?.(hart, byte);
    hart.stall += CONSOLE_BYTE_NANOSECONDS;
  }

  timerLatency(hart: Hart, deadline: GuestTime): number {
    return this.sequencer.schedule.timerLatency(hart.id, deadline, this.now());
  }

  halt(reason: Halt): void {
    this.halted = reason;
    this.sequencer.endBy(this.sequencer.order + 1);
  }

  notice(notice: Notice): void {
    this.observer.notice?.(this.sequencer.current!, notice);
  }

  disturb(hart: Hart): void {
    this.sequencer.disturb(hart);
  }

  start(hart: Hart): void {
    this.disturb(hart);
    hart.state = 'running';
    hart.clock += HART_START_NANOSECONDS;
  }

  willChange(guards: number, offset: number, size: number): void {
    if (guards & Guard.Polled) this.sequencer.willChange(offset, size);
    if (guards & Guard.Translated) this.sequencer.engine?.translator.forget({ offset, size }, true);
  }

  storedInVain(): void {
    this.sequencer.suspectWait();
  }

  watchedStore(offset: number, size: AccessSize, before: bigint, after: bigint): void {
    const hart = this.sequencer.current;
    if (hart) this.hooks.stored(hart, offset, size, before, after);
  }

  watchedLoad(offset: number, size: AccessSize, value: bigint): void {
    const hart = this.sequencer.current;
    if (hart) this.hooks.loaded(hart, offset, size, value);
  }

  /** Without paging, the address that has just worked will work again until the host next acts. */
  private allowQuietBytes(): void {
    const { current, engine } = this.sequencer;
    if (!current || current.directFrom === Infinity || !this.bus.uart.onlyPrints) return;
    engine?.uart.allow(current.id, this.observers.bytesThatCanWait);
  }

  private prepareForHook(range: RamRange, isCode: boolean): void {
    this.sequencer.unparkAll();
    this.sequencer.current?.endTurn();
    if (isCode) this.sequencer.engine?.translator.forget(range, false);
  }

  private watchTohost(address: number): void {
    const offset = address - RAM_BASE;
    this.hooks.watchStores(address, 8, (_, { physicalAddress }) => {
      if (physicalAddress !== address) return;
      if (serveTohost(this, this.ram.read(offset, 8))) this.ram.write(offset, 8, 0n);
    });
  }
}
