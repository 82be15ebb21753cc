import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import { RAM_BASE } from '../../cpu/layout';
import type { Address } from '../../image/address';
import { joinListening, type Listening } from '../../replay/search';
import type { AddressSpace } from '../code/address-space';
import type { Debuggee } from '../debuggee';
import { numberOf, sizeOf, unreadable, type Value } from '../values/value';
import { type SeenWrite, seenOn } from './seen-write';

const MAX_WATCHED_BYTES = 4096;

/** The physical memory that holds a value at one moment. It is followed whatever is mapped later. */
export class WatchedMemory {
  private readonly pieces: { physical: number; size: number }[];

  constructor(
    private readonly debuggee: Debuggee,
    private readonly value: Value,
    address: Address,
    private readonly memory: AddressSpace,
  ) {
    const size = sizeOf(value);
    if (size === 0 || size > MAX_WATCHED_BYTES) {
      throw new InputError(message('debugging.cannotWatchSize', { size, most: MAX_WATCHED_BYTES }));
    }
    this.pieces = memory.pieces(address, size).map(({ physical, size }) => {
      if (physical === null) throw unreadable(address);
      return { physical, size };
    });
  }

  read(): Value {
    const content = this.pieces.flatMap(({ physical, size }) => [
      ...this.memory.ram.bytes.subarray(physical - RAM_BASE, physical - RAM_BASE + size),
    ]);
    return { ...this.value, content };
  }

  /** A store to a bit field's neighbours is not a write of the bit field. */
  listen(report: (write: SeenWrite) => void): Listening {
    const { debuggee, memory, value } = this;
    let last = this.read();
    const stops = this.pieces.map(({ physical, size }) =>
      debuggee.machine.watchStores(physical, size, (hart) => {
        const [before, after] = [last, (last = this.read())];
        if (value.bits && numberOf(before, memory) === numberOf(after, memory)) return;
        report({ ...seenOn(debuggee, hart), before, after });
      }),
    );
    return joinListening(...stops);
  }
}
