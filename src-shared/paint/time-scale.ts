import type { GuestTime } from '../trace/events';
import { durationOf, type TimeRange } from '../trace/time';

/** Maps guest time to x. It is plain arithmetic, because one frame calls it thousands of times. */
export class TimeScale {
  readonly timePerPixel: number;

  constructor(
    readonly range: TimeRange,
    readonly left: number,
    readonly right: number,
  ) {
    this.timePerPixel = durationOf(range) / this.width;
  }

  static of(plot: {
    range: TimeRange;
    layout: { plotLeft: number; plotRight: number };
  }): TimeScale {
    return new TimeScale(plot.range, plot.layout.plotLeft, plot.layout.plotRight);
  }

  get width(): number {
    return Math.max(1, this.right - this.left);
  }

  /** Times outside the range land on its edges. */
  x(time: GuestTime): number {
    const x = this.left + (time - this.range.start) / this.timePerPixel;
    return Math.max(this.left, Math.min(this.right, x));
  }

  time(x: number): GuestTime {
    return this.range.start + (x - this.left) * this.timePerPixel;
  }

  shows(time: GuestTime): boolean {
    return time >= this.range.start && time <= this.range.end;
  }
}
