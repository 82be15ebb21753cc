import {
  PAGE_SHIFT,
  PAGE_SIZE,
  TLB_BANK_BYTES,
  TLB_BANKS,
  TLB_ENTRIES,
  TLB_ENTRY_SHIFT,
  TLB_TABLE_BYTES,
  TLBS_AT,
} from './layout';
import { type Access, Privilege } from './privileged';

export const TLB_MISS = -1;

/** No privilege has this number, so its bank is free for S-mode with SUM set. */
const SUM_BANK = 2;
const PAGE_MASK = -PAGE_SIZE;

/**
 * Recent translations to RAM. A guest can tell what is cached by editing a page table without a
 * fence, so both engines use these very entries, and snapshots hold them.
 */
export class Tlb {
  private readonly base: number;
  /** Word indices of the entries in use, which makes a flush cheap however large the tables. */
  private readonly filled = new Set<number>();

  constructor(
    private readonly words: Int32Array,
    hartId: number,
  ) {
    this.base = TLBS_AT + hartId * TLB_BANKS * TLB_BANK_BYTES;
    // Zeroed memory holds the tag of page 0, which can only match in a table's first entry.
    for (let table = 0; table < TLB_BANKS * 3; table++) {
      this.clear((this.base + table * TLB_TABLE_BYTES) >> 2);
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
    return hit ? ((address | 0) + this.words[entry + 2]) | 0 : TLB_MISS;
  }

  fill(bank: number, access: Access, address: number, offset: number): void {
    const entry = entryOf(bank, access, address);
    this.words[entry] = address & PAGE_MASK;
    this.words[entry + 1] = highHalf(address);
    this.words[entry + 2] = offset - (address | 0);
    this.filled.add(entry);
  }

  flush(): void {
    for (const entry of this.filled) this.clear(entry);
    this.filled.clear();
  }

  snapshot(): Map<number, Int32Array> {
    return new Map([...this.filled].map((entry) => [entry, this.words.slice(entry, entry + 3)]));
  }

  restore(entries: Map<number, Int32Array>): void {
    this.flush();
    for (const [entry, content] of entries) {
      this.words.set(content, entry);
      this.filled.add(entry);
    }
  }

  private clear(entry: number): void {
    this.words[entry] = -1;
  }
}

function entryOf(bank: number, access: Access, address: number): number {
  const index = (address >> PAGE_SHIFT) & (TLB_ENTRIES - 1);
  return (bank + access * TLB_TABLE_BYTES + (index << TLB_ENTRY_SHIFT)) >> 2;
}

function highHalf(address: number): number {
  return Math.floor(address / 2 ** 32);
}
