import {
  Frame,
  PAGE_SHIFT,
  PAGE_SIZE,
  TLB_BANK_BYTES,
  TLB_BANKS,
  TLB_ENTRIES,
  TLB_ENTRY_SHIFT,
  TLB_LIST_BYTES,
  TLB_LISTS_AT,
  TLB_TABLE_BYTES,
  TlbEntry,
  TLBS_AT,
} from './layout';
import { type Access, Privilege } from './privileged';

export const TLB_MISS = -1;

/** No privilege has this number, so its bank is free for S-mode with SUM set. */
const SUM_BANK = 2;
const PAGE_MASK = -PAGE_SIZE;
const ADDEND = TlbEntry.Addend >> 2;
const IS_LISTED = TlbEntry.IsListed >> 2;

/**
 * Recent translations to RAM. A guest can tell what is cached by editing a page table without a
 * fence, so both engines use these very entries, and snapshots hold them.
 */
export class Tlb {
  private readonly base: number;
  // Word indices. A list of the entries in use makes a flush cheap, however large the tables.
  private readonly listStart: number;
  private readonly listEndAt: number;

  constructor(
    private readonly words: Int32Array,
    hartId: number,
    frameAt: number,
  ) {
    this.base = TLBS_AT + hartId * TLB_BANKS * TLB_BANK_BYTES;
    this.listStart = (TLB_LISTS_AT + hartId * TLB_LIST_BYTES) >> 2;
    this.listEndAt = (frameAt + Frame.TlbListEnd) >> 2;
    words[(frameAt + Frame.TlbListStart) >> 2] = words[this.listEndAt] = this.listStart << 2;
    // Zeroed memory holds the tag of page 0. That could match in a table's first entry, and in its
    // last one for translated code that checks a span by its last byte.
    for (let table = 0; table < TLB_BANKS * 3; table++) {
      const start = this.base + table * TLB_TABLE_BYTES;
      this.clear(start >> 2);
      this.clear((start + TLB_TABLE_BYTES - (1 << TLB_ENTRY_SHIFT)) >> 2);
    }
  }

  bank(privilege: Privilege, sum: boolean): number {
    const index = sum && privilege === Privilege.Supervisor ? SUM_BANK : privilege;
    return this.base + index * TLB_BANK_BYTES;
  }

  /** The offset into RAM, or TLB_MISS. */
  lookUp(bank: number, access: Access, address: number): number {
    const entry = entryOf(bank, access, address);
    const hit =
      this.words[entry] === (address & PAGE_MASK) && this.words[entry + 1] === highHalf(address);
    return hit ? ((address | 0) + this.words[entry + ADDEND]) | 0 : TLB_MISS;
  }

  fill(bank: number, access: Access, address: number, offset: number): void {
    const entry = entryOf(bank, access, address);
    this.words[entry] = address & PAGE_MASK;
    this.words[entry + 1] = highHalf(address);
    this.words[entry + ADDEND] = offset - (address | 0);
    this.list(entry);
  }

  flush(): void {
    const { words } = this;
    for (let item = this.listStart; item < words[this.listEndAt] >> 2; item++) {
      this.clear(words[item] >> 2);
    }
    words[this.listEndAt] = this.listStart << 2;
  }

  snapshot(): Map<number, Int32Array> {
    const { words } = this;
    const addresses = [...words.subarray(this.listStart, words[this.listEndAt] >> 2)];
    return new Map(addresses.map((at) => [at >> 2, words.slice(at >> 2, (at >> 2) + IS_LISTED)]));
  }

  restore(entries: Map<number, Int32Array>): void {
    this.flush();
    for (const [entry, content] of entries) {
      this.words.set(content, entry);
      this.list(entry);
    }
  }

  private list(entry: number): void {
    const { words } = this;
    if (words[entry + IS_LISTED]) return;
    words[entry + IS_LISTED] = 1;
    words[words[this.listEndAt] >> 2] = entry << 2;
    words[this.listEndAt] += 4;
  }

  private clear(entry: number): void {
    this.words[entry] = -1;
    this.words[entry + IS_LISTED] = 0;
  }
}

function entryOf(bank: number, access: Access, address: number): number {
  const index = (address >> PAGE_SHIFT) & (TLB_ENTRIES - 1);
  return (bank + access * TLB_TABLE_BYTES + (index << TLB_ENTRY_SHIFT)) >> 2;
}

function highHalf(address: number): number {
  return Math.floor(address / 2 ** 32);
}
