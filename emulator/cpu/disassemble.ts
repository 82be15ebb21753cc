import { CSRS } from './csr/table';
import { decode } from './decode';
import type { FloatOperand, Instruction } from './instructions/opcode';
import { SINK } from './layout';

export const REGISTER_NAMES = (
  'zero ra sp gp tp t0 t1 t2 s0 s1 a0 a1 a2 a3 a4 a5 a6 a7 ' +
  's2 s3 s4 s5 s6 s7 s8 s9 s10 s11 t3 t4 t5 t6'
).split(' ');

export const FLOAT_REGISTER_NAMES = (
  'ft0 ft1 ft2 ft3 ft4 ft5 ft6 ft7 fs0 fs1 fa0 fa1 fa2 fa3 fa4 fa5 fa6 fa7 ' +
  'fs2 fs3 fs4 fs5 fs6 fs7 fs8 fs9 fs10 fs11 ft8 ft9 ft10 ft11'
).split(' ');

/** The last mode, which is to use frm, is not written. */
const ROUNDING_NAMES = ['rne', 'rtz', 'rdn', 'rup', 'rmm', '5', '6', ''];

const hex = (value: bigint | number): string => `0x${value.toString(16)}`;

/** The instruction that starts in the low end of `bits`. A compressed one shows its long form. */
export function disassemble(bits: number, pc: bigint): string {
  const instruction = decode(bits);
  const { opcode, imm, operand } = instruction;
  const rd = REGISTER_NAMES[instruction.rd % SINK];
  const rs1 = REGISTER_NAMES[instruction.rs1];
  const rs2 = REGISTER_NAMES[instruction.rs2];
  const target = hex(BigInt.asUintN(64, pc + operand));
  const csr = CSRS.get(imm)?.name ?? hex(imm);
  const operands = {
    register: [rd, rs1, rs2],
    immediate: [rd, rs1, imm],
    shift: [rd, rs1, imm],
    unary: [rd, rs1],
    upper: [rd, hex(imm >>> 12)],
    load: [rd, `${imm}(${rs1})`],
    store: [rs2, `${imm}(${rs1})`],
    branch: [rs1, rs2, target],
    jump: [rd, target],
    atomic: opcode.kind === 'load-reserved' ? [rd, `(${rs1})`] : [rd, rs2, `(${rs1})`],
    csr: [rd, csr, rs1],
    'csr-immediate': [rd, csr, operand],
    float: opcode.kind === 'float' ? floatOperands(opcode.operands, instruction) : [],
    none: [],
  }[opcode.format];
  return `${opcode.name} ${operands.join(', ')}`.trimEnd();
}

function floatOperands(operands: FloatOperand[], { word, rd, rs1, imm }: Instruction): string[] {
  const register = (shift: number): string => FLOAT_REGISTER_NAMES[(word >> shift) & 31];
  const address = `${imm}(${REGISTER_NAMES[rs1]})`;
  const texts: Record<FloatOperand, string> = {
    fd: register(7),
    fs1: register(15),
    fs2: register(20),
    fs3: register(27),
    rd: REGISTER_NAMES[rd % SINK],
    rs1: REGISTER_NAMES[rs1],
    rm: ROUNDING_NAMES[(word >> 12) & 7],
    'load-address': address,
    'store-address': address,
  };
  return operands.flatMap((operand) => texts[operand] || []);
}
