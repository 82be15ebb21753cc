import type { Hart } from '../cpu/hart';
import { PAGE_SHIFT, PAGE_SIZE } from '../cpu/layout';
import { Guard, type Ram } from '../cpu/ram';
import { overlaps, type RamRange } from '../cpu/ram-range';
import { RegionEmitter } from './emit-region';
import { ENTRIES_AT, Entry, ENTRY_KEY_MASK, ENTRY_KEY_SHIFT, MODE_SHIFT, modeFor } from './frame';
import { findRegion } from './region';
import { compile } from './module';

const MOST_REGIONS = 8192;

interface Translation {
  /** In the table of functions. */
  index: number;
  /** The guest code that it was made from. */
  ranges: RamRange[];
  places: Place[];
  /** Those that it was sought from; another search from there would find nothing new. */
  starts: Place[];
  linked: boolean;
}

/** A pc that some translation holds. */
interface Place {
  pc: number;
  key: number;
  /** In bytes, of the block that starts here. */
  size: number;
  translation: Translation;
  /** The block to enter at; 0 if the dispatcher cannot enter here. */
  block: number;
}

export function keyOf(hart: Hart, offset: number): number {
  return offset | (modeFor(hart.directFrom) << MODE_SHIFT);
}

/** The translated regions: by place for entering them, and by page for dropping them. */
export class CodeCache {
  readonly table = new WebAssembly.Table({ element: 'anyfunc', initial: MOST_REGIONS });
  private readonly places = new Map<number, Place>();
  private readonly byPage = new Map<number, Set<Translation>>();
  private readonly live = new Set<Translation>();
  private readonly freed: number[] = [];

  /** `wasJumpedTo` takes an offset into RAM. */
  constructor(
    private readonly ram: Ram,
    private readonly wasJumpedTo: (offset: number) => boolean,
  ) {}

  /** Whether the dispatcher would find an entry. */
  isReady(pc: number, key: number): boolean {
    const { words } = this.ram;
    const word = entryAddress(key) >> 2;
    return (
      words[word + (Entry.Key >> 2)] === key &&
      words[word + 1] * 2 ** 32 + (words[word] >>> 0) === pc
    );
  }

  find(pc: number, key: number): Place | undefined {
    const place = this.places.get(placeId(pc, key));
    return place?.pc === pc ? place : undefined;
  }

  /** Whether some block holds the instruction, so that the interpreter soon comes to an entry. */
  covers(key: number): boolean {
    const page = (key & ~(-1 << MODE_SHIFT)) >> PAGE_SHIFT;
    const holds = (place: Place): boolean =>
      key >= place.key && key < place.key + place.size && this.find(place.pc, place.key) === place;
    return this.inPages(new Set([page])).some(({ places }) => places.some(holds));
  }

  /** Shows an entry to the dispatcher, in place of any other that shares its slot. */
  publish({ pc, key, block, translation }: Place): void {
    const { view } = this.ram;
    const address = entryAddress(key);
    view.setBigInt64(address, BigInt(pc), true);
    view.setInt32(address + Entry.Key, key, true);
    view.setUint16(address + Entry.Block, block, true);
    view.setUint16(address + Entry.Region, translation.index, true);
  }

  /** Translates the region at the hart's pc, which is at `offset` in RAM. */
  translate(hart: Hart, offset: number): void {
    this.add(hart, offset, [hart.pc], false);
  }

  /** Makes one region of all that has been translated in the pc's page, unless it is one already. */
  link(hart: Hart, offset: number): void {
    const page = offset >> PAGE_SHIFT;
    const key = keyOf(hart, offset);
    const isHere = (place: Place): boolean =>
      place.key >> PAGE_SHIFT === key >> PAGE_SHIFT && place.pc - place.key === hart.pc - key;
    const parts = this.inPages(new Set([page])).filter(({ starts }) => starts.some(isHere));
    if (parts.every(({ linked }) => linked)) return;
    const starts = parts.flatMap((part) => part.starts.map(({ pc }) => pc));
    this.drop(parts);
    this.add(hart, offset, starts, true);
  }

