import { message } from '../../../src-shared/messages/message';
import { type Address, readAddress } from '../address';
import { stringAt } from '../strings';

const MAX_STRING_BYTES = 4096;

/** Debug information that cannot be read. It never stops a run. */
export class DwarfError extends Error {
  override name = 'DwarfError';
  readonly coded;

  constructor(problem: 'Damaged' | 'TooLarge' | 'Unsupported') {
    super(problem);
    this.coded = message(`elf.dwarf${problem}`);
  }
}

/** Reads one section from left to right, and throws rather than pass its end. */
export class Cursor {
  /** The size of a section offset: 4, or 8 after a length in the 64-bit format. */
  offsetSize = 4;
  private readonly view: DataView;

  constructor(
    readonly bytes: Uint8Array,
    public at = 0,
  ) {
    this.view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  }

  /** Moves on by `size` bytes, and returns where they begin. */
  skip(size: number): number {
    const start = this.at;
    if (!(start >= 0 && size >= 0 && start + size <= this.bytes.length)) {
      throw new DwarfError('Damaged');
    }
    this.at += size;
    return start;
  }

  byte(): number {
    return this.bytes[this.skip(1)];
  }

  unsigned(size: number): number {
    const start = this.skip(size);
    let value = 0;
    for (let index = size - 1; index >= 0; index--) value = value * 256 + this.bytes[start + index];
    return value;
  }

  /** Exact at any size, where `unsigned` and `uleb` are exact only up to 2^53. */
  bigUnsigned(size: number): bigint {
    return this.block(size).reduceRight((value, byte) => (value << 8n) | BigInt(byte), 0n);
  }

  bigLeb(signed: boolean): bigint {
    const start = this.at;
    this.leb(false);
    const groups = this.bytes.subarray(start, this.at);
    const value = groups.reduceRight((sum, byte) => (sum << 7n) | BigInt(byte & 0x7f), 0n);
    return signed ? BigInt.asIntN(7 * groups.length, value) : value;
  }

  get atEnd(): boolean {
    return this.at >= this.bytes.length;
  }

  address(): Address {
    return readAddress(this.view, this.skip(8));
  }

  offset(): number {
    return this.unsigned(this.offsetSize);
  }

  /** Reads the length that opens a unit, and returns where the unit ends. */
  unitEnd(): number {
    const short = this.unsigned(4);
    this.offsetSize = short === 0xffffffff ? 8 : 4;
    const length = this.offsetSize === 8 ? this.offset() : short;
    if (this.at + length > this.bytes.length) throw new DwarfError('Damaged');
    return this.at + length;
  }

  uleb(): number {
    return this.leb(false);
  }

  sleb(): number {
    return this.leb(true);
  }

  block(size: number): Uint8Array {
    return this.bytes.subarray(this.skip(size), this.at);
  }

  string(): string {
    return stringAt(this.bytes, this.skipString());
  }

  skipString(): number {
    const size = this.bytes.indexOf(0, this.at) + 1 - this.at;
    if (size <= 0 || size > MAX_STRING_BYTES) throw new DwarfError('Damaged');
    return this.skip(size);
  }

  private leb(signed: boolean): number {
    let value = 0;
    for (let scale = 1; scale < 2 ** 77; scale *= 128) {
      const byte = this.byte();
      value += (byte & 0x7f) * scale;
      if (byte < 0x80) return signed && byte & 0x40 ? value - scale * 128 : value;
    }
    throw new DwarfError('Damaged');
  }
}
