import type { Hart } from '../hart';
import type { CsrState } from './state';

export interface Csr {
  number: number;
  name: string;
  read(hart: Hart): bigint;
  write?(hart: Hart, value: bigint): void;
  /** A condition on access, beyond the privilege that the number implies. */
  allowed?(hart: Hart): boolean;
  /** The value moves by itself. */
  counts?: boolean;
}

type FieldOf<T> = { [K in keyof CsrState]: CsrState[K] extends T ? K : never }[keyof CsrState];

/** A register that keeps the bits of `mask`. */
export function wide(number: number, name: FieldOf<bigint>, mask = -1n): Csr {
  return {
    number,
    name,
    read: ({ csr }) => csr[name],
    write: ({ csr }, value) => (csr[name] = value & mask),
  };
}

export function narrow(number: number, name: FieldOf<number>, mask = -1): Csr {
  return {
    number,
    name,
    read: ({ csr }) => BigInt(csr[name] >>> 0),
    write: ({ csr }, value) => (csr[name] = lowHalf(value) & mask),
  };
}

/** A register that ignores writes. */
export function constant(number: number, name: string, value = 0n): Csr {
  return { number, name, read: () => value };
}

/** mtvec or stvec, which ignore a write that names a reserved mode. */
export function trapVector(number: number, name: 'mtvec' | 'stvec'): Csr {
  return {
    ...wide(number, name),
    write({ csr }, value) {
      if ((value & 3n) < 2n) csr[name] = value;
    },
  };
}

export function lowHalf(value: bigint): number {
  return Number(BigInt.asIntN(32, value));
}

export function replaceBits(old: number, value: bigint, mask: number): number {
  return (old & ~mask) | (lowHalf(value) & mask);
}

export function range<T>(first: number, last: number, make: (index: number) => T): T[] {
  return Array.from({ length: last - first + 1 }, (_, i) => make(first + i));
}
