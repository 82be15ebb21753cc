import type { Ram } from '../../cpu/ram';
import type { RamRange } from '../../cpu/ram-range';

export function totalSize(buffers: RamRange[]): number {
  return buffers.reduce((sum, { size }) => sum + size, 0);
}

/** The part from `start` to `end` of buffers that are taken as one run of bytes. */
export function sliceBuffers(buffers: RamRange[], start: number, end = Infinity): RamRange[] {
  let passed = 0;
  return buffers.flatMap(({ offset, size }) => {
    const [from, to] = [Math.max(start - passed, 0), Math.min(end - passed, size)];
    passed += size;
    return from < to ? [{ offset: offset + from, size: to - from }] : [];
  });
}

export function gather(ram: Ram, buffers: RamRange[]): Uint8Array {
  const bytes = new Uint8Array(totalSize(buffers));
  let at = 0;
  for (const { offset, size } of buffers) {
    bytes.set(ram.bytes.subarray(offset, offset + size), at);
    at += size;
  }
  return bytes;
}

/** Writes as a hart's stores do, so that snapshots, translated code, waits and watches all notice. */
export function scatter(ram: Ram, buffers: RamRange[], bytes: Uint8Array): void {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  let from = 0;
  for (const { offset, size } of sliceBuffers(buffers, 0, bytes.length)) {
    for (let to = offset; to < offset + size;) {
      const width = to % 8 === 0 && to + 8 <= offset + size ? 8 : 1;
      ram.write(to, width, width === 8 ? view.getBigUint64(from, true) : BigInt(bytes[from]));
      from += width;
      to += width;
    }
  }
}
