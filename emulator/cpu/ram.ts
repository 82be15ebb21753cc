import { GRANULE_SHIFT, GRANULES, GUARDS_AT, MEMORY_BYTES, PAGE_SHIFT, PAGE_SIZE } from './layout';
import type { RamRange } from './ram-range';

export type AccessSize = 1 | 2 | 4 | 8;

/** Why stores to a 64-byte granule must take the slow path. One byte a granule holds them all. */
export const Guard = {
  /** The page's old content has yet to be saved for the latest checkpoint. */
  Unsaved: 1,
  Translated: 2,
  /** A hart whose waiting is being skipped reads it. */
  Polled: 4,
  Watched: 8,
  /** Concerns fetches, but shares the table. */
  Breakpoint: 16,
  /** Concerns loads. */
  LoadWatched: 32,
} as const;

export interface RamListener {
  /** Bytes in a granule with these guards are about to change. */
  willChange(guards: number, offset: number, size: number): void;
  watchedStore(offset: number, size: AccessSize, before: bigint, after: bigint): void;
  watchedLoad(offset: number, size: AccessSize, value: bigint): void;
}

const WASM_PAGE_BYTES = 1 << 16;
const PAGE_GRANULES = PAGE_SIZE >> GRANULE_SHIFT;
/** Most pages are first written when blank, and they all share this for their old content. */
const ZERO_PAGE = new Uint8Array(PAGE_SIZE);
/** A store checks only the granule that it starts in, so guards reach this far back. */
const STORE_OVERHANG = 7;

/** Guest RAM, addressed by offset, with guarded stores and an undo journal. */
export class Ram {
  readonly memory = new WebAssembly.Memory({
    initial: Math.ceil(MEMORY_BYTES / WASM_PAGE_BYTES),
    maximum: Math.ceil(MEMORY_BYTES / WASM_PAGE_BYTES),
  });
  readonly bytes = new Uint8Array(this.memory.buffer);
  readonly words = new Int32Array(this.memory.buffer);
  readonly view = new DataView(this.memory.buffer);
  readonly guards = new Uint8Array(this.memory.buffer, GUARDS_AT, GRANULES);
  /** None from here on has ever had a guard. */
  private guardedGranules = 0;
  /** For each checkpoint, the content then of each page written since. */
  private readonly journals: Map<number, Uint8Array>[] = [];

  constructor(private readonly listener: RamListener) {}

  /** Zero-extends. */
  read(offset: number, size: AccessSize): bigint {
    if (size === 8) return this.view.getBigUint64(offset, true);
    if (size === 4) return BigInt(this.view.getUint32(offset, true));
    return BigInt(size === 2 ? this.view.getUint16(offset, true) : this.bytes[offset]);
  }

  /** A read that an instruction makes, and that a watch may therefore see. */
  load(offset: number, size: AccessSize): bigint {
    const value = this.read(offset, size);
    if (this.guards[offset >> GRANULE_SHIFT] & Guard.LoadWatched) {
      this.listener.watchedLoad(offset, size, value);
    }
    return value;
  }

  write(offset: number, size: AccessSize, value: bigint): void {
    const guards = this.guards[offset >> GRANULE_SHIFT];
    if (guards === 0) return this.put(offset, size, value);

    if (guards & Guard.Unsaved) this.save(offset);
    const before = this.read(offset, size);
    const after = BigInt.asUintN(size * 8, value);
    if (before !== after) this.listener.willChange(guards, offset, size);
    this.put(offset, size, after);
    if (guards & Guard.Watched) this.listener.watchedStore(offset, size, before, after);
  }

  guard(guard: number, offset: number, size: number): void {
    const last = (offset + size - 1) >> GRANULE_SHIFT;
    for (let granule = firstGranule(offset); granule <= last; granule++) {
      this.guards[granule] |= guard;
    }
    this.guardedGranules = Math.max(this.guardedGranules, last + 1);
  }

  /** Also lifts the guard from neighbours in the same granules: guard those again. */
  unguard(guard: number, offset: number, size: number): void {
    const last = (offset + size - 1) >> GRANULE_SHIFT;
    for (let granule = firstGranule(offset); granule <= last; granule++) {
      this.guards[granule] &= ~guard;
    }
  }

  /** Copies nothing now; a page is saved when it is next written. */
  checkpoint(): number {
    const latest = this.journals.at(-1);
    if (latest) {
      for (const page of latest.keys()) this.markUnsaved(page);
    } else {
      for (let granule = 0; granule < this.guardedGranules; granule++) {
        this.guards[granule] |= Guard.Unsaved;
      }
      this.guards.fill(Guard.Unsaved, this.guardedGranules);
    }
    return this.journals.push(new Map()) - 1;
  }

  /** Returns to a checkpoint, and forgets the later ones. */
  rollBack(checkpoint: number): void {
    for (const journal of this.journals.splice(checkpoint).reverse()) {
      for (const [page, content] of journal) this.restorePage(page, content);
    }
    this.journals.push(new Map());
  }

  private put(offset: number, size: AccessSize, value: bigint): void {
    if (size === 8) return this.view.setBigUint64(offset, value, true);
    const low = Number(BigInt.asIntN(32, value));
    if (size === 4) this.view.setInt32(offset, low, true);
    else if (size === 2) this.view.setInt16(offset, low, true);
    else this.bytes[offset] = low;
  }

  private save(offset: number): void {
    const page = offset >> PAGE_SHIFT;
    const last = (page + 1) * PAGE_GRANULES - 1;
    this.savePage(page);
    for (let granule = page * PAGE_GRANULES; granule < last; granule++) {
      this.guards[granule] &= ~Guard.Unsaved;
    }
    // A store that starts in the last granule may run over into the next page.
    if (offset >> GRANULE_SHIFT === last) {
      this.savePage(page + 1);
      this.guards[last] &= ~Guard.Unsaved;
    }
  }

  private savePage(page: number): void {
    const journal = this.journals[this.journals.length - 1];
    const start = page << PAGE_SHIFT;
    if (journal.has(page)) return;
    journal.set(page, this.isZero(start) ? ZERO_PAGE : this.bytes.slice(start, start + PAGE_SIZE));
  }

  private isZero(pageStart: number): boolean {
    for (let word = pageStart >> 2; word < (pageStart + PAGE_SIZE) >> 2; word++) {
      if (this.words[word] !== 0) return false;
    }
    return true;
  }

  private restorePage(page: number, content: Uint8Array): void {
    const start = page << PAGE_SHIFT;
    for (let granule = 0; granule < PAGE_GRANULES; granule++) {
      if (!(this.guards[page * PAGE_GRANULES + granule] & Guard.Translated)) continue;
      for (let i = granule << GRANULE_SHIFT; i < (granule + 1) << GRANULE_SHIFT; i++) {
        if (this.bytes[start + i] === content[i]) continue;
        this.listener.willChange(Guard.Translated, start + i, 1);
      }
    }
    this.bytes.set(content, start);
    this.markUnsaved(page);
  }

  private markUnsaved(page: number): void {
    this.guard(Guard.Unsaved, page << PAGE_SHIFT, PAGE_SIZE);
  }
}

/** The first and last granule in which an access that touches the range can start. */
export function granulesOf({ offset, size }: RamRange): [first: number, last: number] {
  return [firstGranule(offset), (offset + size - 1) >> GRANULE_SHIFT];
}

function firstGranule(offset: number): number {
  return Math.max(0, offset - STORE_OVERHANG) >> GRANULE_SHIFT;
}
