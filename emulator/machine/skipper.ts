import type { Hart } from '../cpu/hart';
import { step } from '../cpu/interpreter';
import { overlaps, type RamRange } from '../cpu/ram-range';
import type { Uart } from '../devices/uart';
import type { GuardedRanges } from './guarded-ranges';
import type { Hooks } from './hooks';
import { LoopFinder, SETTLING_ITERATIONS, type WaitLoop } from './wait-loop';

/** Steps between searches for a loop. The gap grows while a hart works, so work pays little. */
const LEAST_GAP = 1500;
const MOST_GAP = 4_000_000;
/** A shorter wait is cheaper to run than to skip. */
const SHORTEST_SKIP = 1000;

/**
 * Skips one hart's waiting. A parked hart stands still while the others run, and is brought up to
 * date, exactly, just before anything that it polls changes.
 */
export class Skipper {
  readonly finder: LoopFinder;
  /** The hart's clock reading up to which it is known to stay in its loop; null unless parked. */
  parkedUntil: number | null = null;
  private loopSteps = 0;
  private polled: RamRange[] = [];

  private workingSince = NaN;
  private nextSearch = NaN;
  private trapReturns = 0;

  constructor(
    private readonly hart: Hart,
    uart: Uart,
    private readonly hooks: Hooks,
    private readonly allPolled: GuardedRanges,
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
    if (hart.csr.trapReturns !== this.trapReturns) this.searchSoon();
    if (hart.steps < this.nextSearch) return false;
    const gap = Math.min(Math.max(hart.steps - this.workingSince, LEAST_GAP), MOST_GAP);
    this.nextSearch = hart.steps + gap;

    const found = this.longestWait(horizon);
    if (!found || found.loop.isHooked) return false;
    this.parkedUntil = found.until;
    this.loopSteps = found.loop.steps;
    this.polled = found.loop.code.concat(found.loop.data);
    for (const range of this.polled) this.allPolled.add(range);
    return true;
  }

  polls(offset: number, size: number): boolean {
    return this.polled.some((range) => overlaps(range, offset, size));
  }

  /** Leaves the hart as if it had run every step before this clock reading. */
  catchUp(clock: number): void {
    const { hart } = this;
    if (this.parkedUntil === null) return;
    this.parkedUntil = null;
    for (const range of this.polled) this.allPolled.remove(range);
    this.polled = [];

    // The last iterations really run, which gives registers their true readings of `time`.
    const iterations = Math.floor((clock - hart.clock) / (hart.stepCost * this.loopSteps));
    const skipped = Math.max(iterations - SETTLING_ITERATIONS - 1, 0) * this.loopSteps;
    hart.steps += skipped;
    hart.clock += skipped * hart.stepCost;
    this.hooks.muted = true;
    while (hart.clock < clock) step(hart);
    this.hooks.muted = false;
    this.searchSoon();
  }

  /** A hart that has just waited, or returned from a trap, is likely to be in a loop. */
  searchSoon(): void {
    this.trapReturns = this.hart.csr.trapReturns;
    this.workingSince = this.nextSearch = this.hart.steps;
  }

  private longestWait(horizon: number): { loop: WaitLoop; until: number } | null {
    const { finder, ticksAt } = this;
    const firstTick = ticksAt(this.hart.clock);
    let until = this.hart.clock + SHORTEST_SKIP;
    if (until > horizon) return null;
    const whole = finder.find(firstTick, ticksAt(horizon));
    if (whole) return { loop: whole, until: horizon };

    // The loop may end by itself before the horizon: find when, by halving.
    const loop = finder.metTime ? finder.find(firstTick, ticksAt(until)) : null;
    if (!loop) return null;
    for (let tooLate = horizon; tooLate - until > SHORTEST_SKIP;) {
      const middle = Math.floor((until + tooLate) / 2);
      if (finder.find(firstTick, ticksAt(middle))) until = middle;
      else tooLate = middle;
    }
    return { loop, until };
  }
}
