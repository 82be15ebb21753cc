import type { Hart } from '../cpu/hart';
import { step } from '../cpu/interpreter';
import type { RamRange } from '../cpu/ram-range';
import type { Uart } from '../devices/uart';
import type { Hooks } from './hooks';
import type { PolledRange, PolledRanges } from './polled-ranges';
import { LoopFinder, type WaitLoop } from './wait-loop';

/** Steps between searches for a loop. The gap grows while a hart works, so work pays little. */
const LEAST_GAP = 8000;
const MOST_GAP = 1_000_000;
const GAP_GROWTH = 3;
/** A shorter wait is cheaper to run than to skip. */
const SHORTEST_SKIP = 2000;
/** Running this much of a wait's end costs less than searching for the exact end. */
const LONGEST_REST = 30_000;
const MOST_KNOWN_PCS = 4096;

/**
 * Skips one hart's waiting. A parked hart stands still while the others run, and is brought up to
 * date, exactly, just before anything that it polls changes.
 */
export class Skipper {
  readonly finder: LoopFinder;
  /** The hart's clock reading up to which it is known to stay in its loop; null unless parked. */
  parkedUntil: number | null = null;
  private loop: WaitLoop | null = null;
  /** The loop ends by itself soon after `parkedUntil`. */
  private endsThere = false;
  private polled: PolledRange[] = [];

  private workingSince = NaN;
  private lastSearch = NaN;
  private nextSearch = NaN;
  private trapReturns = 0;
  /** The pcs of the loops found so far. A trap that returns to one is worth a search at once. */
  private readonly knownPcs = new Set<number>();

  constructor(
    private readonly hart: Hart,
    uart: Uart,
    private readonly hooks: Hooks,
    private readonly allPolled: PolledRanges,
    private readonly ticksAt: (clock: number) => number,
  ) {
    this.finder = new LoopFinder(hart, uart, hooks);
  }

  /** The clock reading at which `tryToPark` would next like to be called. */
  get searchClock(): number {
    const { clock, steps, stepCost } = this.hart;
    return clock + (this.nextSearch - steps) * stepCost;
  }

  /** `horizon` is the clock reading by which a timer, or the caller, needs the hart again. */
  tryToPark(horizon: number): boolean {
    const { hart } = this;
    if (hart.csr.trapReturns !== this.trapReturns) {
      this.trapReturns = hart.csr.trapReturns;
      if (this.knownPcs.has(hart.pc)) this.searchSoon();
    }
    if (hart.steps < this.nextSearch) return false;
    const gap = Math.min(
      Math.max(GAP_GROWTH * (hart.steps - this.workingSince), LEAST_GAP),
      MOST_GAP,
    );
    this.lastSearch = hart.steps;
    this.nextSearch = hart.steps + gap;

    const found = this.longestWait(horizon);
    if (!found || found.loop.isHooked) return false;
    this.parkedUntil = found.until;
    this.loop = found.loop;
    this.endsThere = found.until < horizon;
    if (this.knownPcs.size > MOST_KNOWN_PCS) this.knownPcs.clear();
    if (!this.knownPcs.has(hart.pc)) for (const pc of found.loop.path) this.knownPcs.add(pc);
    for (const range of found.loop.code) this.poll(range);
    for (const range of found.loop.data) this.poll(range);
    return true;
  }

  /** Leaves the hart as if it had run every step before this clock reading. */
  catchUp(clock: number): void {
    const { hart, loop } = this;
    if (!loop) return;
    const isAtEnd = this.endsThere && clock === this.parkedUntil;
    this.parkedUntil = this.loop = null;
    for (const range of this.polled) this.allPolled.remove(range);
    this.polled = [];

    // The last iterations really run, which gives registers their true readings of `time`.
    const iterations = Math.floor((clock - hart.clock) / (hart.stepCost * loop.path.length));
    const skipped = Math.max(iterations - Math.max(loop.settling, 1), 0);
    for (const { register, stride } of loop.counters) hart.x[register] += BigInt(skipped) * stride;
    hart.steps += skipped * loop.path.length;
    hart.clock += skipped * loop.path.length * hart.stepCost;
    this.hooks.muted = true;
    while (hart.clock < clock) step(hart);
    this.hooks.muted = false;
    this.searchSoon();
    if (isAtEnd) this.searchLater();
  }

  /** A hart that has just waited, is likely to wait again. */
  searchSoon(): void {
    this.trapReturns = this.hart.csr.trapReturns;
    this.workingSince = this.nextSearch = this.hart.steps;
  }

  /** Brings the next search forward, unless the last was very recent. True if it has done so. */
  searchEarly(): boolean {
    const { steps } = this.hart;
    if (steps - this.lastSearch < LEAST_GAP / 32) return false;
    this.nextSearch = steps;
    return true;
  }

  /** For when a wait is unlikely, as at the start of a trap handler. */
  searchLater(): void {
    this.nextSearch = Math.max(this.nextSearch, this.hart.steps + LEAST_GAP);
  }

  private poll({ offset, size }: RamRange): void {
    const range = { offset, size, hart: this.hart, byDozer: false };
    this.polled.push(range);
    this.allPolled.add(range);
  }

  private longestWait(horizon: number): { loop: WaitLoop; until: number } | null {
    const { finder, ticksAt, hart } = this;
    let until = hart.clock + SHORTEST_SKIP;
    if (until > horizon) return null;
    const firstTick = ticksAt(hart.clock);
    const lastingUntil = (clock: number): WaitLoop | null =>
      finder.find({
        firstTick,
        lastTick: ticksAt(clock),
        steps: Math.ceil((clock - hart.clock) / hart.stepCost),
      });
    let loop = lastingUntil(horizon);
    if (loop) return { loop, until: horizon };

    // The loop may end by itself before the horizon: find when, by halving.
    loop = finder.mayEndByItself ? lastingUntil(until) : null;
    if (!loop) return null;
    for (let tooLate = horizon; tooLate - until > LONGEST_REST;) {
      const middle = Math.floor((until + tooLate) / 2);
      const longer = lastingUntil(middle);
      if (longer) [loop, until] = [longer, middle];
      else tooLate = middle;
    }
    return { loop, until };
  }
}
