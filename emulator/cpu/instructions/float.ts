// The F and D extensions. ../float/ has the arithmetic itself.
import { add, divide, multiply, multiplyAdd, squareRoot, subtract } from '../float/arithmetic';
import { classify, equal, less, lessOrEqual, maximum, minimum } from '../float/compare';
import { convert, fromInteger, type IntegerType, toInteger } from '../float/convert';
import { DOUBLE, type FloatFormat, SINGLE } from '../float/format';
import { type Operation, preferringHost } from '../float/host';
import { load, store } from '../mmu';
import { floatOpcode, readFloat } from './float-opcode';
import { signExtend } from './memory';
import { Major, type Opcode, type Pattern, pattern, withRs2 } from './opcode';

const ROUNDED: [name: string, funct5: number, Operation][] = [
  ['fadd', 0, preferringHost((a, b) => a + b, add)],
  ['fsub', 1, preferringHost((a, b) => a - b, subtract)],
  ['fmul', 2, preferringHost((a, b) => a * b, multiply)],
  ['fdiv', 3, preferringHost((a, b) => a / b, divide)],
];
const root = preferringHost(Math.sqrt, squareRoot);

const EXACT: [name: string, funct5: number, funct3: number, Operation][] = [
  ['fsgnj', 4, 0, (format, _, a, b) => format.magnitude(a) | (b & format.signBit)],
  ['fsgnjn', 4, 1, (format, _, a, b) => format.magnitude(a) | (~b & format.signBit)],
  ['fsgnjx', 4, 2, (format, _, a, b) => a ^ (b & format.signBit)],
  ['fmin', 5, 0, minimum],
  ['fmax', 5, 1, maximum],
];

// Each of these three tables is in the order of the field that picks among its instructions.
const COMPARISONS = { fle: lessOrEqual, flt: less, feq: equal };
const INTEGERS: Record<string, IntegerType> = {
  w: { width: 32, signed: true },
  wu: { width: 32, signed: false },
  l: { width: 64, signed: true },
  lu: { width: 64, signed: false },
};
/** Bit 0 of the index negates the addend, and bit 1 the product. */
const FUSED = ['fmadd', 'fmsub', 'fnmsub', 'fnmadd'];

/** `s` is the format's letter in most names, and `w` its letter in loads, stores and moves. */
// prettier-ignore
function opcodesOf(format: FloatFormat, s: 's' | 'd', w: 'w' | 'd'): Opcode[] {
  const { bytes, signBit } = format;
  const formatField = format === DOUBLE ? 1 : 0;
  const [other, otherLetter] = format === DOUBLE ? [SINGLE, 's'] : [DOUBLE, 'd'];
  const operate = (funct5: number, funct3?: number): Pattern =>
    pattern(Major.Float, funct3, (funct5 << 2) | formatField);
  const opcode = floatOpcode.bind(null, format);

  return [
    opcode(`fl${w}`, pattern(Major.LoadFloat, Math.log2(bytes)), 'fd load-address', ({ hart, i }) =>
      load(hart, hart.address(i.rs1, i.imm), bytes)),
    opcode(`fs${w}`, pattern(Major.StoreFloat, Math.log2(bytes)), 'fs2 store-address', ({ hart, i }) =>
      store(hart, hart.address(i.rs1, i.imm), bytes, hart.f[(i.word >> 20) & 31])),
    opcode(`fmv.x.${w}`, withRs2(operate(28, 0), 0), 'rd fs1', ({ hart, i }) =>
      signExtend(hart.f[(i.word >> 15) & 31], bytes)),
    opcode(`fmv.${w}.x`, withRs2(operate(30, 0), 0), 'fd rs1', ({ hart, i }) =>
      BigInt.asUintN(8 * bytes, hart.x[i.rs1])),

    ...ROUNDED.map(([name, funct5, compute]) =>
      opcode(`${name}.${s}`, operate(funct5), 'fd fs1 fs2 rm', (env, a, b) => compute(format, env, a, b))),
    ...EXACT.map(([name, funct5, funct3, compute]) =>
      opcode(`${name}.${s}`, operate(funct5, funct3), 'fd fs1 fs2', (env, a, b) => compute(format, env, a, b))),
    opcode(`fsqrt.${s}`, withRs2(operate(11), 0), 'fd fs1 rm', (env, a) => root(format, env, a, a)),
    ...FUSED.map((name, index) => {
      const bits = { mask: 0x7f | (3 << 25), match: (Major.MultiplyAdd + 4 * index) | (formatField << 25) };
      const [productSign, addendSign] = [index & 2 ? signBit : 0n, index & 1 ? signBit : 0n];
      return opcode(`${name}.${s}`, bits, 'fd fs1 fs2 fs3 rm', (env, a, b) =>
        multiplyAdd(format, env, a ^ productSign, b, readFloat(env.hart, env.i.word >>> 27, format) ^ addendSign));
    }),

    ...Object.entries(COMPARISONS).map(([name, holds], funct3) =>
      opcode(`${name}.${s}`, operate(20, funct3), 'rd fs1 fs2', (env, a, b) => BigInt(holds(format, env, a, b)))),
    opcode(`fclass.${s}`, withRs2(operate(28, 1), 0), 'rd fs1', (_, a) => classify(format, a)),

    opcode(`fcvt.${s}.${otherLetter}`, withRs2(operate(8), 1 - formatField), 'fd fs1 rm', (env) =>
      convert(other, format, env, readFloat(env.hart, (env.i.word >> 15) & 31, other))),
    ...Object.entries(INTEGERS).flatMap(([letters, type], rs2) => [
      // A 32-bit result is sign-extended even if it is unsigned.
      opcode(`fcvt.${letters}.${s}`, withRs2(operate(24), rs2), 'rd fs1 rm', (env, a) =>
        BigInt.asIntN(type.width, toInteger(format, env, a, type))),
      opcode(`fcvt.${s}.${letters}`, withRs2(operate(26), rs2), 'fd rs1 rm', (env) =>
        fromInteger(format, env, env.hart.x[env.i.rs1], type)),
    ]),
  ];
}

export const FLOAT: Opcode[] = [...opcodesOf(SINGLE, 's', 'w'), ...opcodesOf(DOUBLE, 'd', 'd')];
