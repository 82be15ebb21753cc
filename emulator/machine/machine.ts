import type { GuestTime } from '../../src-shared/trace/events';
import type { Hart, HartSnapshot } from '../cpu/hart';
import { inRam, RAM_BASE } from '../cpu/layout';
import { resolve } from '../cpu/mmu';
import { Privilege } from '../cpu/privileged';
import type { AccessSize } from '../cpu/ram';
import type { BusSnapshot } from '../devices/bus';
import type { Halt } from '../devices/device';
import type { DozerState } from './dozer';
import type { HookOptions } from './hooks';
import type { MachineObserver, WatchedLoad, WatchedStore } from './observer';
import { type BoardOptions, VirtBoard } from './virt-board';
import { describeWait, type Wait } from './wait';

/** A little over a day, which keeps every order an exact number. */
const END_OF_TIME = 1e14;

export interface MachineOptions extends BoardOptions {
  seed: number;
  /**
   * The seed acts only once a hart has reached this physical address, so that all seeds share the
   * boot before it. Without one, the seed acts from power-on.
   */
  bootEnd?: number | null;
}

export type StopReason = 'time' | 'paused' | 'booted' | 'halted';

export interface MachineSnapshot {
  order: number;
  seed: number;
  booted: boolean;
  bootEndsAt: number;
  halt: Halt | null;
  checkpoint: number;
  harts: HartSnapshot[];
  dozers: DozerState[];
  bus: BusSnapshot;
}

/** QEMU's `virt` board, deterministic: how a run is cut into calls never changes it. */
export class Machine {
  private readonly board: VirtBoard;
  private seed: number;
  private booted = false;
  /** An order; Infinity until it is known. */
  private bootEndsAt = 0;

  constructor(options: MachineOptions) {
    this.board = new VirtBoard(options);
    this.seed = options.seed;
    if (options.bootEnd == null) return;
    this.bootEndsAt = Infinity;
    this.addBreakpoint(options.bootEnd, (hart) => {
      if (this.bootEndsAt !== Infinity) return;
      const { sequencer } = this.board;
      this.bootEndsAt = sequencer.schedule.orderAt(sequencer.schedule.nextCommonStart(hart.clock));
      sequencer.endBy(this.bootEndsAt);
    });
  }

  get harts(): readonly Hart[] {
    return this.board.harts;
  }

  /** In a hook, the time of the current instruction; otherwise how far the run has got. */
  get time(): GuestTime {
    return this.board.now();
  }

  /** Skipped ones count too. Taking an interrupt counts as one. */
  get instructions(): number {
    return this.harts.reduce((sum, hart) => sum + hart.steps, 0);
  }

  /** How many of them the fast engine has interpreted, for want of a translation. */
  get untranslatedInstructions(): number {
    return this.board.sequencer.engine?.interpretedSteps ?? 0;
  }

  get halt(): Halt | null {
    return this.board.halted;
  }

  /** All console input has been read, and the guest is ready for more. */
  get listening(): boolean {
    return this.board.bus.uart.listening;
  }

  /** The guest has been asking an empty receiver for input, and printing nothing. */
  get pollingForInput(): boolean {
    return this.board.bus.uart.polled;
  }

  /** Runs every instruction before `time`, unless there is a reason to return sooner. */
  runUntil(time: GuestTime): StopReason {
    const { sequencer } = this.board;
    if (this.halt) return 'halted';
    this.board.paused = false;
    const end = sequencer.schedule.orderAt(Math.min(time, END_OF_TIME));
    sequencer.run(this.booted ? end : Math.min(end, this.bootEndsAt));
    if (this.halt) return 'halted';
    if (this.board.paused) return 'paused';
    if (this.booted || sequencer.order < this.bootEndsAt) return 'time';
    this.booted = true;
    sequencer.setSeed(this.seed);
    return 'booted';
  }

  /** From a hook: `runUntil` returns once the current instruction is done. */
  pause(): void {
    this.board.paused = true;
    this.board.sequencer.endBy(this.board.sequencer.order + 1);
  }

  /**
   * When the hart next executes an instruction, or looks up from `wfi`, unless another hart
   * interferes first. Infinity if it never would.
   */
  nextStepTime(hart: Hart): GuestTime {
    const { sequencer } = this.board;
    return sequencer.schedule.timeOf(sequencer.nextTurn(hart));
  }

  /** The earliest time after this one: running until then includes the instruction at `time`. */
  justAfter(time: GuestTime): GuestTime {
    const { schedule } = this.board.sequencer;
    return schedule.timeOf(schedule.orderAt(time) + 1);
  }

