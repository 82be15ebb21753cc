import {
  BREAKPOINTS_AT,
  GRANULE_SHIFT,
  GRANULES,
  GUARDS_AT,
  MEMORY_BYTES,
  OPEN_AT,
  PAGE_SHIFT,
  PAGE_SIZE,
  WORD_SHIFT,
} from './layout';

export type AccessSize = 1 | 2 | 4 | 8;

/** Why an access to a word must take the slow path. Each kind has a byte, with a bit a word. */
export const Guard = {
  Translated: 0xff,
  /** A hart that is not being run reads it in a loop. */
  Polled: 0xff << 8,
  Watched: 0xff << 16,
  LoadWatched: 0xff << 24,
} as const;

export interface RamListener {
  /** Bytes in a word with these guards are about to change. */
  willChange(guards: number, offset: number, size: number): void;
  /** A store has left a polled word as it was, as a spinning `amoswap` does. */
  storedInVain(): void;
  watchedStore(offset: number, size: AccessSize, before: bigint, after: bigint): void;
  watchedLoad(offset: number, size: AccessSize, value: bigint): void;
}

const WASM_PAGE_BYTES = 1 << 16;
const PAGE_GRANULES = PAGE_SIZE >> GRANULE_SHIFT;
const ALL_WORDS = 0xff;
/** Until the first checkpoint, RAM is opened a mebibyte at a time, so unused RAM needs no bits. */
const CHUNK_GRANULES = (1 << 20) >> GRANULE_SHIFT;
const EVERY_KIND = 0x0101_0101;
/** Most pages are first written when blank, and they all share this for their old content. */
const ZERO_PAGE = new Uint8Array(PAGE_SIZE);

/** Guest RAM, addressed by offset, with guarded stores and an undo journal. */
export class Ram {
  readonly memory = new WebAssembly.Memory({
    initial: Math.ceil(MEMORY_BYTES / WASM_PAGE_BYTES),
    maximum: Math.ceil(MEMORY_BYTES / WASM_PAGE_BYTES),
  });
  readonly bytes = new Uint8Array(this.memory.buffer);
  readonly words = new Int32Array(this.memory.buffer);
  readonly view = new DataView(this.memory.buffer);
  /** V8 inlines accesses to this, but not the view's to 64 bits. */
  private readonly longs = new BigUint64Array(this.memory.buffer);
  private readonly guards = new Int32Array(this.memory.buffer, GUARDS_AT, GRANULES);
  /** The words with no guard on stores, except in a page that has yet to be saved. */
  private readonly open = new Uint8Array(this.memory.buffer, OPEN_AT, GRANULES);
  private readonly openedChunks = new Set<number>();
  private readonly breakpoints = new Int32Array(this.memory.buffer, BREAKPOINTS_AT, GRANULES);
  /** For each checkpoint, the content then of each page written since. */
  private readonly journals: Map<number, Uint8Array>[] = [];

  constructor(private readonly listener: RamListener) {}

  /** Zero-extends. */
  read(offset: number, size: AccessSize): bigint {
    if (size === 8)
      return offset & 7 ? this.view.getBigUint64(offset, true) : this.longs[offset >> 3];
    if (size === 4) return BigInt(this.view.getUint32(offset, true));
    return BigInt(size === 2 ? this.view.getUint16(offset, true) : this.bytes[offset]);
  }

  /** A read that an instruction makes, and that a watch may therefore see. */
  load(offset: number, size: AccessSize): bigint {
    const value = this.read(offset, size);
    if (this.guardsOn(offset, size) & Guard.LoadWatched) {
      this.listener.watchedLoad(offset, size, value);
    }
    return value;
  }

  write(offset: number, size: AccessSize, value: bigint): void {
    const last = offset + size - 1;
    if ((this.open[offset >> GRANULE_SHIFT] & this.open[last >> GRANULE_SHIFT]) === ALL_WORDS) {
      return this.put(offset, size, value);
    }
    this.save(offset >> PAGE_SHIFT);
    this.save(last >> PAGE_SHIFT);
    const guards = this.guardsOn(offset, size);
    if (guards === 0) return this.put(offset, size, value);

    const before = this.read(offset, size);
    const after = zeroExtend(value, size);
    if (before !== after) this.listener.willChange(guards, offset, size);
    else if (guards & Guard.Polled) this.listener.storedInVain();
    this.put(offset, size, after);
    if (guards & Guard.Watched) this.listener.watchedStore(offset, size, before, after);
  }

  guard(guard: number, offset: number, size: number): void {
    const last = (offset + size - 1) >> GRANULE_SHIFT;
    for (let granule = offset >> GRANULE_SHIFT; granule <= last; granule++) {
      this.openChunkAt(granule);
      this.guards[granule] |= guard & wordsIn(granule, offset, size);
      this.open[granule] &= unguardedWords(this.guards[granule]);
    }
  }

