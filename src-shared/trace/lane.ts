import { Column, type CellType } from './column';
import { SLICE_ENDS, type GuestTime, type SliceEnd } from './events';
import type { TimeRange } from './time';
import { Track } from './track';

/** In the order in which they are painted, so the rarest kinds come last. */
export const MARK_KINDS = [
  'syscall',
  'tick',
  'preempt',
  'fault',
  'yield',
  'sleep',
  'wake',
  'exit',
  'panic',
] as const;
export type MarkKind = (typeof MARK_KINDS)[number];

/** A program makes so many system calls that their marks are shown only on request. */
export const USUAL_MARKS: MarkKind[] = MARK_KINDS.filter((kind) => kind !== 'syscall');

/** States of a CPU. One that runs a thread has that thread's index as its state. */
export const SCHEDULER = -1;
export const IDLE = -2;

/** States of a thread. One that runs has the CPU's number as its state. */
export const WAITING = -1;
export const SLEEPING = -2;
export const ENDED = -3;

/** States of a lane's `mode` track. */
export const KERNEL = 0;
export const USER = 1;

interface Clock {
  readonly time: GuestTime;
}

/** One row of the timeline. In both kinds, a state of zero or more is a slice. */
abstract class BaseLane {
  readonly track: Track;
  readonly mode: Track;
  /** The times of each kind of mark, in order. */
  readonly marks: Partial<Record<MarkKind, Column>> = {};
  slices = 0;

  constructor(clock: Clock, stateType: CellType) {
    this.track = new Track(clock, stateType);
    this.mode = new Track(clock, Int8Array);
  }

  get running(): boolean {
    return (this.track.state ?? -1) >= 0;
  }

  mark(kind: MarkKind, time: GuestTime): void {
    (this.marks[kind] ??= new Column(Float64Array)).push(time);
  }

  countMarks(kind: MarkKind, range: TimeRange): number {
    const times = this.marks[kind];
    return times ? times.countThrough(range.end) - times.countBelow(range.start) : 0;
  }

  enterMode(time: GuestTime, mode: number): void {
    if ((this.mode.state ?? KERNEL) !== mode) this.mode.enter(time, mode);
  }
}

export class CpuLane extends BaseLane {
  readonly kind = 'cpu';
  /** When the CPU panicked. It then spins, so the slice that it was in never ends. */
  haltedAt: GuestTime | null = null;
  /** One entry for each of `marks.syscall`. */
  readonly syscallNumbers = new Column(Float64Array);
  /** One entry for each of `marks.fault`. */
  readonly faults: { cause: number; address: string }[] = [];
  /** For each span, why the slice before it ended, as an index of SLICE_ENDS; else -1. */
  private readonly causes = new Column(Int8Array);
  private lastSliceEnd: GuestTime = 0;

  constructor(
    clock: Clock,
    readonly cpu: number,
  ) {
    super(clock, Int32Array);
  }

  enter(time: GuestTime, state: number, cause: SliceEnd | null = null): void {
    if (this.running) this.lastSliceEnd = this.haltedAt ?? time;
    if (state >= 0) this.slices++;
    this.track.enter(time, state);
    this.causes.push(cause ? SLICE_ENDS.indexOf(cause) : -1);
  }

  /** The last moment at which it ran a thread. */
  get busyUntil(): GuestTime {
    if (!this.running) return this.lastSliceEnd;
    return this.haltedAt ?? this.track.endOf(this.track.length - 1);
  }

  /** Why span `index` ended; null if it is no slice, or has not ended. */
  endReason(index: number): SliceEnd | null {
    if (index + 1 >= this.causes.length) return null;
    return SLICE_ENDS[this.causes.at(index + 1)] ?? null;
  }
}

export class ThreadLane extends BaseLane {
  readonly kind = 'thread';
  /** The round in which it was last dispatched. */
  lastRound = 0;
  migrations = 0;
  lastCpu: number | null = null;
  waits = 0;
  private readonly names: { time: GuestTime; name: string }[] = [];
  private longestFinishedWait: TimeRange = { start: 0, end: 0 };

  constructor(
    clock: Clock,
    readonly pid: number,
    /** Its place in `Trace.threads`. */
    readonly index: number,
  ) {
    super(clock, Int8Array);
  }

  /** The latest name. */
  get name(): string | null {
    return this.names.at(-1)?.name ?? null;
  }

  /** The first name also covers the time before it was known. */
  nameAt(time: GuestTime): string | null {
    return (this.names.findLast((entry) => entry.time <= time) ?? this.names[0])?.name ?? null;
  }

  rename(time: GuestTime, name: string): void {
    this.names.push({ time, name });
  }

  /** Counts a wait that is still going on. */
  get longestWait(): TimeRange {
    const longest = this.longestFinishedWait;
    if (this.track.state !== WAITING) return longest;
    const last = this.track.length - 1;
    const wait = { start: this.track.starts.at(last), end: this.track.endOf(last) };
    return wait.end - wait.start > longest.end - longest.start ? wait : longest;
  }

  enter(time: GuestTime, state: number): void {
    this.longestFinishedWait = this.longestWait;
    this.track.enter(time, state);
    if (state === WAITING) this.waits++;
    if (state < 0) return;
    this.slices++;
    if (this.lastCpu !== null && this.lastCpu !== state) this.migrations++;
    this.lastCpu = state;
  }
}

export type Lane = CpuLane | ThreadLane;
export type LaneKind = 'cpu' | 'thread';
