import { PAGE_SHIFT, PAGE_SIZE } from '../../cpu/layout';
import { Guard, type Ram } from '../../cpu/ram';
import { overlaps, type RamRange } from '../../cpu/ram-range';
import { ENTRIES_AT, Entry, ENTRY_SHIFT, type Mode, MODE_SHIFT, PLACE_MASK } from '../emit/slots';
import { compile, instantiate } from '../wasm/module';
import { RegionEmitter } from './emit-region';
import type { Step } from './explore';
import type { Region } from './region';

const MOST_REGIONS = 4096;

/** Code at a virtual address, the RAM behind it, and how that code reaches memory. */
export interface Place {
  pc: number;
  offset: number;
  mode: Mode;
}

export interface Translation {
  /** In the table of functions. */
  index: number;
  start: Place;
  /** The guest code that it was made from. */
  ranges: RamRange[];
  /** The offsets of its own function's instructions. */
  own: Set<number>;
  entries: EntryPoint[];
  /** Translating it again, with its calls inlined, would gain nothing. */
  isFinal: boolean;
}

export interface EntryPoint extends Place {
  block: number;
  translation: Translation;
}

/** The translated regions: by place for entering them, and by page for dropping them. */
export class CodeCache {
  readonly table = new WebAssembly.Table({ element: 'anyfunc', initial: MOST_REGIONS });
  private readonly entries = new Map<number, EntryPoint>();
  private readonly byPage = new Map<number, Set<Translation>>();
  private readonly live = new Set<Translation>();
  private readonly freed: number[] = [];

  constructor(private readonly ram: Ram) {}

  find(place: Place): EntryPoint | undefined {
    const entry = this.entries.get(placeId(place));
    return entry?.pc === place.pc ? entry : undefined;
  }

  /** Whether some region holds the instruction, so that the interpreter soon comes to an entry. */
  covers({ pc, offset, mode }: Place): boolean {
    return this.inPages([offset >> PAGE_SHIFT]).some(
      ({ start, own }) =>
        start.mode === mode && start.pc - start.offset === pc - offset && own.has(offset),
    );
  }

  /** Shows an entry to the dispatcher, in place of any other that shares its slot. */
  publish(entry: EntryPoint): void {
    const { view } = this.ram;
    const address = entryAddress(entry);
    view.setBigInt64(address, BigInt(entry.pc), true);
    view.setInt32(address + Entry.Key, keyOf(entry), true);
    view.setUint16(address + Entry.Block, entry.block, true);
    view.setUint16(address + Entry.Region, entry.translation.index, true);
  }

  add(region: Region, start: Place, isFinal: boolean): Translation {
    if (this.live.size === MOST_REGIONS) this.drop([...this.live]);
    const emitter = new RegionEmitter(region, start.mode);
    const index = this.freed.pop() ?? this.live.size;
    const module = compile({ functions: [emitter.emit()] });
    this.table.set(index, instantiate(module, { memory: this.ram.memory }));

    const steps = [...region.blocks.values()].flatMap((block) => block.steps);
    const own = new Set(steps.filter(({ isOwn }) => isOwn).map(({ offset }) => offset));
    const translation: Translation = {
      index,
      start,
      ranges: rangesOf(steps),
      own,
      entries: [],
      isFinal,
    };
    for (const {
      id,
      steps: [{ pc, offset }],
    } of emitter.entries) {
      const entry = { pc, offset, mode: start.mode, block: id, translation };
      translation.entries.push(entry);
      this.entries.set(placeId(entry), entry);
      this.publish(entry);
    }
    this.live.add(translation);
    for (const page of pagesOf(translation.ranges)) {
      this.byPage.set(page, (this.byPage.get(page) ?? new Set()).add(translation));
    }
    this.guard(translation);
    return translation;
  }

  madeFrom(range: RamRange): Translation[] {
    return this.inPages(pagesOf([range])).filter(({ ranges }) =>
      ranges.some((other) => overlaps(other, range.offset, range.size)),
    );
  }

  drop(translations: Translation[]): void {
    const pages = pagesOf(translations.flatMap(({ ranges }) => ranges));
    for (const translation of translations) {
      this.live.delete(translation);
      this.freed.push(translation.index);
      this.table.set(translation.index, null);
      for (const entry of translation.entries) {
        if (this.entries.get(placeId(entry)) === entry) this.entries.delete(placeId(entry));
        const address = entryAddress(entry);
        if (this.ram.view.getUint16(address + Entry.Region, true) !== translation.index) continue;
        this.ram.view.setInt32(address + Entry.Key, 0, true);
      }
      for (const page of pages) this.byPage.get(page)?.delete(translation);
    }
    for (const page of pages) {
      if (this.byPage.get(page)?.size === 0) this.byPage.delete(page);
      this.ram.unguard(Guard.Translated, page << PAGE_SHIFT, PAGE_SIZE);
    }
    for (const survivor of this.inPages(pages)) this.guard(survivor);
  }

  private guard({ ranges }: Translation): void {
    for (const { offset, size } of ranges) this.ram.guard(Guard.Translated, offset, size);
  }

  private inPages(pages: number[]): Translation[] {
    return [...new Set(pages.flatMap((page) => [...(this.byPage.get(page) ?? [])]))];
  }
}

const keyOf = ({ offset, mode }: Place): number => offset | (mode << MODE_SHIFT);

function entryAddress({ offset }: Place): number {
  return ENTRIES_AT + ((offset & PLACE_MASK) << ENTRY_SHIFT);
}

/** Tells apart, nearly always, the virtual addresses at which the same code is mapped. */
export function placeId(place: Place): number {
  return keyOf(place) + 2 ** 31 * (Math.floor(place.pc / PAGE_SIZE) & 0x3f_ffff);
}

function rangesOf(steps: Step[]): RamRange[] {
  const ranges: RamRange[] = [];
  for (const { offset, instruction } of steps) {
    const last = ranges.at(-1);
    if (last && last.offset + last.size === offset) last.size += instruction.length;
    else ranges.push({ offset, size: instruction.length });
  }
  return ranges;
}

function pagesOf(ranges: RamRange[]): number[] {
  const pages = new Set<number>();
  for (const { offset, size } of ranges) {
    for (let page = offset >> PAGE_SHIFT; page << PAGE_SHIFT < offset + size; page++)
      pages.add(page);
  }
  return [...pages];
}