  /** Lifts the guard from whole granules, so neighbours there must be guarded again. */
  unguard(guard: number, offset: number, size: number): void {
    const last = (offset + size - 1) >> GRANULE_SHIFT;
    for (let granule = offset >> GRANULE_SHIFT; granule <= last; granule++) {
      this.openChunkAt(granule);
      this.guards[granule] &= ~guard;
      if (this.isUnsaved(granule >> (PAGE_SHIFT - GRANULE_SHIFT))) continue;
      this.open[granule] = unguardedWords(this.guards[granule]);
    }
  }

  breaksAt(offset: number): boolean {
    return (this.breakpoints[offset >> GRANULE_SHIFT] & (1 << (offset >> 1))) !== 0;
  }

  markBreakpoint(offset: number, isSet: boolean): void {
    if (isSet) this.breakpoints[offset >> GRANULE_SHIFT] |= 1 << (offset >> 1);
    else this.breakpoints[offset >> GRANULE_SHIFT] &= ~(1 << (offset >> 1));
  }

  /** Copies nothing now; a page is saved when it is next written. */
  checkpoint(): number {
    const latest = this.journals.at(-1);
    for (const first of latest ? [] : this.openedChunks)
      this.open.fill(0, first, first + CHUNK_GRANULES);
    for (const page of latest?.keys() ?? []) this.markUnsaved(page);
    return this.journals.push(new Map()) - 1;
  }

  /** Returns to a checkpoint, and forgets the later ones. */
  rollBack(checkpoint: number): void {
    const undone = this.journals.splice(checkpoint, Infinity, new Map());
    for (const journal of undone.reverse()) {
      for (const [page, content] of journal) this.restorePage(page, content);
    }
  }

  private guardsOn(offset: number, size: number): number {
    const first = offset >> GRANULE_SHIFT;
    const last = (offset + size - 1) >> GRANULE_SHIFT;
    const guards = this.guards[first] & wordsIn(first, offset, size);
    return first === last ? guards : guards | (this.guards[last] & wordsIn(last, offset, size));
  }

  private put(offset: number, size: AccessSize, value: bigint): void {
    if (size === 8) {
      if (offset & 7) this.view.setBigUint64(offset, value, true);
      else this.longs[offset >> 3] = value;
      return;
    }
    const low = Number(BigInt.asIntN(32, value));
    if (size === 4) this.view.setInt32(offset, low, true);
    else if (size === 2) this.view.setInt16(offset, low, true);
    else this.bytes[offset] = low;
  }

  private isUnsaved(page: number): boolean {
    const { journals } = this;
    return journals.length > 0 && !journals[journals.length - 1].has(page);
  }

  /** A chunk is opened before it gets its first guard. After a checkpoint, `save` opens pages. */
  private openChunkAt(granule: number): void {
    const first = granule & -CHUNK_GRANULES;
    if (this.journals.length > 0 || this.openedChunks.has(first)) return;
    this.openedChunks.add(first);
    this.open.fill(ALL_WORDS, first, first + CHUNK_GRANULES);
  }

  private save(page: number): void {
    this.openChunkAt(page * PAGE_GRANULES);
    if (!this.isUnsaved(page)) return;
    const start = page << PAGE_SHIFT;
    const content = this.isZero(start) ? ZERO_PAGE : this.bytes.slice(start, start + PAGE_SIZE);
    this.journals[this.journals.length - 1].set(page, content);
    for (let granule = page * PAGE_GRANULES; granule < (page + 1) * PAGE_GRANULES; granule++) {
      this.open[granule] = unguardedWords(this.guards[granule]);
    }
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
    this.open.fill(0, page * PAGE_GRANULES, (page + 1) * PAGE_GRANULES);
  }
}

/** V8 inlines `asUintN` only where the width is a constant. */
export function zeroExtend(value: bigint, size: AccessSize): bigint {
  if (size === 8) return BigInt.asUintN(64, value);
  if (size === 4) return BigInt.asUintN(32, value);
  return size === 2 ? BigInt.asUintN(16, value) : BigInt.asUintN(8, value);
}

/** The granule's words that a range touches, in the byte of every kind of guard. */
function wordsIn(granule: number, offset: number, size: number): number {
  const start = granule << GRANULE_SHIFT;
  const first = Math.max(offset - start, 0) >> WORD_SHIFT;
  const last = Math.min((offset + size - 1 - start) >> WORD_SHIFT, 7);
  return Math.imul((2 << last) - (1 << first), EVERY_KIND);
}

/** The words to which a store needs no attention. */
function unguardedWords(guards: number): number {
  return ~(guards | (guards >> 8) | (guards >> 16)) & ALL_WORDS;
}
