import type { Ram } from '../cpu/ram';

/** Bytes of RAM, by offset. */
export interface RamRange {
  offset: number;
  size: number;
}

export function overlaps(range: RamRange, offset: number, size: number): boolean {
  return offset < range.offset + range.size && range.offset < offset + size;
}

/** Ranges come near enough to share a granule, and so a guard, within this many bytes. */
const NEIGHBOURHOOD = 128;

/** Exact ranges behind one of RAM's coarse guards. */
export class GuardedRanges {
  private ranges: RamRange[] = [];

  constructor(
    private readonly ram: Ram,
    private readonly guard: number,
  ) {}

  add(range: RamRange): void {
    this.ranges.push(range);
    this.ram.guard(this.guard, range.offset, range.size);
  }

  /** Takes the very object that was added. */
  remove(range: RamRange): void {
    this.ranges = this.ranges.filter((other) => other !== range);
    this.ram.unguard(this.guard, range.offset, range.size);
    for (const other of this.ranges) {
      if (overlaps(other, range.offset - NEIGHBOURHOOD, range.size + 2 * NEIGHBOURHOOD)) {
        this.ram.guard(this.guard, other.offset, other.size);
      }
    }
  }

  touch(offset: number, size: number): boolean {
    return this.ranges.some((range) => overlaps(range, offset, size));
  }
}
