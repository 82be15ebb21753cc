import type { GuestTime } from '../../src-shared/trace/events';
import type { Board } from '../cpu/board';
import { Hart } from '../cpu/hart';
import { interpret } from '../cpu/interpreter';
import { inRam, RAM_BASE } from '../cpu/layout';
import { Privilege, Status } from '../cpu/privileged';
import { type AccessSize, Guard, Ram, type RamListener } from '../cpu/ram';
import { Bus } from '../devices/bus';
import type { Halt, Wiring } from '../devices/device';
import { Sbi } from '../devices/sbi';
import { serveTohost } from '../devices/small-devices';
import type { Program } from '../image/program';
import { Translator } from '../jit/translator';
import { GuardedRanges, type RamRange } from './guarded-ranges';
import type { MachineObserver } from './observer';
import { powerOn, usesBuiltInSbi } from './power-on';
import { Turns } from './turns';

/** On QEMU printing is slow, so that many ticks land just after it. */
const CONSOLE_BYTE_NANOSECONDS = 4000;
const HART_START_NANOSECONDS = 200_000;

type BreakAction = (hart: Hart, physicalAddress: number) => void;

export interface BoardOptions {
  program: Program;
  /** Runs in place of the built-in SBI. */
  firmware?: Program;
  cpus: number;
  engine: 'interpreter' | 'jit';
  skip: boolean;
  /** How often code is reached before it is translated; 0 translates all of it. */
  hotThreshold?: number;
}

/** Connects harts, RAM, devices and engines to each other. `Machine` is its outside. */
export class VirtBoard implements Board, Wiring, RamListener {
  observer: MachineObserver = {};
  halted: Halt | null = null;
  readonly ram = new Ram(this);
  readonly harts: Hart[];
  readonly bus: Bus;
  readonly turns: Turns;
  private readonly watched = new GuardedRanges(this.ram, Guard.Watched);
  /** By offset into RAM. */
  private readonly breakpoints = new Map<number, Set<BreakAction>>();
  private readonly sbi: Sbi | null;
  private readonly translator: Translator | null;
  private readonly tohost: number | null = null;

  constructor(private readonly options: BoardOptions) {
    const { program, firmware, cpus, engine, skip, hotThreshold } = options;
    this.harts = Array.from({ length: cpus }, (_, id) => new Hart(id, this.ram, this));
    this.bus = new Bus(this);
    this.sbi = usesBuiltInSbi(program, firmware) ? new Sbi(this, this.bus) : null;
    this.translator =
      engine === 'jit' ? new Translator(this.ram, () => this.turns.schedule, hotThreshold) : null;
    const run = this.translator?.run.bind(this.translator) ?? interpret;
    this.turns = new Turns(this.harts, this.ram, this.bus, run, skip);
    this.turns.setSeed(null);
    powerOn(this.ram, this.harts, program, firmware);
    if (program.tohost !== null && inRam(program.tohost, 8)) {
      this.tohost = program.tohost - RAM_BASE;
      this.watched.add({ offset: this.tohost, size: 8 });
    }
  }

  onReaching(physicalAddress: number, action: BreakAction): void {
    if (!inRam(physicalAddress, 2)) return;
    const offset = physicalAddress - RAM_BASE;
    this.breakpoints.set(offset, (this.breakpoints.get(offset) ?? new Set()).add(action));
    this.willChange(Guard.Translated | Guard.Polled, offset, 2);
    this.ram.guard(Guard.Breakpoint, offset, 2);
  }

  breaksAt(offset: number): boolean {
    return this.breakpoints.has(offset);
  }

  watch(range: RamRange): () => void {
    this.willChange(Guard.Polled, range.offset, range.size);
    this.watched.add(range);
    return () => this.watched.remove(range);
  }

  watches(offset: number, size: number): boolean {
    return this.watched.touch(offset, size);
  }

  nearBreakpoint(hart: Hart, offset: number): void {
    this.breakpoints.get(offset)?.forEach((action) => action(hart, RAM_BASE + offset));
  }

  ticks(hart: Hart): number {
    return this.turns.ticksAt(hart, hart.clock);
  }

  readDevice(hart: Hart, physicalAddress: number, size: AccessSize): bigint | null {
    return this.bus.read(physicalAddress, size, hart);
  }

  writeDevice(physicalAddress: number, size: AccessSize, value: bigint): boolean {
    return this.bus.write(physicalAddress, size, value);
  }

  serveSupervisorCall(hart: Hart): boolean {
    this.sbi?.serve(hart);
    return this.sbi !== null;
  }

  refuseFloatingPoint(hart: Hart, encoding: number): boolean {
    // Firmware turns the unit on for its supervisor on QEMU, but finds none to turn on here.
    const onByFirmware = this.options.firmware && hart.privilege !== Privilege.Machine;
    if (!(hart.csr.mstatus & Status.FS) && !onByFirmware) return false;
    this.halt({ kind: 'floating-point', hart: hart.id, pc: hart.exact(hart.pc), encoding });
    return true;
  }

  now(): GuestTime {
    return this.turns.time;
  }

  print(byte: number): void {
    const hart = this.turns.current!;
    this.observer.printed?.(hart, byte);
    hart.stall += CONSOLE_BYTE_NANOSECONDS;
  }

  timerLatency(hart: Hart, deadline: GuestTime): number {
    return this.turns.schedule.timerLatency(hart.id, deadline, this.now());
  }

  halt(reason: Halt): void {
    this.halted = reason;
    this.turns.endBy(this.turns.order + 1);
  }

  disturb(hart: Hart): void {
    this.turns.disturb(hart);
  }

  start(hart: Hart): void {
    this.disturb(hart);
    hart.state = 'running';
    hart.clock += HART_START_NANOSECONDS;
  }

  willChange(guards: number, offset: number, size: number): void {
    if (guards & Guard.Polled) this.turns.willChange(offset, size);
    if (guards & Guard.Translated) this.translator?.forget(offset, size);
  }

  watchedStore(offset: number, size: AccessSize, before: bigint, after: bigint): void {
    const { ram, tohost } = this;
    if (!this.watches(offset, size)) return;
    if (offset === tohost) {
      if (serveTohost(this, ram.read(tohost, 8))) ram.write(tohost, 8, 0n);
      return;
    }
    const store = { physicalAddress: RAM_BASE + offset, size, before, after };
    this.observer.stored?.(this.turns.current!, store);
  }
}