  /** Console input. Call between runs. */
  receive(bytes: ArrayLike<number>): void {
    this.board.bus.uart.receive(bytes);
  }

  /** Returns a function that removes the observer. */
  observe(observer: MachineObserver): () => void {
    return this.board.observers.add(observer);
  }

  /** Calls back before each execution of the instruction. Returns a function that ends that. */
  addBreakpoint(
    physicalAddress: number,
    onReached: (hart: Hart) => void,
    options?: HookOptions,
  ): () => void {
    return this.board.hooks.addBreakpoint(physicalAddress, { onReached }, options);
  }

  /**
   * Asks before each execution of the instruction whether to stop. On true, `runUntil` returns
   * `paused` with the instruction not run, and no breakpoint has heard of it. The next run asks again.
   */
  stopBefore(physicalAddress: number, shouldStop: (hart: Hart) => boolean): () => void {
    return this.board.hooks.addBreakpoint(physicalAddress, { shouldStop });
  }

  /** Calls back after each store that overlaps the range, even one that changes nothing. */
  watchStores(
    physicalAddress: number,
    size: number,
    onStored: (hart: Hart, store: WatchedStore) => void,
    options?: HookOptions,
  ): () => void {
    return this.board.hooks.watchStores(physicalAddress, size, onStored, options);
  }

  /** Calls back at each load or atomic instruction that reads from the range. It slows the run. */
  watchLoads(
    physicalAddress: number,
    size: number,
    onLoaded: (hart: Hart, load: WatchedLoad) => void,
    options?: HookOptions,
  ): () => void {
    return this.board.hooks.watchLoads(physicalAddress, size, onLoaded, options);
  }

  /** Call between runs. No watch hears of it, and `restore` undoes it. False outside RAM. */
  pokePhysical(physicalAddress: number, size: AccessSize, value: bigint): boolean {
    if (!inRam(physicalAddress, size)) return false;
    this.board.ram.write(physicalAddress - RAM_BASE, size, value);
    return true;
  }

  /** Where the hart's page table, as its supervisor sees it, puts an address. Changes nothing. */
  physicalAddress(hart: Hart, virtualAddress: number): number | null {
    return resolve(hart, virtualAddress, Privilege.Supervisor);
  }

  /** Zero-extends; null outside RAM. */
  peekPhysical(physicalAddress: number, size: AccessSize): bigint | null {
    if (!inRam(physicalAddress, size)) return null;
    return this.board.ram.read(physicalAddress - RAM_BASE, size);
  }

  peek(hart: Hart, virtualAddress: number, size: AccessSize): bigint | null {
    const physical = this.physicalAddress(hart, virtualAddress);
    return physical === null ? null : this.peekPhysical(physical, size);
  }

  /** Call between runs. The answer does not depend on the engine or on skipping. */
  waitOf(hart: Hart): Wait {
    const { sequencer, bus } = this.board;
    return describeWait(
      hart,
      sequencer.skippers[hart.id].finder,
      sequencer.dozers[hart.id],
      bus.clint,
    );
  }

  /** Call between runs. It costs a copy of each page that is written afterwards. */
  snapshot(): MachineSnapshot {
    const { sequencer, ram, bus } = this.board;
    return {
      order: sequencer.order,
      seed: this.seed,
      booted: this.booted,
      bootEndsAt: this.bootEndsAt,
      halt: this.halt,
      checkpoint: ram.checkpoint(),
      harts: this.harts.map((hart) => hart.snapshot()),
      dozers: sequencer.dozers.map(({ state }) => ({ ...state })),
      bus: bus.snapshot(),
    };
  }

  /** Snapshots taken after this one can no longer be used. Breakpoints and watches stay as they are. */
  restore(snapshot: MachineSnapshot): void {
    const { sequencer, ram, bus } = this.board;
    ram.rollBack(snapshot.checkpoint);
    this.harts.forEach((hart) => hart.restore(snapshot.harts[hart.id]));
    sequencer.dozers.forEach((dozer, id) => dozer.restore(snapshot.dozers[id]));
    bus.restore(snapshot.bus);
    this.board.halted = snapshot.halt;
    this.booted = snapshot.booted;
    this.bootEndsAt = snapshot.bootEndsAt;
    sequencer.moveTo(snapshot.order);
    this.reseed(snapshot.seed);
  }

  /** Gives the run that a fresh machine would, if called no later than when `booted` is returned. */
  reseed(seed: number): void {
    this.seed = seed;
    this.board.sequencer.setSeed(this.booted ? seed : null);
  }
}
