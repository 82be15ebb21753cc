/** Bytes of RAM, by offset. */
export interface RamRange {
  offset: number;
  size: number;
}

export function overlaps(range: RamRange, offset: number, size: number): boolean {
  return offset < range.offset + range.size && range.offset < offset + size;
}
