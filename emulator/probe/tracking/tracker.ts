import { message } from '../../../src-shared/messages/message';
import type { ConsolePiece, TraceEvent } from '../../../src-shared/trace/events';
import type { SourcePlace } from '../../../src-shared/trace/run';
import { TP } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import { inRam, RAM_BASE } from '../../cpu/layout';
import { type Address, readAddress } from '../../image/address';
import type { Machine } from '../../machine/machine';
import type { WatchedStore } from '../../machine/observer';
import type { KernelFile } from '../layout/kernel-file';
import type { Field } from '../layout/members';
import { CallTracer } from './call-tracer';
import { Hooks, type TrackerEvents } from './hooks';
import type { Limits } from './limits';
import {
  type Action,
  type Ending,
  type Moment,
  newTrackerState,
  pidOn,
  taskOn,
  type TrackerState,
} from './state';

/** A batch is handed over early once it holds this many events and console pieces. */
const BATCH_ITEMS = 10_000;

/** Room within the limit for the events that close a timeline. */
const CLOSING_EVENTS = 32;

type WithoutMoment<T> = T extends unknown ? Omit<T, 'time' | 'cpu' | 'pid'> : never;
type StoreHandler = (tracker: Tracker, hart: Hart, store: WatchedStore) => void;

/** Knows which thread runs where and in which traps, and turns that into events. It judges nothing. */
export class Tracker {
  state: TrackerState;
  events: TraceEvent[] = [];
  console: ConsolePiece[] = [];
  readonly hooks = new Hooks<TrackerEvents>();
  private readonly tracer: CallTracer;
  private readonly watched = new Set<number>();

  constructor(
    readonly file: KernelFile,
    readonly machine: Machine,
    readonly limits: Limits,
    isDetailed: boolean,
  ) {
    this.state = newTrackerState(machine.harts.length, isDetailed);
    this.tracer = new CallTracer(file, (hart, address) => this.pointerAt(hart, address));
  }

  /** Whether this is a replay that follows every lock and interrupt, which is slow. */
  get isDetailed(): boolean {
    return this.state.detail !== null;
  }

  get batchIsFull(): boolean {
    return this.events.length + this.console.length >= BATCH_ITEMS;
  }

  /** The kernel's number for a hart. Until `fixCpuNumber`, it is the best guess so far. */
  cpuNumber(hart: Hart): number {
    const { cpus, bootHart } = this.state;
    const fixed = cpus[hart.id].number;
    if (fixed !== null) return fixed;
    const isFree = (number: number): boolean =>
      number >= 0 && number < cpus.length && cpus.every((cpu) => cpu.number !== number);
    // On any hart but the first, a tp of 0 only means that the kernel does not use tp.
    const tp = hart.getNumber(TP);
    if (isFree(tp) && (tp !== 0 || hart.id === bootHart)) return tp;
    return isFree(hart.id) ? hart.id : cpus.findIndex((_, number) => isFree(number));
  }

  /** Every hart's number, no two alike even while some are guesses. Call between runs. */
  cpuNumbers(): number[] {
    const numbers = this.state.cpus.map(({ number }) => number ?? -1);
    for (const hart of this.machine.harts) {
      if (numbers[hart.id] >= 0) continue;
      const guess = this.cpuNumber(hart);
      const isFree = (number: number): boolean => !numbers.includes(number);
      numbers[hart.id] = isFree(guess) ? guess : numbers.findIndex((_, number) => isFree(number));
    }
    return numbers;
  }

  /** Call where the kernel must have set up its CPU: it switches, idles or takes a tick. */
  fixCpuNumber(hart: Hart): void {
    this.state.cpus[hart.id].number ??= this.cpuNumber(hart);
  }

  moment(hart: Hart, pc: Address = hart.pc): Moment {
    const cpu = this.state.cpus[hart.id];
    return {
      time: this.machine.time,
      cpu: this.cpuNumber(hart),
      pid: pidOn(cpu),
      inThread: cpu.thread !== null,
      pc,
    };
  }

  /** A detailed replay traces every action. An ordinary run keeps only the instruction itself. */
  action(hart: Hart): Action {
    const { detail } = this.state;
    if (!detail) return this.withCalls(hart, hart.pc, [hart.pc]);
    detail.actions++;
    return this.brieflyTracedAction(hart);
  }

  brieflyTracedAction(hart: Hart): Action {
    const { traps } = taskOn(this.state.cpus[hart.id]);
    return this.withCalls(hart, hart.pc, this.tracer.traceBriefly(hart, traps));
  }

  tracedAction(hart: Hart, pc: Address = hart.pc): Action {
    const { traps } = taskOn(this.state.cpus[hart.id]);
    return this.withCalls(hart, pc, this.tracer.trace(hart, traps, pc));
  }

  private withCalls(hart: Hart, pc: Address, calls: Address[]): Action {
    const { time, cpu, pid, inThread } = this.moment(hart);
    return { time, cpu, pid, inThread, pc, calls };
  }

