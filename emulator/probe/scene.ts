import type { ConsolePiece, TraceEvent } from '../../src-shared/trace/events';
import type { Evidence } from '../../src-shared/trace/run';
import { counted } from '../../src-shared/trace/time';
import { TP } from '../cpu/abi';
import type { Hart } from '../cpu/hart';
import { inRam, RAM_BASE } from '../cpu/layout';
import { type Address, readAddress } from '../image/address';
import type { Machine } from '../machine/machine';
import type { Kernel } from './kernel';
import type { Limits } from './limits';
import { type Ending, newProbeState, pidOn, type ProbeState, type Spot } from './state';
import { describePlace, sentence } from './wording';

/** A batch is handed over early once it holds this many events and console pieces. */
const BATCH_ITEMS = 10_000;

type WithoutMoment<T> = T extends unknown ? Omit<T, 'time' | 'cpu' | 'pid'> : never;

/** What every part of the probe works with: the kernel, its machine, and what is known so far. */
export class Scene {
  state: ProbeState;
  events: TraceEvent[] = [];
  console: ConsolePiece[] = [];
  private readonly watched = new Set<number>();

  constructor(
    readonly kernel: Kernel,
    readonly machine: Machine,
    readonly limits: Limits,
  ) {
    this.state = newProbeState(machine.harts.length);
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

  spot(hart: Hart, pc: Address = hart.pc): Spot {
    const cpu = this.state.cpus[hart.id];
    return {
      time: this.machine.time,
      cpu: this.cpuNumber(hart),
      pid: pidOn(cpu),
      inThread: cpu.thread !== null,
      pc,
    };
  }

  emit({ time, cpu, pid }: Spot, details: WithoutMoment<TraceEvent>): void {
    if (!this.kernel.layout && details.type !== 'panic') return;
    this.events.push({ time, cpu, pid, ...details });
    if (++this.state.events === this.limits.events) {
      const reason =
        `The run was ended at the limit of ${counted(this.limits.events, 'scheduler event')}. ` +
        'The kernel may be switching threads or taking ticks for ever.';
      this.end({ outcome: 'limit', reason });
    }
    this.pauseIfFull();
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
    const { state } = this;
    const { time } = this.machine;
    if (state.threadsSeen > 0) {
      state.longestQuiet = Math.max(state.longestQuiet, time - state.progressAt);
    }
    state.progressAt = time;
    state.stillness = { since: time, checks: 0 };
  }

  /** A watch outlasts a rewind, so whoever hears of a store must check that it still matters. */
  watch(physicalAddress: number, size: number): void {
    if (this.watched.has(physicalAddress)) return;
    this.watched.add(physicalAddress);
    this.machine.watchStores(physicalAddress, size);
  }

  pointerAt(hart: Hart, address: Address): Address | null {
    const physical = this.machine.physicalAddress(hart, address);
    if (physical === null || !inRam(physical, 8)) return null;
    return readAddress(hart.ram.view, physical - RAM_BASE);
  }

  /** A short C string of printable ASCII; null if anything else is there. */
  textAt(hart: Hart, address: Address, maxLength: number): string | null {
    let text = '';
    while (text.length < maxLength) {
      const byte = Number(this.machine.peek(hart, address + text.length, 1) ?? -1);
      if (byte === 0) break;
      if (byte < 0x20 || byte > 0x7e) return null;
      text += String.fromCharCode(byte);
    }
    return text || null;
  }

  where(pc: Address): string {
    if (!Number.isSafeInteger(pc)) return 'code at an impossible address';
    return describePlace(this.kernel.placeAt(pc));
  }

  evidence(
    { time, cpu, pid, pc }: Spot,
    message: string,
    place = this.kernel.placeAt(pc),
  ): Evidence {
    return { time, cpu, pid, place, message: sentence(message) };
  }
}

export function toAddress(value: bigint): Address {
  return Number(BigInt.asIntN(64, value));
}
