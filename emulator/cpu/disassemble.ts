import { CSRS } from './csr/table';
import { decode } from './decode';
import { SINK } from './layout';

export const REGISTER_NAMES = (
  'zero ra sp gp tp t0 t1 t2 s0 s1 a0 a1 a2 a3 a4 a5 a6 a7 ' +
  's2 s3 s4 s5 s6 s7 s8 s9 s10 s11 t3 t4 t5 t6'
).split(' ');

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
    upper: [rd, hex(imm >>> 12)],
    load: [rd, `${imm}(${rs1})`],
    store: [rs2, `${imm}(${rs1})`],
    branch: [rs1, rs2, target],
    jump: [rd, target],
    atomic: opcode.kind === 'load-reserved' ? [rd, `(${rs1})`] : [rd, rs2, `(${rs1})`],
    csr: [rd, csr, rs1],
    'csr-immediate': [rd, csr, operand],
    none: [],
  }[opcode.format];
  return `${opcode.name} ${operands.join(', ')}`.trimEnd();
}
