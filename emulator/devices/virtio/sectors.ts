import { SECTOR_BYTES } from '../disk';

type Written = Map<number, Uint8Array>;

/** A disk's content: its image, which never changes, under the sectors that have been written. */
export class Sectors {
  readonly count: number;
  /** A write replaces a sector's array, so snapshots can share the arrays. */
  private written: Written = new Map();
  /** A snapshot holds this very map, so the next write must copy it first. */
  private isShared = false;

  constructor(private readonly image: Uint8Array) {
    this.count = Math.floor(image.length / SECTOR_BYTES);
  }

  read(first: number, count: number): Uint8Array {
    const bytes = new Uint8Array(count * SECTOR_BYTES);
    bytes.set(this.image.subarray(first * SECTOR_BYTES, (first + count) * SECTOR_BYTES));
    for (let i = 0; i < count; i++) {
      const sector = this.written.get(first + i);
      if (sector) bytes.set(sector, i * SECTOR_BYTES);
    }
    return bytes;
  }

  write(first: number, bytes: Uint8Array): void {
    if (this.isShared) this.written = new Map(this.written);
    this.isShared = false;
    for (let at = 0; at < bytes.length; at += SECTOR_BYTES) {
      this.written.set(first + at / SECTOR_BYTES, bytes.slice(at, at + SECTOR_BYTES));
    }
  }

  snapshot(): Written {
    this.isShared = true;
    return this.written;
  }

  restore(snapshot: Written): void {
    this.isShared = true;
    this.written = snapshot;
  }
}
