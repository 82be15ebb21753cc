import { message, type Message } from '../../../src-shared/messages/message';
import { inRam, RAM_BASE } from '../../cpu/layout';
import type { Ram } from '../../cpu/ram';
import type { RamRange } from '../../cpu/ram-range';
import { Feature, MAX_QUEUE_SIZE, type QueueState } from './registers';

const DESCRIPTOR_BYTES = 16;
const Flag = { Next: 1, Write: 2, Indirect: 4 } as const;
/** Both rings start with 16 bits of flags and a 16-bit index. */
const [INDEX_AT, ENTRIES_AT] = [2, 4];
const USED_ENTRY_BYTES = 8;
const NO_INTERRUPT = 1;

/** Thrown for a mistake of the driver after which the device cannot answer the request. */
export class BrokenRequest {
  constructor(readonly problem: Message) {}
}

/** The buffers of one request, by what the device may do with them. */
export interface Chain {
  head: number;
  readable: RamRange[];
  writable: RamRange[];
}

/** A split virtqueue in the guest's RAM. Every address and index in it is checked before use. */
export class Queue {
  private readonly descriptors: RamRange;
  // Offsets into RAM.
  private readonly available: number;
  private readonly used: number;

  constructor(
    private readonly ram: Ram,
    private readonly state: QueueState,
    private readonly features: number,
  ) {
    const { size, descriptors, available, used } = state;
    if (size === 0 || size > MAX_QUEUE_SIZE) {
      throw new BrokenRequest(message('machine.badQueueSize', { size, most: MAX_QUEUE_SIZE }));
    }
    const ring = (address: bigint, entryBytes: number, what: Message): number =>
      locate(address, ENTRIES_AT + entryBytes * size + 2, what).offset;
    const table = message('machine.descriptorTable');
    this.descriptors = locate(descriptors, DESCRIPTOR_BYTES * size, table);
    this.available = ring(available, 2, message('machine.availableRing'));
    this.used = ring(used, USED_ENTRY_BYTES, message('machine.usedRing'));
  }

  /** How many requests wait to be served. */
  countWaiting(): number {
    const { served, size } = this.state;
    const count = (this.halfword(this.available + INDEX_AT) - served) & 0xffff;
    if (count > size) throw new BrokenRequest(message('machine.tooManyRequests', { count, size }));
    return count;
  }

  nextChain(): Chain {
    const { served, size } = this.state;
    const head = this.halfword(this.available + ENTRIES_AT + 2 * (served % size));
    const chain: Chain = { head, readable: [], writable: [] };
    this.follow(chain, this.descriptors, head);
    return chain;
  }

  /** Hands the chain back to the driver. True if the driver wants an interrupt for it. */
  complete({ head }: Chain, bytesWritten: number): boolean {
    const { ram, state, available, used } = this;
    const position = state.served;
    const entry = used + ENTRIES_AT + USED_ENTRY_BYTES * (position % state.size);
    state.served = (position + 1) & 0xffff;
    ram.write(entry, 4, BigInt(head));
    ram.write(entry + 4, 4, BigInt(bytesWritten));
    ram.write(used + INDEX_AT, 2, BigInt(state.served));
    if (!(this.features & Feature.EventIndex)) return !(this.halfword(available) & NO_INTERRUPT);
    // Each side names, after its ring, the next position that it wants to be told about.
    ram.write(used + ENTRIES_AT + USED_ENTRY_BYTES * state.size, 2, BigInt(state.served));
    return this.halfword(available + ENTRIES_AT + 2 * state.size) === position;
  }

  private follow(chain: Chain, table: RamRange, first: number): void {
    const { view } = this.ram;
    const count = table.size / DESCRIPTOR_BYTES;
    const seen = new Set<number>();
    for (let index = first; ;) {
      if (index >= count) throw new BrokenRequest(message('machine.badIndex', { index, count }));
      if (seen.has(index)) throw new BrokenRequest(message('machine.chainLoops', { index }));
      seen.add(index);
      const at = table.offset + DESCRIPTOR_BYTES * index;
      const [address, size] = [view.getBigUint64(at, true), view.getUint32(at + 8, true)];
      const flags = this.halfword(at + 12);
      if (size === 0) throw new BrokenRequest(message('machine.emptyBuffer', { index }));
      const buffer = locate(address, size, message('machine.buffer', { index }));

      if (flags & Flag.Indirect) {
        if (table !== this.descriptors || size % DESCRIPTOR_BYTES !== 0) {
          throw new BrokenRequest(message('machine.badIndirect', { index }));
        }
        return this.follow(chain, buffer, 0);
      }
      if (!(flags & Flag.Write) && chain.writable.length > 0) {
        throw new BrokenRequest(message('machine.readableAfterWritable', { index }));
      }
      (flags & Flag.Write ? chain.writable : chain.readable).push(buffer);
      if (!(flags & Flag.Next)) return;
      index = this.halfword(at + 14);
    }
  }

  private halfword(offset: number): number {
    return this.ram.view.getUint16(offset, true);
  }
}

function locate(address: bigint, size: number, what: Message): RamRange {
  if (inRam(Number(address), size)) return { offset: Number(address) - RAM_BASE, size };
  const hex = `0x${address.toString(16)}`;
  throw new BrokenRequest(message('machine.notInRam', { what, address: hex, size }));
}
