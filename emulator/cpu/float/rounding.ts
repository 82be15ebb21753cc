import type { Exact, FloatFormat } from './format';

/** As in frm, and in an instruction's rm field. */
export const Rounding = { NearestEven: 0, TowardZero: 1, Down: 2, Up: 3, NearestAway: 4 } as const;

/** As in fflags. */
export const Flag = {
  Inexact: 1,
  Underflow: 2,
  Overflow: 4,
  DivideByZero: 8,
  Invalid: 16,
} as const;

/** What an operation reads besides its operands, and where it records its exceptions. */
export interface Environment {
  rounding: number;
  flags: number;
}

/** The value must be above zero. */
export function bitLength(value: bigint): number {
  const digits = value.toString(16);
  return 4 * digits.length - (Math.clz32(parseInt(digits[0], 16)) - 28);
}

/** The magnitude as a whole number of units of 2^unit. */
export function roundToUnit(
  { negative, significand, exponent }: Exact,
  unit: number,
  rounding: number,
): { units: bigint; inexact: boolean } {
  if (unit <= exponent) return { units: significand << BigInt(exponent - unit), inexact: false };
  const shift = BigInt(unit - exponent);
  const units = significand >> shift;
  const rest = significand - (units << shift);
  if (rest === 0n) return { units, inexact: false };

  const half = 1n << (shift - 1n);
  let goesAway = rounding === (negative ? Rounding.Down : Rounding.Up);
  if (rounding === Rounding.NearestAway) goesAway = rest >= half;
  if (rounding === Rounding.NearestEven) goesAway = rest + (units & 1n) > half;
  return { units: goesAway ? units + 1n : units, inexact: true };
}

/** The bits of the number that `value` rounds to. */
export function round(format: FloatFormat, value: Exact, environment: Environment): bigint {
  const { negative, significand, exponent } = value;
  const { precision, leastExponent, infinity } = format;
  const { rounding } = environment;
  if (significand === 0n) return format.withSign(negative, 0n);

  const idealUnit = exponent + bitLength(significand) - precision;
  const unit = Math.max(idealUnit, leastExponent);
  const { units, inexact } = roundToUnit(value, unit, rounding);
  // The hidden bit, and any carry out of it, add themselves to the exponent field.
  const magnitude = (BigInt(unit - leastExponent) << BigInt(precision - 1)) + units;

  if (magnitude >= infinity) {
    environment.flags |= Flag.Overflow | Flag.Inexact;
    const staysFinite =
      rounding === Rounding.TowardZero || rounding === (negative ? Rounding.Up : Rounding.Down);
    return format.withSign(negative, staysFinite ? infinity - 1n : infinity);
  }
  if (inexact) environment.flags |= Flag.Inexact;
  if (inexact && idealUnit < leastExponent) {
    // RISC-V asks whether the result is tiny after rounding it with no limit on the exponent.
    const carry = bitLength(roundToUnit(value, idealUnit, rounding).units) - precision;
    if (idealUnit + carry < leastExponent) environment.flags |= Flag.Underflow;
  }
  return format.withSign(negative, magnitude);
}
