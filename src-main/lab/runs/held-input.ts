import type { Simulation } from '../../../emulator/simulation';
import type { EventBatch, GuestTime } from '../../../src-shared/trace/events';

/** By now a guest has run its first thread and set up its UART, if it ever will. */
export const LONGEST_BOOT: GuestTime = 5e9;
/** A kernel that fills all its memory at boot, as xv6 does, can take longer. */
const LONGEST_BUSY_BOOT: GuestTime = 30e9;
/** A kernel with user programs starts the first one within this long of its first thread. */
const LONGEST_START_OF_USER_CODE: GuestTime = 500e6;
/** A shell is at its prompt when no thread has run for this long. Sleepers wake at every tick. */
const QUIET_AT_PROMPT: GuestTime = 250e6;
/** A program that runs in the background may never let the kernel be quiet. */
const LONGEST_WAIT_FOR_PROMPT: GuestTime = 10e9;
const LINE_ENDS = [0x0a, 0x0d];

type Guest = Pick<Simulation, 'time' | 'listening' | 'awaitsInput' | 'mayHaveShell'>;

/**
 * Input from a pipe or a script, which is there before the guest wants it. It is held until the
 * guest listens, because setting up a UART can lose bytes. A shell gets one line at each prompt,
 * because a kernel's own buffer is small, and its echo would be mixed into other output.
 */
export class HeldInput {
  private bytes = Buffer.alloc(0);
  private firstDispatch = Infinity;
  private ranUserCode = false;
  private lastActivity: GuestTime = 0;
  private lastRelease: GuestTime = 0;

  constructor(private readonly guest: Guest) {}

  get isEmpty(): boolean {
    return this.bytes.length === 0;
  }

  /** `release` must be called at each multiple of this, so that input arrives alike in every run. */
  get period(): GuestTime {
    return this.guest.mayHaveShell ? 50e6 : 1e6;
  }

  add(bytes: Uint8Array): void {
    this.bytes = Buffer.concat([this.bytes, bytes]);
  }

  /** Call with every batch of the run. */
  follow({ events }: EventBatch): void {
    for (const event of events) {
      if (event.type === 'dispatch') this.firstDispatch = Math.min(this.firstDispatch, event.time);
      if (event.type === 'leave') this.lastActivity = event.time;
      if (event.type === 'mode' && event.user) this.ranUserCode = true;
    }
  }

  /** Takes out the bytes that the guest is ready for, which may be none. */
  release(): Uint8Array {
    const released = this.bytes.subarray(0, this.countDue());
    this.bytes = this.bytes.subarray(released.length);
    if (released.length > 0) this.lastRelease = this.guest.time;
    return released;
  }

  private get mayYetRunUserCode(): boolean {
    const { time } = this.guest;
    if (this.firstDispatch !== Infinity)
      return time < this.firstDispatch + LONGEST_START_OF_USER_CODE;
    return time < LONGEST_BOOT || (time < LONGEST_BUSY_BOOT && !this.guest.awaitsInput);
  }

  private countDue(): number {
    const { bytes, guest } = this;
    const { time, mayHaveShell } = guest;
    if (mayHaveShell && this.ranUserCode) {
      const quiet = time - Math.max(this.lastActivity, this.lastRelease);
      const isAtPrompt = quiet >= QUIET_AT_PROMPT && guest.awaitsInput;
      if (!isAtPrompt && time - this.lastRelease < LONGEST_WAIT_FOR_PROMPT) return 0;
      return bytes.findIndex((byte) => LINE_ENDS.includes(byte)) + 1 || bytes.length;
    }
    if (mayHaveShell && this.mayYetRunUserCode) return 0;
    return guest.listening || time >= LONGEST_BOOT ? bytes.length : 0;
  }
}
