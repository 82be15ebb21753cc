import { GRANULE_SHIFT } from '../cpu/layout';
import type { Ram } from '../cpu/ram';
import { overlaps, type RamRange } from '../cpu/ram-range';

const GRANULE_BYTES = 1 << GRANULE_SHIFT;
const NONE: readonly never[] = [];

/** The exact ranges behind one of RAM's guards, which only mark whole words. */
export class GuardedRanges<Range extends RamRange = RamRange> {
  private readonly byGranule = new Map<number, readonly Range[]>();

  constructor(
    private readonly ram: Ram,
    private readonly guard: number,
  ) {}

  get isEmpty(): boolean {
    return this.byGranule.size === 0;
  }

  add(range: Range): void {
    const [first, last] = granulesOf(range);
    for (let granule = first; granule <= last; granule++) {
      this.byGranule.set(granule, [...(this.byGranule.get(granule) ?? NONE), range]);
    }
    this.ram.guard(this.guard, range.offset, range.size);
  }

  /** Takes the same object that was added. */
  remove(range: Range): void {
    const [first, last] = granulesOf(range);
    for (let granule = first; granule <= last; granule++) {
      const others = (this.byGranule.get(granule) ?? NONE).filter((other) => other !== range);
      if (others.length > 0) this.byGranule.set(granule, others);
      else this.byGranule.delete(granule);
      const start = granule << GRANULE_SHIFT;
      this.ram.unguard(this.guard, start, 1);
      for (const { offset, size } of others) {
        const from = Math.max(offset, start);
        this.ram.guard(this.guard, from, Math.min(offset + size, start + GRANULE_BYTES) - from);
      }
    }
  }

  /** The ranges that an access of up to eight bytes touches. */
  touchedBy(offset: number, size: number): Range[] {
    const [first, last] = granulesOf({ offset, size });
    const near = this.byGranule.get(first) ?? NONE;
    const candidates =
      first === last ? near : [...new Set(near.concat(this.byGranule.get(last) ?? NONE))];
    return candidates.filter((range) => overlaps(range, offset, size));
  }
}

function granulesOf({ offset, size }: RamRange): [first: number, last: number] {
  return [offset >> GRANULE_SHIFT, (offset + size - 1) >> GRANULE_SHIFT];
}
