import { GRANULE_SHIFT } from '../cpu/layout';
import type { Ram } from '../cpu/ram';
import { overlaps, type RamRange } from '../cpu/ram-range';

const GRANULE_BYTES = 1 << GRANULE_SHIFT;
/** Harts park in the same loops again and again, so a few empty lists are kept for reuse. */
const MOST_KEPT_LISTS = 1024;

const firstGranule = ({ offset }: RamRange): number => offset >> GRANULE_SHIFT;
const lastGranule = ({ offset, size }: RamRange): number => (offset + size - 1) >> GRANULE_SHIFT;

/** The exact ranges behind one of RAM's guards, which only mark whole words. */
export class GuardedRanges<Range extends RamRange = RamRange> {
  private readonly byGranule = new Map<number, Range[]>();
  private count = 0;

  constructor(
    private readonly ram: Ram,
    private readonly guard: number,
  ) {}

  get isEmpty(): boolean {
    return this.count === 0;
  }

  add(range: Range): void {
    this.count++;
    for (let granule = firstGranule(range); granule <= lastGranule(range); granule++) {
      const ranges = this.byGranule.get(granule);
      if (ranges) ranges.push(range);
      else this.byGranule.set(granule, [range]);
    }
    this.ram.guard(this.guard, range.offset, range.size);
  }

  /** Takes the same object that was added, and only once. */
  remove(range: Range): void {
    this.count--;
    for (let granule = firstGranule(range); granule <= lastGranule(range); granule++) {
      const ranges = this.byGranule.get(granule)!;
      for (let i = ranges.indexOf(range) + 1; i < ranges.length; i++) ranges[i - 1] = ranges[i];
      ranges.pop();
      if (ranges.length === 0 && this.byGranule.size > MOST_KEPT_LISTS)
        this.byGranule.delete(granule);
      const start = granule << GRANULE_SHIFT;
      this.ram.unguard(this.guard, start, 1);
      for (const { offset, size } of ranges) {
        const from = Math.max(offset, start);
        this.ram.guard(this.guard, from, Math.min(offset + size, start + GRANULE_BYTES) - from);
      }
    }
  }

  /** The list is the caller's own, so it may add and remove ranges while it walks it. */
  touchedBy(offset: number, size: number): Range[] {
    const touched: Range[] = [];
    const last = (offset + size - 1) >> GRANULE_SHIFT;
    for (let granule = offset >> GRANULE_SHIFT; granule <= last; granule++) {
      for (const range of this.byGranule.get(granule) ?? []) {
        if (overlaps(range, offset, size) && !touched.includes(range)) touched.push(range);
      }
    }
    return touched;
  }
}
