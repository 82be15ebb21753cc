import type { GuestTime } from '../../src-shared/trace/events';
import type { Hart } from '../cpu/hart';
import { step } from '../cpu/interpreter';
import { Guard, type Ram } from '../cpu/ram';
import { Schedule } from '../cpu/schedule';
import { readyInterrupts, takeInterrupt } from '../cpu/traps';
import type { Bus } from '../devices/bus';
import { NANOSECONDS_PER_TICK } from '../devices/memory-map';
import type { FastEngine } from '../jit/fast-engine';
import { Dozer } from './dozer';
import { GuardedRanges } from './guarded-ranges';
import type { Hooks } from './hooks';
import type { PolledRanges } from './polled-ranges';
import { Skipper } from './skipper';

/** Thrown from a fetch, so that the instruction stays unexecuted. */
const ABANDONED = Symbol('abandoned');

/** Runs the harts' steps in the schedule's order, each hart for as long as no other is due. */
export class Sequencer {
  schedule: Schedule;
  readonly skippers: Skipper[];
  readonly dozers: Dozer[];
  private readonly polled: PolledRanges;
  /** The hart whose turn it is; null between runs. */
  current: Hart | null = null;
  /** Between runs, every step before this order has run. */
  private position = NaN;
  private end = NaN;
  /** Without it, the reference interpreter runs every step. */
  engine: FastEngine | null = null;
  /** A bit for each hart whose `due` is out of date. */
  private stale = 0;

  constructor(
    private readonly harts: readonly Hart[],
    ram: Ram,
    private readonly bus: Bus,
    private readonly hooks: Hooks,
    private readonly skip: boolean,
  ) {
    this.schedule = new Schedule(harts.length, null);
    const polled = (this.polled = new GuardedRanges(ram, Guard.Polled));
    this.dozers = harts.map((hart) => new Dozer(hart, hooks, polled, hart.board.timing >= 2));
    this.skippers = harts.map(
      (hart) => new Skipper(hart, bus.uart, hooks, polled, (clock) => this.ticksAt(hart, clock)),
    );
    this.moveTo(0);
  }

  /** The order of the step being run, or between runs of the next that could be. */
  get order(): number {
    const { current } = this;
    return current ? this.schedule.orderOf(current.id, current.clock) : this.position;
  }

  get time(): GuestTime {
    return this.schedule.timeOf(this.order);
  }

  ticksAt(hart: Hart, clock: number): number {
    const time = this.schedule.timeOf(this.schedule.orderOf(hart.id, clock));
    return Math.floor(time / NANOSECONDS_PER_TICK);
  }

  setSeed(seed: number | null): void {
    this.schedule = new Schedule(this.harts.length, seed);
    for (const hart of this.harts) hart.stepCost = this.schedule.stepCost(hart.id);
  }

  /** Call after the harts have been reset, or restored from a snapshot. */
  moveTo(order: number): void {
    this.position = order;
    for (const skipper of this.skippers) skipper.searchSoon();
  }

  /** Runs every step before `end`, which `endBy` may bring forward. No hart is left parked. */
  run(end: number): void {
    const { harts } = this;
    this.end = Math.max(end, this.position);
    this.stale = -1;
    for (const hart of harts) hart.endTurn();
    for (;;) {
      let first = harts[0];
      let runnerUp = Infinity;
      for (let id = 0; id < harts.length; id++) {
        const hart = harts[id];
        if ((this.stale >> id) & 1) hart.due = this.nextTurn(hart);
        if (id === 0) continue;
        runnerUp = Math.min(runnerUp, Math.max(hart.due, first.due));
        if (hart.due < first.due) first = hart;
      }
      if (first.due >= this.end) break;
      this.stale = 0;
      this.current = first;
      if (first.clock >= first.limit) this.attend(first);
      if (first.clock < first.limit) this.execute(first, runnerUp);
      this.stale |= 1 << this.current.id;
    }
    this.current = null;
    this.position = this.end;
    for (const hart of harts) this.catchUp(hart);
  }

  endBy(order: number): void {
    this.end = Math.min(this.end, order);
    this.current?.endTurn();
  }

  /** Ends the run before the instruction that is being fetched. */
  abandonStep(): never {
    this.endBy(this.order);
    throw ABANDONED;
  }