  noteScheduling(hart: Hart): void {
    const cpu = this.state.cpus[hart.id];
    cpu.schedulingSince = Math.min(cpu.schedulingSince, this.machine.time);
  }

  isInScheduler(pc: Address): boolean {
    return this.file.elf.symbols.functionAt(pc)?.address === this.state.schedulerFunction;
  }

  /** How many of the hart's `push_off` calls wait for their `pop_off`; null if that cannot be read. */
  pushDepth(hart: Hart): number | null {
    const field = this.file.cpuLayout?.pushDepth;
    // Early in its boot, a hart may have a number that is not final yet, or that another has too.
    const tp = hart.getNumber(TP);
    return this.readCpuField(
      hart,
      field,
      field && this.isCpuNumber(tp) && this.file.sites.computesWithTp ? tp : undefined,
    );
  }

  private isCpuNumber(value: number): boolean {
    return value >= 0 && value < this.state.cpus.length;
  }

  emit({ time, cpu, pid }: Moment, details: WithoutMoment<TraceEvent>): void {
    const { state } = this;
    const { events } = this.limits;
    const isFull = state.ranUserCode && state.events >= events - CLOSING_EVENTS;
    if (isFull && details.type !== 'leave')
      this.endTimeline(time, details.type === 'dispatch' ? cpu : null);
    const hasTimeline = this.file.layout && state.timelineEndsAt === null;
    if (!hasTimeline && details.type !== 'panic') return;
    this.events.push({ time, cpu, pid, ...details });
    if (++this.state.events === events) {
      this.end({ outcome: 'limit', reason: message('endings.eventLimit', { events }) });
    }
    this.pauseIfFull();
  }

  /** Closes the open slices. `dispatchingCpu` has a thread whose slice has not been opened. */
  private endTimeline(time: number, dispatchingCpu: number | null): void {
    if (this.state.timelineEndsAt !== null) return;
    this.state.timelineEndsAt = time;
    for (const { thread } of this.state.cpus) {
      if (thread?.cpu == null || thread.cpu === dispatchingCpu) continue;
      this.events.push({ time, cpu: thread.cpu, pid: thread.pid, type: 'leave', end: 'stopped' });
    }
  }

  pauseIfFull(): void {
    if (this.batchIsFull) this.machine.pause();
  }

  /** Ends the run after the current instruction, unless it has ended already. */
  end(ending: Ending): void {
    this.state.ending ??= ending;
    this.machine.pause();
  }

  noteProgress(): void {
    const { detail } = this.state;
    if (detail) detail.actionsAtProgress = detail.actions;
    this.hooks.call('progressed');
  }

  /** A watch outlasts a rewind, so the handler must check that the address still matters. */
  watch(physicalAddress: number, size: number, handler: StoreHandler): void {
    if (this.watched.has(physicalAddress)) return;
    this.watched.add(physicalAddress);
    this.machine.watchStores(physicalAddress, size, (hart, store) => handler(this, hart, store));
  }

  pointerAt(hart: Hart, address: Address): Address | null {
    const physical = this.machine.physicalAddress(hart, address);
    if (physical === null || !inRam(physical, 8)) return null;
    return readAddress(hart.ram.view, physical - RAM_BASE);
  }

  /** A short C string of printable ASCII; null if anything else is there. */
  textAt(hart: Hart, address: Address, maxLength: number): string | null {
    return readText((index) => this.machine.peek(hart, address + index, 1), maxLength);
  }

  textAtPhysical(address: number, maxLength: number): string | null {
    return readText((index) => this.machine.peekPhysical(address + index, 1), maxLength);
  }

  /** The physical address of a member of one CPU's `struct cpu`. */
  cpuFieldAddress(cpu: number, { offset }: Field): number | null {
    const { cpuLayout, elf } = this.file;
    if (!cpuLayout || !(cpu >= 0 && cpu < cpuLayout.length)) return null;
    return elf.toPhysical(cpuLayout.address + cpu * cpuLayout.stride + offset);
  }

  /** A signed member of the hart's own `struct cpu`. */
  readCpuField(
    hart: Hart,
    field: Field | null | undefined,
    cpu = this.cpuNumber(hart),
  ): number | null {
    const address = field && this.cpuFieldAddress(cpu, field);
    const value = address ? this.machine.peekPhysical(address, field.size) : null;
    return value === null ? null : Number(BigInt.asIntN(8 * field!.size, value));
  }

  /** Null for an address at which no code could ever be. */
  place(pc: Address): SourcePlace | null {
    return Number.isSafeInteger(pc) ? this.file.placeAt(pc) : null;
  }
}

function readText(byteAt: (index: number) => bigint | null, maxLength: number): string | null {
  let text = '';
  while (text.length < maxLength) {
    const byte = Number(byteAt(text.length) ?? -1);
    if (byte === 0) break;
    if (byte < 0x20 || byte > 0x7e) return null;
    text += String.fromCharCode(byte);
  }
  return text || null;
}
