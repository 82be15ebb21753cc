// The rules and numbers in this file are part of timing version 2.

import { type Hart, sameRegisters } from '../cpu/hart';
import { RAM_BASE } from '../cpu/layout';
import { Privilege, Status } from '../cpu/privileged';
import type { Hooks } from './hooks';
import { findIdleLoop, type IdleLoop } from './idle-loop';
import type { PolledRange, PolledRanges } from './polled-ranges';

/** A loop may also depend on what it writes, which is not watched, so no doze lasts longer. */
const LONGEST_DOZE = 10e6;
/** A search is slow, so the hart must run this many steps before the next, or more after a long one. */
const SEARCH_GAP = { least: 4e6, forEachStep: 1024 };
/** A search that met a taken lock is repeated after this many nanoseconds, a few times. */
const RETRY = { after: 100_000, most: 32, quickSteps: 500 };

export interface DozerState {
  loop: IdleLoop | null;
  /** The hart's clock reading at which its doze ends by itself; null while it is awake. */
  until: number | null;
  /** The current pass began with the loop's registers, and nothing that it reads has changed. */
  passIsQuiet: boolean;
  /** Nothing that the loop reads has changed since it was found. */
  isProven: boolean;
  /** In steps. */
  nextSearch: number;
  /** A clock reading. */
  retryAt: number;
  retries: number;
}

/**
 * Stalls one hart whose kernel idles without `wfi`, as xv6's scheduler does. Such a loop takes
 * locks that other harts take too, so it has no closed form and cannot be skipped. Instead the hart
 * stands still, as if the loop held a `wfi`, until something that the loop reads changes or an
 * interrupt comes. Real harts may be stalled at any point, so no kernel can rely on anything else.
 */
export class Dozer {
  state: DozerState = {
    ...{ loop: null, until: null, passIsQuiet: false, isProven: false },
    ...{ nextSearch: 0, retryAt: Infinity, retries: 0 },
  };
  private polled: PolledRange[] = [];
  /** Removing one would gain nothing, as the code around it has been translated without it. */
  private readonly breakpoints = new Set<number>();

  constructor(
    private readonly hart: Hart,
    private readonly hooks: Hooks,
    private readonly allPolled: PolledRanges,
    private readonly isEnabled: boolean,
  ) {}

  get isDozing(): boolean {
    return this.state.until !== null;
  }

  /** The loop that the hart dozes in, if it would still only go round it. Changes nothing. */
  get provenLoop(): IdleLoop | null {
    const { loop, isProven } = this.state;
    if (!this.isDozing) return null;
    const result = isProven ? loop : findIdleLoop(this.hart).result;
    return typeof result === 'string' ? null : result;
  }

  /** Some hart has waited in `wfi`. A kernel that idles there needs no dozing. */
  noteWfi(): void {
    this.state.nextSearch = this.state.retryAt = Infinity;
  }

  /** An idle loop has interrupts on, so it is sought where one arrives. */
  willTakeInterrupt(): void {
    const { hart, state } = this;
    if (!this.isEnabled || hart.steps < state.nextSearch || !mayDoze(hart)) return;
    if (state.loop && state.isProven && state.passIsQuiet) return;
    state.retries = RETRY.most;
    this.search();
  }

  /** Call when the hart's clock has reached `retryAt`. */
  retry(): void {
    this.state.retries--;
    this.search();
  }

  /** Something that the loop reads is about to change. */
  noteChange(): void {
    const { state } = this;
    // A hart that wakes begins a new pass, which will see the change.
    state.passIsQuiet = this.isDozing;
    state.isProven = false;
    state.until = null;
  }

  /** After a whole doze, the loop is checked again: new values may have given it work to do. */
  wake(): void {
    const { state } = this;
    const hasRunOut = this.hart.clock >= state.until!;
    state.until = null;
    if (!hasRunOut || state.isProven) return;
    const { result } = findIdleLoop(this.hart);
    if (result !== 'blocked') this.adopt(result === 'busy' ? null : result);
  }

  restore(state: DozerState): void {
    this.adopt(state.loop);
    this.state = { ...state };
  }

  private search(): void {
    const { hart, state } = this;
    const { result, steps } = findIdleLoop(hart);
    state.nextSearch = hart.steps + Math.max(SEARCH_GAP.least, SEARCH_GAP.forEachStep * steps);
    // A retry may fall in a trap handler, and then fails at once.
    const wasUnlucky = result === 'busy' && state.retries < RETRY.most && steps < RETRY.quickSteps;
    const triesAgain = (result === 'blocked' || wasUnlucky) && state.retries > 0;
    state.retryAt = triesAgain ? hart.clock + RETRY.after : Infinity;
    if (typeof result === 'string') return;
    this.adopt(result);
    state.passIsQuiet = false;
  }

  private adopt(loop: IdleLoop | null): void {
    const { hart, state, allPolled } = this;
    state.isProven = true;
    if (loop === state.loop) return;
    state.loop = loop;
    for (const range of this.polled) allPolled.remove(range);
    const ranges = loop ? [...loop.code, ...loop.data] : [];
    this.polled = ranges.map(({ offset, size }) => ({ offset, size, hart, byDozer: true }));
    for (const range of this.polled) allPolled.add(range);
    if (!loop || this.breakpoints.has(loop.offset)) return;
    this.breakpoints.add(loop.offset);
    this.hooks.addBreakpoint(RAM_BASE + loop.offset, {
      onReached: (arrived) => arrived === hart && this.beginPass(loop.offset),
    });
  }

  private beginPass(offset: number): void {
    const { hart, state } = this;
    if (state.loop?.offset !== offset) return;
    const isAsFound = mayDoze(hart) && sameRegisters(hart.halves, state.loop.registers);
    if (isAsFound && state.passIsQuiet) {
      state.until = hart.clock + LONGEST_DOZE;
      hart.endTurn();
    }
    state.passIsQuiet = isAsFound;
  }
}

function mayDoze({ privilege, csr }: Hart): boolean {
  return privilege === Privilege.Supervisor && (csr.mstatus & Status.SIE) !== 0;
}
