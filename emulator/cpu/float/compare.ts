import { meetsNaN } from './arithmetic';
import type { FloatFormat } from './format';
import { type Environment, Flag } from './rounding';

/** Whole numbers in the order of the values. Both zeros give 0. */
function rank(format: FloatFormat, bits: bigint): bigint {
  return format.isNegative(bits) ? -format.magnitude(bits) : bits;
}

export function equal(format: FloatFormat, env: Environment, a: bigint, b: bigint): boolean {
  return !meetsNaN(format, env, a, b) && rank(format, a) === rank(format, b);
}

/** Unlike a test for equality, an ordering of any NaN is invalid. */
function areOrdered(format: FloatFormat, env: Environment, a: bigint, b: bigint): boolean {
  if (!format.isNaN(a) && !format.isNaN(b)) return true;
  env.flags |= Flag.Invalid;
  return false;
}

export function less(format: FloatFormat, env: Environment, a: bigint, b: bigint): boolean {
  return areOrdered(format, env, a, b) && rank(format, a) < rank(format, b);
}

export function lessOrEqual(format: FloatFormat, env: Environment, a: bigint, b: bigint): boolean {
  return areOrdered(format, env, a, b) && rank(format, a) <= rank(format, b);
}

/** A number wins over a NaN, and -0 counts as less than +0. */
function extreme(takesLesser: boolean) {
  return (format: FloatFormat, env: Environment, a: bigint, b: bigint): bigint => {
    if (meetsNaN(format, env, a, b)) {
      return [a, b].find((bits) => !format.isNaN(bits)) ?? format.canonicalNaN;
    }
    const firstIsLesser = format.isNegative(a ^ b)
      ? format.isNegative(a)
      : rank(format, a) < rank(format, b);
    return firstIsLesser === takesLesser ? a : b;
  };
}

export const minimum = extreme(true);
export const maximum = extreme(false);

/** One of ten bits: 0 to 7 go from -∞ to +∞, 8 is a signalling NaN, and 9 a quiet one. */
export function classify(format: FloatFormat, bits: bigint): bigint {
  if (format.isNaN(bits)) return format.isSignalling(bits) ? 1n << 8n : 1n << 9n;
  let size = 2;
  if (format.isBelowNormal(bits)) size = format.isZero(bits) ? 0 : 1;
  if (format.isInfinite(bits)) size = 3;
  return 1n << BigInt(format.isNegative(bits) ? 3 - size : 4 + size);
}
