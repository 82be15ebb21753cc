import type { MemoryView } from '../../../src-shared/trace/debugging';

export interface MemoryRow {
  address: bigint;
  bytes: string;
  /** The same bytes as one little-endian number. */
  word: string;
  characters: string;
}

const ROW_BYTES = 8;

export function rowsOf({ address, bytes }: MemoryView): MemoryRow[] {
  return Array.from({ length: Math.ceil(bytes.length / ROW_BYTES) }, (_, index) => {
    const row = bytes.slice(index * ROW_BYTES, (index + 1) * ROW_BYTES);
    const digits = row.map((byte) => byte?.toString(16).padStart(2, '0') ?? '??');
    const isPrintable = (byte: number | null): byte is number => !!byte && byte >= 32 && byte < 127;
    return {
      address: BigInt(address) + BigInt(index * ROW_BYTES),
      bytes: digits.join(' '),
      word: `0x${digits.toReversed().join('')}`,
      characters: row.map((byte) => (isPrintable(byte) ? String.fromCharCode(byte) : '.')).join(''),
    };
  });
}
