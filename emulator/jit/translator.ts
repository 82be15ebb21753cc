import { COUNT_TIME, mayReadCounter } from '../cpu/csr/counters';
import { SSTATUS_FIELDS, sstatusUpperHalf } from '../cpu/csr/status';
import type { Hart } from '../cpu/hart';
import { step } from '../cpu/interpreter';
import { PAGE_SHIFT, TLB_TABLE_BYTES } from '../cpu/layout';
import { knownOffset } from '../cpu/mmu';
import { Access, Privilege, Status } from '../cpu/privileged';
import type { Ram } from '../cpu/ram';
import { TLB_MISS } from '../cpu/tlb';
import { NANOSECONDS_PER_TICK } from '../devices/memory-map';
import { CodeCache, keyOf } from './code-cache';
import { createDispatcher, type Dispatcher } from './dispatcher';
import { MODE_SHIFT, modeFor, Slot } from './frame';

/** Translating a region costs about as much as interpreting it this many times. */
const HOT_THRESHOLD = 120;
/** V8 swaps in optimised code only at a call, so even an endless loop must return now and then. */
const MOST_STEPS_A_CALL = 1 << 18;
/** The pc is sampled once in this many dispatches for each unit of the hot threshold. */
const SAMPLE_INTERVAL = 50;
const SAMPLES_TO_LINK = 64;
const HEAT_MASK = (1 << 16) - 1;

const counterOf = (offset: number): number => (offset >> 1) & HEAT_MASK;

/** How the hart came to its pc, which says whether a region should start there. */
type Arrival = 'straight' | 'jumped' | 'missed';

/** How a hart's clock maps to guest time. */
export interface Timebase {
  orderOf(hart: number, clock: number): number;
  orderAt(time: number): number;
  /** Up to this reading, a hart's order rises in step with its clock. */
  windowEnd(clock: number): number;
}

/** The fast engine: runs translated code where there is some, and the interpreter elsewhere. */
export class Translator {
  private readonly cache: CodeCache;
  private readonly dispatch: Dispatcher;
  private readonly heat = new Int32Array(HEAT_MASK + 1);
  /** By page. Code that keeps changing must get ever hotter to be translated again. */
  private readonly rewrites = new Map<number, number>();
  private readonly samples = new Map<number, number>();

  constructor(
    private readonly ram: Ram,
    private readonly schedule: () => Timebase,
    private readonly hotThreshold = HOT_THRESHOLD,
  ) {
    this.cache = new CodeCache(
      ram,
      (offset) => hotThreshold === 0 || this.heat[counterOf(offset)] > 0,
    );
    this.dispatch = createDispatcher(ram.memory, this.cache.table);
  }

  /** Runs the hart up to its limit, to the very state that the interpreter would. */
  run(hart: Hart): void {
    let arrival: Arrival = 'jumped';
    while (hart.clock < hart.limit) {
      if (this.canEnter(hart, arrival)) {
        const bailedOut = this.enter(hart);
        arrival = 'missed';
        if (!bailedOut || hart.clock >= hart.limit) continue;
      }
      arrival = step(hart) ? 'straight' : 'jumped';
    }
  }

  /** Drops the code made from these bytes, which have not changed. */
  retranslate(offset: number, size: number): void {
    this.cache.forget(offset, size);
  }

  forget(offset: number, size: number): void {
    if (!this.cache.forget(offset, size)) return;
    const page = offset >> PAGE_SHIFT;
    this.rewrites.set(page, (this.rewrites.get(page) ?? 0) + 1);
  }

  private canEnter(hart: Hart, arrival: Arrival): boolean {
    const { cache } = this;
    const offset = knownOffset(hart, hart.pc, Access.Fetch);
    if (offset === TLB_MISS) return false;
    const key = keyOf(hart, offset);
    if (cache.isReady(hart.pc, key)) return true;
    if (arrival === 'straight') return false;

    const counter = counterOf(offset);
    if (this.heat[counter]++ < this.hotThreshold) return false;
    const place = cache.find(hart.pc, key);
    if (place?.block) {
      cache.publish(place);
      return true;
    }
    if (place?.translation.starts.includes(place)) return false;
    if (this.heat[counter] < this.hotThreshold * (this.rewrites.get(offset >> PAGE_SHIFT) ?? 0)) {
      return false;
    }
    this.heat[counter] = 1;
    if (arrival === 'jumped' && cache.covers(key)) return false;
    cache.translate(hart, offset);
    return cache.isReady(hart.pc, key);
  }

