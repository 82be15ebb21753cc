import type { GuestTime } from '../../src-shared/trace/events';

/** About 1,600 instructions: the longest turn that a hart gets while another wants one. */
export const EPOCH = 1 << 14;
export const MIX_FACTORS = [0x85eb_ca6b, 0xc2b2_ae35] as const;
const NOMINAL_STEP_COST = 10;
/** A timer is late by up to `least` nanoseconds; among several CPUs, by a share of its interval. */
const LATENCY = { share: 1 / 64, least: 64_000, most: 2_000_000 };

/**
 * The order of all instructions, as a pure function of the seed.
 *
 * Each hart has a clock of its own. Time is cut into windows; in each, the harts take a turn apiece,
 * and run the steps whose clock readings fall inside it. Laying the turns end to end gives every
 * step a unique `order`, and guest time is that order divided by the number of harts. So time never
 * runs backwards from one hart to the next, and any step's place is known without running to it.
 */
export class Schedule {
  readonly seedHash: number;
  // The window last looked at.
  private start = NaN;
  private end = NaN;
  private rotation = 0;
  private direction = 1;

  /** A null seed gives the plain schedule of a boot that all seeds share. */
  constructor(
    private readonly cpus: number,
    readonly seed: number | null,
  ) {
    this.seedHash = mix((seed ?? 0) ^ 0x9e37_79b9) | 0;
  }

  /** Nanoseconds an instruction. */
  stepCost(hart: number): number {
    return NOMINAL_STEP_COST + (this.seed === null ? 0 : (this.random(hart, -1) % 3) - 1);
  }

  /** As on a real host, CPUs that tick at one rate drift past each other, so threads migrate. */
  timerLatency(hart: number, deadline: GuestTime, now: GuestTime): number {
    const bound = this.cpus > 1 ? Math.floor((deadline - now) * LATENCY.share) : 0;
    return this.random(deadline, hart + 1) % Math.min(Math.max(bound, LATENCY.least), LATENCY.most);
  }

  orderOf(hart: number, clock: number): number {
    if (this.cpus === 1 || clock === Infinity) return clock;
    this.findWindow(clock);
    return this.turnOrder(hart) + clock - this.start;
  }

  /** The hart's earliest clock reading whose order is at least this. */
  clockAt(hart: number, order: number): number {
    if (this.cpus === 1 || order === Infinity) return order;
    this.findWindow(Math.floor(order / this.cpus));
    return Math.min(this.start + Math.max(order - this.turnOrder(hart), 0), this.end);
  }

  /** A clock reading after this one at which every schedule starts a window. */
  nextCommonStart(clock: number): number {
    return (Math.floor(clock / EPOCH) + 1) * EPOCH;
  }

  timeOf(order: number): GuestTime {
    return order / this.cpus;
  }

  orderAt(time: GuestTime): number {
    return Math.round(time * this.cpus);
  }

  private turnOrder(hart: number): number {
    const place = (this.cpus + this.direction * hart + this.rotation) % this.cpus;
    return this.start * this.cpus + place * (this.end - this.start);
  }

  /**
   * Half of all epochs open with a few short windows, down to one instruction; the rest of an epoch
   * is one window. Races get their chance, and turns stay long on average.
   */
  private findWindow(clock: number): void {
    if (clock >= this.start && clock < this.end) return;
    const epoch = Math.floor(clock / EPOCH);
    const dice = this.seed === null ? 0 : this.random(epoch, 0);
    const shortCount = dice & 1 ? 1 + ((dice >> 1) & 7) : 0;
    const shortLength = 8 << ((dice >> 4) & 7);
    this.direction = dice & 0x80 ? -1 : 1;
    this.rotation = (dice >>> 8) % this.cpus;

    const index = Math.min(Math.floor((clock - epoch * EPOCH) / shortLength), shortCount);
    this.start = epoch * EPOCH + index * shortLength;
    this.end = index < shortCount ? this.start + shortLength : (epoch + 1) * EPOCH;
  }

  private random(a: number, b: number): number {
    return mix(mix(this.seedHash ^ a) + b);
  }
}

/** Scrambles 32 bits, so that inputs one apart give unrelated outputs. */
function mix(value: number): number {
  value = Math.imul(value ^ (value >>> 16), MIX_FACTORS[0]);
  value = Math.imul(value ^ (value >>> 13), MIX_FACTORS[1]);
  return (value ^ (value >>> 16)) >>> 0;
}