  /** Brings every parked hart up to the present. */
  unparkAll(): void {
    for (const hart of this.harts) {
      if (this.skippers[hart.id].parkedUntil !== null) this.disturb(hart);
    }
  }

  /** Brings a hart up to the present, since something that it may be waiting for will change. */
  disturb(hart: Hart): void {
    this.current?.endTurn();
    if (hart === this.current) return;
    this.stale |= 1 << hart.id;
    hart.endTurn();
    if (hart.state === 'running' && !this.dozers[hart.id].isDozing) this.catchUp(hart);
    else hart.clock = Math.max(hart.clock, this.schedule.clockAt(hart.id, this.order));
  }

  willChange(offset: number, size: number): void {
    for (const { hart, byDozer } of this.polled.touchedBy(offset, size)) {
      const dozer = this.dozers[hart.id];
      if (!byDozer || dozer.isDozing) this.disturb(hart);
      if (byDozer) dozer.noteChange();
    }
  }

  /** The running hart seems to spin, in a way that is slow to run. */
  suspectWait(): void {
    const hart = this.current;
    if (hart && !this.hooks.muted && this.skippers[hart.id].searchEarly()) hart.endTurn();
  }

  /** The order of the hart's next step, if no other hart or input interferes. */
  nextTurn(hart: Hart): number {
    const { schedule } = this;
    if (hart.state === 'off') return Infinity;
    const clock =
      hart.state === 'waiting' || this.dozers[hart.id].isDozing
        ? this.wakingClock(hart)
        : (this.skippers[hart.id].parkedUntil ?? hart.clock);
    return schedule.orderOf(hart.id, clock);
  }

  private catchUp(hart: Hart): void {
    this.skippers[hart.id].catchUp(this.schedule.clockAt(hart.id, this.order));
  }

  private timerClock(hart: Hart): number {
    return this.schedule.clockAt(hart.id, this.schedule.orderAt(this.bus.clint.nextDue(hart)));
  }

  private wakingClock(hart: Hart): number {
    const { until } = this.dozers[hart.id].state;
    const isWoken = until === null ? hart.pendingInterrupts & hart.csr.mie : readyInterrupts(hart);
    if (isWoken) return hart.clock;
    return Math.max(hart.clock, Math.min(this.timerClock(hart), until ?? Infinity));
  }

  /** Looks at the hart's timers, interrupts and waiting, and sets its limit if it may simply run. */
  private attend(hart: Hart): void {
    const skipper = this.skippers[hart.id];
    hart.endTurn();
    if (skipper.parkedUntil !== null) return skipper.catchUp(skipper.parkedUntil);

    const dozer = this.dozers[hart.id];
    const { until, retryAt } = dozer.state;
    if (hart.state === 'waiting' || until !== null) hart.clock = this.wakingClock(hart);
    this.bus.clint.update(hart, this.time);
    if (hart.state === 'waiting') return this.wake(hart);
    if (until !== null) {
      if (hart.clock >= until || readyInterrupts(hart)) dozer.wake();
      return;
    }
    if (readyInterrupts(hart)) {
      dozer.willTakeInterrupt();
      takeInterrupt(hart);
      return skipper.searchLater();
    }
    if (hart.clock >= retryAt) return dozer.retry();

    const timer = Math.min(this.timerClock(hart), retryAt);
    if (!this.skip) hart.limit = timer;
    else if (!skipper.tryToPark(Math.min(timer, this.schedule.clockAt(hart.id, this.end)))) {
      hart.limit = Math.min(timer, skipper.searchClock);
    }
  }

  /** The fast engine goes on with other harts' turns, for as long as none needs attending to. */
  private execute(hart: Hart, rival: number): void {
    try {
      if (this.engine) return this.engine.run(this.end, this.hooks.watchesLoads);
      const stop = this.schedule.clockAt(hart.id, Math.min(rival, this.end));
      while (hart.clock < stop && hart.clock < hart.limit) step(hart);
    } catch (thrown) {
      if (thrown !== ABANDONED) throw thrown;
    }
  }

  private wake(hart: Hart): void {
    if (!(hart.pendingInterrupts & hart.csr.mie)) return;
    hart.state = 'running';
    for (const dozer of this.dozers) dozer.noteWfi();
    hart.board.observer.waiting?.(hart, false);
  }
}
