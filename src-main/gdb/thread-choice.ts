import type { Hart } from '../../emulator/cpu/hart';

/** Which hart each kind of packet is about. */
export class ThreadChoice {
  /** For registers and memory. */
  general: Hart;
  /** The only one that `c`, `s`, `bc` and `bs` resume. Null for all. */
  resumed: Hart | null = null;
  private stopped: Hart;
  private asked: Hart[] = [];

  constructor(
    private readonly count: number,
    first: Hart,
  ) {
    this.general = this.stopped = first;
  }

  /**
   * The user's thread. A reverse step names none, but gdb asks whether a thread is alive before it
   * switches to it.
   */
  get selected(): Hart {
    return this.asked.at(-1) ?? this.stopped;
  }

  noteStop(hart: Hart): void {
    this.general = this.stopped = hart;
    this.asked = [];
  }

  noteAsked(hart: Hart): void {
    const { asked, count } = this;
    asked.push(hart);
    // `thread apply all` visits every thread from the last down, and then goes back without asking.
    const sweep = asked.slice(-count);
    if (sweep.length === count && sweep.every(({ id }, at) => id === count - 1 - at))
      asked.length -= count;
    if (asked.length > 2 * count) asked.shift();
  }
}
