import { meetsNaN } from './arithmetic';
import type { FloatFormat } from './format';
import { type Environment, Flag, round, roundToUnit } from './rounding';

export interface IntegerType {
  width: 32 | 64;
  signed: boolean;
}

export function convert(
  from: FloatFormat,
  to: FloatFormat,
  env: Environment,
  bits: bigint,
): bigint {
  if (meetsNaN(from, env, bits)) return to.canonicalNaN;
  if (from.isInfinite(bits)) return to.withSign(from.isNegative(bits), to.infinity);
  return round(to, from.unpack(bits), env);
}

export function fromInteger(
  format: FloatFormat,
  env: Environment,
  register: bigint,
  { width, signed }: IntegerType,
): bigint {
  const value = signed ? BigInt.asIntN(width, register) : BigInt.asUintN(width, register);
  const negative = value < 0n;
  return round(format, { negative, significand: negative ? -value : value, exponent: 0 }, env);
}

/** A value that does not fit gives the nearest limit, and a NaN gives the upper one. */
export function toInteger(
  format: FloatFormat,
  env: Environment,
  bits: bigint,
  { width, signed }: IntegerType,
): bigint {
  const end = 1n << BigInt(signed ? width - 1 : width);
  const least = signed ? -end : 0n;
  const negative = format.isNegative(bits) && !format.isNaN(bits);
  if (format.magnitude(bits) < format.infinity) {
    const { units, inexact } = roundToUnit(format.unpack(bits), 0, env.rounding);
    const value = negative ? -units : units;
    if (value >= least && value < end) {
      if (inexact) env.flags |= Flag.Inexact;
      return value;
    }
  }
  env.flags |= Flag.Invalid;
  return negative ? least : end - 1n;
}
