// IEEE 754 binary formats. Values are held as their bits, in unsigned bigints.

export class FloatFormat {
  readonly signBit: bigint;
  readonly infinity: bigint;
  /** The only NaN that RISC-V arithmetic produces. */
  readonly canonicalNaN: bigint;
  /** Of the lowest bit of a subnormal number. */
  readonly leastExponent: number;
  private readonly hiddenBit: bigint;

  /** `precision` counts the bits of the significand, the hidden one included. */
  constructor(
    readonly bytes: 4 | 8,
    readonly precision: number,
  ) {
    this.signBit = 1n << BigInt(8 * bytes - 1);
    this.hiddenBit = 1n << BigInt(precision - 1);
    this.infinity = this.signBit - this.hiddenBit;
    this.canonicalNaN = this.infinity | (this.hiddenBit >> 1n);
    const bias = 2 ** (8 * bytes - precision - 1) - 1;
    this.leastExponent = 2 - bias - precision;
  }

  magnitude(bits: bigint): bigint {
    return bits & (this.signBit - 1n);
  }

  withSign(negative: boolean, magnitude: bigint): bigint {
    return negative ? magnitude | this.signBit : magnitude;
  }

  isNegative(bits: bigint): boolean {
    return bits >= this.signBit;
  }

  isZero(bits: bigint): boolean {
    return this.magnitude(bits) === 0n;
  }

  isBelowNormal(bits: bigint): boolean {
    return this.magnitude(bits) < this.hiddenBit;
  }

  isInfinite(bits: bigint): boolean {
    return this.magnitude(bits) === this.infinity;
  }

  isNaN(bits: bigint): boolean {
    return this.magnitude(bits) > this.infinity;
  }

  isSignalling(bits: bigint): boolean {
    return this.isNaN(bits) && this.magnitude(bits) < this.canonicalNaN;
  }

  /** The bits must be of a finite number. */
  unpack(bits: bigint): Exact {
    const field = Number(this.magnitude(bits) >> BigInt(this.precision - 1));
    return {
      negative: this.isNegative(bits),
      significand: (bits & (this.hiddenBit - 1n)) | (field === 0 ? 0n : this.hiddenBit),
      exponent: this.leastExponent + Math.max(field - 1, 0),
    };
  }
}

/** The number ±significand × 2^exponent, with no limit on either. */
export interface Exact {
  negative: boolean;
  significand: bigint;
  exponent: number;
}

export const SINGLE = new FloatFormat(4, 24);
export const DOUBLE = new FloatFormat(8, 53);