  /** Drops what was translated from these bytes; true if there was any. */
  forget(offset: number, size: number): boolean {
    const stale = this.inPages(pagesOf([{ offset, size }])).filter(({ ranges }) =>
      ranges.some((range) => overlaps(range, offset, size)),
    );
    this.drop(stale);
    return stale.length > 0;
  }

  private add(hart: Hart, offset: number, starts: number[], linked: boolean): void {
    if (this.live.size === MOST_REGIONS) this.drop([...this.live]);
    const offsetOf = (pc: number): number => offset + pc - hart.pc;
    const keyAt = (pc: number): number => keyOf(hart, offsetOf(pc));
    const hasEntry = (pc: number): boolean => !!this.find(pc, keyAt(pc))?.block;
    const wasReached = (pc: number): boolean => linked || this.wasJumpedTo(offsetOf(pc));
    const region = findRegion(hart, { starts, linked, offsetOf, hasEntry, wasReached });
    const emitter = new RegionEmitter(region, modeFor(hart.directFrom));
    const index = this.freed.pop() ?? this.live.size;
    if (region.blocks.size > 0) {
      this.table.set(index, compile(emitter.emit(), { memory: this.ram.memory }));
    }

    const translation: Translation = { index, linked, ranges: [], places: [], starts: [] };
    // A start that a full linked region had no room for must stay free to get its own.
    for (const pc of new Set([...(linked ? [] : starts), ...region.blocks.keys()])) {
      const found = region.blocks.get(pc);
      const size = found ? found.end - pc : 2;
      translation.ranges.push({ offset: offsetOf(pc), size });
      const block = found && emitter.entries.has(found) ? found.id : 0;
      if (block === 0 && hasEntry(pc)) continue;
      const place = { pc, key: keyAt(pc), size, translation, block };
      translation.places.push(place);
      if (starts.includes(pc)) translation.starts.push(place);
      this.places.set(placeId(pc, place.key), place);
      if (block !== 0) this.publish(place);
    }
    this.live.add(translation);
    for (const page of pagesOf(translation.ranges)) {
      this.byPage.set(page, (this.byPage.get(page) ?? new Set()).add(translation));
    }
    this.guard(translation);
  }

  private drop(translations: Translation[]): void {
    const nearby = new Set<number>();
    for (const translation of translations) {
      this.live.delete(translation);
      this.freed.push(translation.index);
      this.table.set(translation.index, null);
      for (const place of translation.places) {
        const id = placeId(place.pc, place.key);
        if (this.places.get(id) === place) this.places.delete(id);
        this.ram.view.setInt32(entryAddress(place.key) + Entry.Key, 0, true);
      }
      for (const page of pagesOf(translation.ranges)) {
        this.byPage.get(page)!.delete(translation);
        this.ram.unguard(Guard.Translated, page << PAGE_SHIFT, PAGE_SIZE);
        nearby
          .add(page - 1)
          .add(page)
          .add(page + 1);
      }
    }
    for (const survivor of this.inPages(nearby)) this.guard(survivor);
  }

  private guard({ ranges }: Translation): void {
    for (const { offset, size } of ranges) this.ram.guard(Guard.Translated, offset, size);
  }

  private inPages(pages: Set<number>): Translation[] {
    return [...new Set([...pages].flatMap((page) => [...(this.byPage.get(page) ?? [])]))];
  }
}

function entryAddress(key: number): number {
  return ENTRIES_AT + ((key & ENTRY_KEY_MASK) << ENTRY_KEY_SHIFT);
}

/** Tells apart, nearly always, the virtual addresses at which the same code is mapped. */
function placeId(pc: number, key: number): number {
  return key + 2 ** 31 * (Math.floor(pc / PAGE_SIZE) & 0x3f_ffff);
}

/** No range is longer than a page. */
function pagesOf(ranges: RamRange[]): Set<number> {
  return new Set(
    ranges.flatMap(({ offset, size }) => [offset >> PAGE_SHIFT, (offset + size - 1) >> PAGE_SHIFT]),
  );
}
