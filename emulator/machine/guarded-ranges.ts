import { GRANULE_SHIFT } from '../cpu/layout';
import { granulesOf, type Ram } from '../cpu/ram';
import { overlaps, type RamRange } from '../cpu/ram-range';

const NONE: readonly never[] = [];

/** The exact ranges behind one of RAM's guards, which only mark whole granules. */
export class GuardedRanges<Range extends RamRange = RamRange> {
  /** A list is replaced, never changed, so that a caller may add and remove while it walks one. */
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
      if (others.length > 0) {
        this.byGranule.set(granule, others);
      } else {
        this.byGranule.delete(granule);
        this.ram.guards[granule] &= ~this.guard;
      }
    }
  }

  /** The ranges that an access starting at this offset might touch. */
  near(offset: number): readonly Range[] {
    return this.byGranule.get(offset >> GRANULE_SHIFT) ?? NONE;
  }

  touch(offset: number, size: number): boolean {
    return this.near(offset).some((range) => overlaps(range, offset, size));
  }
}
