import type { Ram } from '../cpu/ram';
import { TRANSMITTER_EMPTY, type Uart } from '../devices/uart';
import { QUIET_BYTES_AT, MOST_QUIET_BYTES, Slot } from './emit/slots';

/**
 * The host's side of the UART accesses that the core makes by itself: reading an empty receiver's
 * status, and sending bytes in the middle of a line. The host hears of them before it next acts.
 */
export class QuietUart {
  constructor(
    private readonly ram: Ram,
    private readonly uart: Uart,
    private readonly onSent: (hart: number, byte: number) => void,
  ) {
    ram.bytes[Slot.QuietValue] = TRANSMITTER_EMPTY;
  }

  /** The hart has just sent a byte, and may send this many more until the host next acts. */
  allow(hart: number, bytes: number): void {
    const { words } = this.ram;
    words[Slot.QuietSender >> 2] = hart;
    words[Slot.QuietRoom >> 2] = Math.min(bytes, MOST_QUIET_BYTES);
  }

  /** Passes on what the core has done, and ends what `allow` has allowed. */
  report(): void {
    const { words, bytes } = this.ram;
    const sent = words[Slot.QuietSent >> 2];
    words[Slot.QuietSent >> 2] = words[Slot.QuietRoom >> 2] = 0;
    for (let index = 0; index < sent; index++) {
      this.onSent(words[Slot.QuietSender >> 2], bytes[QUIET_BYTES_AT + index]);
    }
    const at = Slot.QuietReads >> 2;
    if ((words[at] | words[at + 1]) === 0) return;
    this.uart.countEmptyPolls(words[at + 1] * 2 ** 32 + (words[at] >>> 0));
    words[at] = words[at + 1] = 0;
  }
}
