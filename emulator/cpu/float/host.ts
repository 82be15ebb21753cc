import { DOUBLE, type FloatFormat } from './format';
import { type Environment, Flag, Rounding } from './rounding';

export type Operation = (format: FloatFormat, env: Environment, a: bigint, b: bigint) => bigint;

const scratch = new DataView(new ArrayBuffer(8));

function toNumber(format: FloatFormat, bits: bigint): number {
  scratch.setBigUint64(0, bits, true);
  return format === DOUBLE ? scratch.getFloat64(0, true) : scratch.getFloat32(0, true);
}

function toBits(format: FloatFormat, value: number): bigint {
  if (format === DOUBLE) scratch.setFloat64(0, value, true);
  else scratch.setFloat32(0, value, true);
  return format === DOUBLE ? scratch.getBigUint64(0, true) : BigInt(scratch.getUint32(0, true));
}

/**
 * Uses the host's much faster arithmetic where it gives the same bits and flags: rounding is to
 * nearest, the inexact flag is already set, and the result is well within the normal range. For
 * + - × ÷ and the square root, rounding to double and then to single equals rounding once.
 */
export function preferringHost(
  onHost: (a: number, b: number) => number,
  exact: Operation,
): Operation {
  return (format, env, a, b) => {
    if (env.rounding === Rounding.NearestEven && env.flags & Flag.Inexact) {
      const result = onHost(toNumber(format, a), toNumber(format, b));
      const limit = format === DOUBLE ? 2 ** 1021 : 2 ** 125;
      if (Math.abs(result) < limit && Math.abs(result) > 1 / limit) return toBits(format, result);
    }
    return exact(format, env, a, b);
  };
}
