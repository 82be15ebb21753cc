import type { GuestTime } from '../../src-shared/trace/events';
import type { Machine } from '../machine/machine';

/** A seek leaves marks behind it, each this much of the remaining way nearer to its goal. */
const MARK_FRACTION = 0.5;
const CLOSEST_MARK = 500e3;
const MAX_MARKS = 256;
/** The pages written after a mark are kept even once the mark is forgotten, until the run goes back. */
const MAX_MARKS_EVER = 1024;

export type RunProgress = 'arrived' | 'booted' | 'paused';

/** A moment that a run can go back to. */
export interface Mark {
  time: GuestTime;
}

/** A machine, with all else that must be rewound with it. */
export interface ReplayableRun {
  readonly machine: Machine;
  readonly time: GuestTime;
  readonly hasEnded: boolean;
  /** Runs towards `until`, and returns at the first reason to. Call again unless it has arrived. */
  proceed(until: GuestTime): RunProgress;
  /** Hands over what has happened since the last call, so that it does not pile up. */
  takeBatch(): unknown;
  mark(): Mark;
  /** Marks made after this one can no longer be used. */
  returnTo(mark: Mark): void;
}

/** Moves a run to any moment, by replay from the nearest earlier mark. */
export class Rewinder<Run extends ReplayableRun = ReplayableRun> {
  run: Run;
  /** In order of time. */
  private marks: Mark[] = [];
  /** For each mark, how many were made before it, forgotten ones included. */
  private readonly ranks = new WeakMap<Mark, number>();
  private boot: Mark | null = null;

  constructor(private readonly newRun: () => Run) {
    this.run = newRun();
  }

  /** Starts again on a new machine. */
  powerOn(): void {
    this.run = this.newRun();
    this.marks = [];
    this.boot = null;
  }

  /** As the run's own `proceed`, but it marks the end of boot. */
  proceed(until: GuestTime): RunProgress {
    const reason = this.run.proceed(until);
    if (reason === 'booted') this.boot = this.addMark();
    return reason;
  }

  /** False if the run has not got that far. */
  returnToBoot(): boolean {
    if (!this.boot) return false;
    this.returnTo(this.boot);
    return true;
  }

  /** Goes to `time`, or to the run's end if that comes first. What is passed on the way is dropped. */
  seek(time: GuestTime): void {
    if (time < this.run.time) {
      const mark = this.marks.findLast((candidate) => candidate.time <= time);
      if (mark) this.returnTo(mark);
      else this.powerOn();
    }
    // Going back a little is the commonest next wish, so marks lie closest together near the goal.
    for (let gap = time - this.run.time; gap > CLOSEST_MARK && gap !== Infinity;) {
      gap *= 1 - MARK_FRACTION;
      this.runTo(time - gap);
      if (this.run.hasEnded) return;
      this.mark();
    }
    this.runTo(time);
  }

  /** Goes up to `span` before `time`, but stops at the end of boot first. Returns where it is. */
  stepBack(time: GuestTime, span: GuestTime): GuestTime {
    const floor = this.boot && this.boot.time < time ? this.boot.time : 0;
    this.seek(Math.max(time - span, floor));
    return this.run.time;
  }

  /** Makes it cheap to come back to this moment. */
  mark(): void {
    const { time } = this.run;
    if (this.nextRank >= MAX_MARKS_EVER) {
      this.returnTo(this.marks.findLast((mark) => this.ranks.get(mark)! <= MAX_MARKS_EVER / 4)!);
      this.runTo(time);
    } else if (this.marks.length >= MAX_MARKS) {
      const isKept = (mark: Mark, index: number): boolean =>
        index % 2 === 0 || index > MAX_MARKS / 2 || mark === this.boot;
      this.marks = this.marks.filter(isKept);
    }
    if (this.marks.at(-1)?.time !== time) this.addMark();
  }

  /** As `mark`, unless coming back here is cheap already. */
  markIfFar(): void {
    if (this.run.time - (this.marks.at(-1)?.time ?? 0) > CLOSEST_MARK) this.mark();
  }

  private get nextRank(): number {
    const last = this.marks.at(-1);
    return last ? this.ranks.get(last)! + 1 : 0;
  }

  private addMark(): Mark {
    const mark = this.run.mark();
    this.ranks.set(mark, this.nextRank);
    this.marks.push(mark);
    return mark;
  }

  private runTo(time: GuestTime): void {
    while (this.proceed(time) !== 'arrived') this.run.takeBatch();
    this.run.takeBatch();
  }

  private returnTo(mark: Mark): void {
    this.marks.length = this.marks.indexOf(mark) + 1;
    if (this.boot && !this.marks.includes(this.boot)) this.boot = null;
    this.run.returnTo(mark);
  }
}
