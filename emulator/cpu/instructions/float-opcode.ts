// What all floating-point instructions share: the unit's state, rounding modes and NaN-boxing.
import { DOUBLE, type FloatFormat } from '../float/format';
import { type Environment, Rounding } from '../float/rounding';
import type { Hart } from '../hart';
import { Status } from '../privileged';
import { type FloatOperand, illegal, type Instruction, type Opcode, type Pattern } from './opcode';

/** The upper half of a register that holds a single-precision value. */
const BOX = 0xffff_ffffn << 32n;
/** In an instruction's rm field, this says to use frm. */
const DYNAMIC_ROUNDING = 7;
const FRM_SHIFT = 5;

interface Step extends Environment {
  hart: Hart;
  i: Instruction;
}

/** Takes the values of fs1 and fs2, and returns what goes to fd or rd. */
type Compute = (step: Step, a: bigint, b: bigint) => bigint | void;

/** A single-precision operand that is not boxed counts as a NaN. */
export function readFloat(hart: Hart, register: number, format: FloatFormat): bigint {
  const bits = hart.f[register];
  if (format === DOUBLE) return bits;
  return bits >= BOX ? bits - BOX : format.canonicalNaN;
}

/** `syntax` lists the operands in the order of assembly, with spaces between them. */
export function floatOpcode(
  format: FloatFormat,
  name: string,
  bits: Pattern,
  syntax: string,
  compute: Compute,
): Opcode {
  const operands = syntax.split(' ') as FloatOperand[];
  const [writesFloat, rounds] = [operands.includes('fd'), operands.includes('rm')];

  function execute(hart: Hart, i: Instruction): void {
    const { csr } = hart;
    const { word } = i;
    let rounding = rounds ? (word >> 12) & 7 : Rounding.NearestEven;
    if (rounding === DYNAMIC_ROUNDING) rounding = csr.fcsr >> FRM_SHIFT;
    if (!(csr.mstatus & Status.FS) || rounding > Rounding.NearestAway) throw illegal(i);

    const step = { hart, i, rounding, flags: csr.fcsr };
    const a = readFloat(hart, (word >> 15) & 31, format);
    const result = compute(step, a, readFloat(hart, (word >> 20) & 31, format)) ?? 0n;
    if (writesFloat) hart.f[(word >> 7) & 31] = format === DOUBLE ? result : result | BOX;
    else hart.x[i.rd] = result;
    if (writesFloat || step.flags !== csr.fcsr) csr.mstatus |= Status.FS;
    csr.fcsr = step.flags;
  }
  return { kind: 'float', name, format: 'float', operands, ...bits, execute };
}
