import type { Pace } from '../../../src-shared/api/types';

const MAX_UNANSWERED_BATCHES = 4;

/** What the window has said about how one run's batches should flow. */
export class Flow {
  private unanswered = 0;
  private wake = (): void => {};
  private stopped = false;

  constructor(public pace: Pace) {}

  /** Waits until a batch may be sent, and counts it as sent; false once the run is to stop. */
  async admitBatch(): Promise<boolean> {
    if (this.stopped || (this.pace !== 0 && this.unanswered < MAX_UNANSWERED_BATCHES)) {
      this.unanswered++;
      return !this.stopped;
    }
    await new Promise<void>((resolve) => (this.wake = resolve));
    return this.admitBatch();
  }

  acknowledge(): void {
    this.unanswered = Math.max(0, this.unanswered - 1);
    this.wake();
  }

  setPace(pace: Pace): void {
    this.pace = pace;
    this.wake();
  }

  stop(): void {
    this.stopped = true;
    this.wake();
  }
}
