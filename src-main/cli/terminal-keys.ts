const CONTROL_A = 1;
const CONTROL_C = 3;
const LEAVE_KEYS = [...'xX'].map((letter) => letter.charCodeAt(0));

/**
 * Passes a terminal's keys on to the guest, and notices the two ways out. One is Ctrl+A and then X,
 * as in QEMU. The other is Ctrl+C twice in a row, since a kernel may want a single one.
 */
export class TerminalKeys {
  wantsToLeave = false;
  private previous: number | null = null;

  /** Returns the bytes that are meant for the guest. */
  filter(keys: Uint8Array): Uint8Array {
    const passed: number[] = [];
    for (const key of keys) {
      const { previous } = this;
      this.wantsToLeave ||=
        (previous === CONTROL_A && LEAVE_KEYS.includes(key)) ||
        (previous === CONTROL_C && key === CONTROL_C);
      if (this.wantsToLeave) break;
      // Ctrl+A is held back until the next key. Pressed twice, it is sent once.
      if (previous === CONTROL_A) passed.push(CONTROL_A);
      if (key !== CONTROL_A) passed.push(key);
      this.previous = previous === CONTROL_A && key === CONTROL_A ? null : key;
    }
    return Uint8Array.from(passed);
  }
}
