import { setTimeout as sleep } from 'node:timers/promises';
import type { Pace } from '../../../src-shared/api/types';
import type { GuestTime } from '../../../src-shared/trace/events';
import type { Progress } from './run-driver';

const FRAME_MILLISECONDS = 16;
/** After a pause or a slow stretch, the run goes on from where it is and does not catch up. */
const LONGEST_GAP_MILLISECONDS = 100;
const NANOSECONDS_PER_MILLISECOND = 1e6;

/** Ties guest time to the host's clock. */
export class Pacer {
  private lastFrame = performance.now();

  /**
   * Waits for the next frame, and says how far the run may then go. Boot has nothing to watch, so
   * it is never slowed; a prompt that someone may answer never runs ahead of real time.
   */
  async next(last: Progress | null, pace: Pace): Promise<GuestTime> {
    if (!last) return Infinity;
    const chosen = last.booting ? Infinity : (pace ?? Infinity);
    const speed = last.awaitsInput ? Math.min(chosen, 1) : chosen;
    if (speed === Infinity) return Infinity;

    await sleep(Math.max(0, this.lastFrame + FRAME_MILLISECONDS - performance.now()));
    const now = performance.now();
    const elapsed = Math.min(now - this.lastFrame, LONGEST_GAP_MILLISECONDS);
    this.lastFrame = now;
    return last.batch.time + elapsed * speed * NANOSECONDS_PER_MILLISECOND;
  }
}
