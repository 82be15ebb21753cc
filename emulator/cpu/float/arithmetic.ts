// Each operation is computed exactly, or with enough extra bits, and then rounded once.
import type { Exact, FloatFormat } from './format';
import { bitLength, type Environment, Flag, round, Rounding } from './rounding';

/** Whether any operand is a NaN. A signalling one makes the operation invalid. */
export function meetsNaN(format: FloatFormat, env: Environment, ...operands: bigint[]): boolean {
  if (operands.some((bits) => format.isSignalling(bits))) env.flags |= Flag.Invalid;
  return operands.some((bits) => format.isNaN(bits));
}

function invalid(format: FloatFormat, env: Environment): bigint {
  env.flags |= Flag.Invalid;
  return format.canonicalNaN;
}

function exactSum(a: Exact, b: Exact, { rounding }: Environment): Exact {
  const exponent = Math.min(a.exponent, b.exponent);
  const aligned = (term: Exact): bigint =>
    (term.negative ? -term.significand : term.significand) << BigInt(term.exponent - exponent);
  const sum = aligned(a) + aligned(b);
  const zeroIsNegative = a.negative === b.negative ? a.negative : rounding === Rounding.Down;
  const negative = sum === 0n ? zeroIsNegative : sum < 0n;
  return { negative, significand: negative ? -sum : sum, exponent };
}

function exactProduct(a: Exact, b: Exact): Exact {
  return {
    negative: a.negative !== b.negative,
    significand: a.significand * b.significand,
    exponent: a.exponent + b.exponent,
  };
}

function isZeroTimesInfinity(format: FloatFormat, a: bigint, b: bigint): boolean {
  return (format.isZero(a) && format.isInfinite(b)) || (format.isInfinite(a) && format.isZero(b));
}

export function add(format: FloatFormat, env: Environment, a: bigint, b: bigint): bigint {
  if (meetsNaN(format, env, a, b)) return format.canonicalNaN;
  if (format.isInfinite(a)) return b === (a ^ format.signBit) ? invalid(format, env) : a;
  if (format.isInfinite(b)) return b;
  return round(format, exactSum(format.unpack(a), format.unpack(b), env), env);
}

export function subtract(format: FloatFormat, env: Environment, a: bigint, b: bigint): bigint {
  return add(format, env, a, b ^ format.signBit);
}

export function multiply(format: FloatFormat, env: Environment, a: bigint, b: bigint): bigint {
  if (meetsNaN(format, env, a, b)) return format.canonicalNaN;
  if (isZeroTimesInfinity(format, a, b)) return invalid(format, env);
  if (format.isInfinite(a) || format.isInfinite(b)) {
    return format.withSign(format.isNegative(a ^ b), format.infinity);
  }
  return round(format, exactProduct(format.unpack(a), format.unpack(b)), env);
}

/** a × b + c. */
export function multiplyAdd(
  format: FloatFormat,
  env: Environment,
  a: bigint,
  b: bigint,
  c: bigint,
): bigint {
  // RISC-V makes this invalid even if c is a quiet NaN.
  if (isZeroTimesInfinity(format, a, b)) return invalid(format, env);
  if (meetsNaN(format, env, a, b, c)) return format.canonicalNaN;
  if (format.isInfinite(a) || format.isInfinite(b)) {
    return add(format, env, multiply(format, env, a, b), c);
  }
  if (format.isInfinite(c)) return c;
  const product = exactProduct(format.unpack(a), format.unpack(b));
  return round(format, exactSum(product, format.unpack(c), env), env);
}

/** A truncated result with one more bit, set if anything was cut off. It rounds as the true one. */
function withStickyBit(truncated: Exact, isExact: boolean): Exact {
  const { negative, significand, exponent } = truncated;
  return { negative, significand: 2n * significand + (isExact ? 0n : 1n), exponent: exponent - 1 };
}

export function divide(format: FloatFormat, env: Environment, a: bigint, b: bigint): bigint {
  if (meetsNaN(format, env, a, b)) return format.canonicalNaN;
  const negative = format.isNegative(a ^ b);
  if (format.isInfinite(b)) {
    return format.isInfinite(a) ? invalid(format, env) : format.withSign(negative, 0n);
  }
  if (format.isInfinite(a)) return format.withSign(negative, format.infinity);
  if (format.isZero(b)) {
    if (format.isZero(a)) return invalid(format, env);
    env.flags |= Flag.DivideByZero;
    return format.withSign(negative, format.infinity);
  }
  const [top, bottom] = [format.unpack(a), format.unpack(b)];
  const extraBits = 2 * format.precision + 2;
  const scaled = top.significand << BigInt(extraBits);
  const significand = scaled / bottom.significand;
  const quotient = { negative, significand, exponent: top.exponent - bottom.exponent - extraBits };
  return round(format, withStickyBit(quotient, significand * bottom.significand === scaled), env);
}

export function squareRoot(format: FloatFormat, env: Environment, a: bigint): bigint {
  if (meetsNaN(format, env, a)) return format.canonicalNaN;
  if (format.isZero(a) || a === format.infinity) return a;
  if (format.isNegative(a)) return invalid(format, env);
  const { significand, exponent } = format.unpack(a);
  // The exponent that remains must be even.
  const extraBits = 2 * format.precision + 4 + (exponent & 1);
  const scaled = significand << BigInt(extraBits);
  const root = wholeSquareRoot(scaled);
  const result = { negative: false, significand: root, exponent: (exponent - extraBits) / 2 };
  return round(format, withStickyBit(result, root * root === scaled), env);
}

/** Newton's method, from above. */
function wholeSquareRoot(value: bigint): bigint {
  let root = 1n << BigInt((bitLength(value) + 1) >> 1);
  while (root * root > value) root = (root + value / root) >> 1n;
  return root;
}
