import type { GuestTime } from '../../src-shared/trace/events';
import type { ConsoleInput } from '../../src-shared/trace/run';
import { type Mark, ObservedRun, type RunSetup } from '../probe/observed-run';

/** A seek leaves marks behind it, each this much of the remaining way nearer to its goal. */
const MARK_FRACTION = 0.5;
const CLOSEST_MARK = 500e3;
const MAX_MARKS = 256;

/** Moves a run to any moment, by replay from the nearest earlier mark. */
export class Rewinder {
  run: ObservedRun;
  /** In order of time. */
  private marks: Mark[] = [];
  private boot: Mark | null = null;

  constructor(
    private readonly setup: RunSetup,
    private readonly inputs: readonly ConsoleInput[],
  ) {
    this.run = new ObservedRun(setup, inputs);
  }

  /** Starts again on a new machine. */
  powerOn(): void {
    this.run = new ObservedRun(this.setup, this.inputs);
    this.marks = [];
    this.boot = null;
  }

  /** As `ObservedRun.proceed`, but it marks the end of boot. */
  proceed(until: GuestTime): ReturnType<ObservedRun['proceed']> {
    const reason = this.run.proceed(until);
    if (reason === 'booted') this.marks.push((this.boot = this.run.mark()));
    return reason;
  }

  /** False if the run has not got that far. From here on it takes the seed in `setup`. */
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
    if (this.marks.length >= MAX_MARKS) {
      // A mark holds the pages written after it, so old ones are dropped by going back over them.
      const { time } = this.run;
      this.returnTo(this.marks[MAX_MARKS / 4]);
      this.runTo(time);
    }
    if (this.marks.at(-1)?.time !== this.run.time) this.marks.push(this.run.mark());
  }

  private runTo(time: GuestTime): void {
    while (this.proceed(time) !== 'arrived') this.run.takeBatch();
    this.run.takeBatch();
  }

  private returnTo(mark: Mark): void {
    this.marks.length = this.marks.indexOf(mark) + 1;
    if (this.boot && !this.marks.includes(this.boot)) this.boot = null;
    this.run.returnTo(mark);
    this.run.scene.machine.reseed(this.setup.settings.seed);
  }
}