  /** True if translated code stopped at an instruction that only the interpreter can run. */
  private enter(hart: Hart): boolean {
    const { words } = this.ram;
    const { csr, stepCost } = hart;
    const budget = Math.min(Math.ceil((hart.limit - hart.clock) / stepCost), MOST_STEPS_A_CALL);
    this.put(Slot.Pc, hart.pc);
    words[Slot.DataBank >> 2] = hart.dataBank;
    this.showSstatus(hart);
    this.showTime(hart, budget);

    const paged = hart.directFrom === Infinity;
    const result = this.dispatch(
      hart.registersAt,
      budget,
      modeFor(hart.directFrom) << MODE_SHIFT,
      paged ? hart.fetchBank + Access.Fetch * TLB_TABLE_BYTES : 0,
    );

    const steps = budget - (result < 0 ? ~result : result);
    hart.steps += steps;
    hart.clock += steps * stepCost;
    hart.pc = this.takePc(hart);
    csr.mstatus = (csr.mstatus & ~Status.SIE) | (words[Slot.Sstatus >> 2] & Status.SIE);
    if (words[Slot.Dispatches >> 2] >= SAMPLE_INTERVAL * this.hotThreshold) this.sample(hart);
    return result < 0;
  }

  /** A page in which the dispatcher is kept busy is worth linking, though that is slow. */
  private sample(hart: Hart): void {
    this.put(Slot.Dispatches, 0);
    const offset = knownOffset(hart, hart.pc, Access.Fetch);
    if (offset === TLB_MISS) return;
    const samples = (this.samples.get(offset >> PAGE_SHIFT) ?? 0) + 1;
    this.samples.set(offset >> PAGE_SHIFT, samples);
    const hasDoubled = (samples & (samples - 1)) === 0;
    if (hasDoubled && samples >= SAMPLES_TO_LINK) this.cache.link(hart, offset);
  }

  private showSstatus(hart: Hart): void {
    const { words } = this.ram;
    const { mstatus, mie } = hart.csr;
    words[Slot.Sstatus >> 2] = mstatus & SSTATUS_FIELDS;
    words[(Slot.Sstatus >> 2) + 1] = sstatusUpperHalf(mstatus);
    const free = hart.pendingInterrupts & mie ? 0 : Status.SIE;
    words[Slot.SstatusFree >> 2] = hart.privilege === Privilege.User ? -1 : free;
  }

  /** Time is linear in the steps left only to the end of the schedule's window. */
  private showTime(hart: Hart, budget: number): void {
    const schedule = this.schedule();
    const { clock, stepCost } = hart;
    const linearSteps = mayReadCounter(hart, COUNT_TIME)
      ? Math.ceil((schedule.windowEnd(clock) - clock) / stepCost)
      : 0;
    this.put(Slot.LeastSteps, Math.max(budget - linearSteps + 1, 0));
    this.put(Slot.OrderAtLimit, schedule.orderOf(hart.id, clock) + budget * stepCost);
    this.put(Slot.StepCost, stepCost);
    this.put(Slot.OrderPerTick, schedule.orderAt(NANOSECONDS_PER_TICK));
  }

  private takePc(hart: Hart): number {
    const { words, view } = this.ram;
    const high = words[(Slot.Pc >> 2) + 1];
    if (Math.abs(high) > 0xffff) return hart.toAddress(view.getBigInt64(Slot.Pc, true));
    return high * 2 ** 32 + (words[Slot.Pc >> 2] >>> 0);
  }

  private put(slot: number, value: number): void {
    this.ram.words[slot >> 2] = value;
    this.ram.words[(slot >> 2) + 1] = Math.floor(value / 2 ** 32);
  }
}
