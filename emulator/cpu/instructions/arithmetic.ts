import type { Registers } from '../hart';
import { type Format, type Instruction, Major, type Opcode, type Pattern, pattern } from './opcode';

// Storing into a register keeps the low 64 bits, so only word forms need to wrap by hand.

export type Compute = (registers: Registers, instruction: Instruction) => void;

export function arithmetic(name: string, format: Format, bits: Pattern, execute: Compute): Opcode {
  return { kind: 'arithmetic', name, format, ...bits, execute };
}

export function register(name: string, funct3: number, funct7: number, execute: Compute): Opcode {
  const major = name.endsWith('w') ? Major.RegisterWord : Major.Register;
  return arithmetic(name, 'register', pattern(major, funct3, funct7), execute);
}

function immediate(name: string, funct3: number, execute: Compute): Opcode {
  const major = name.endsWith('w') ? Major.ImmediateWord : Major.Immediate;
  return arithmetic(name, 'immediate', pattern(major, funct3), execute);
}

export function shift(name: string, funct3: number, funct7: number, execute: Compute): Opcode {
  const isWord = name.endsWith('w');
  const bits = pattern(isWord ? Major.ImmediateWord : Major.Immediate, funct3, funct7);
  // A 64-bit shift amount takes the lowest bit of funct7.
  if (!isWord || name.endsWith('.uw')) bits.mask &= ~(1 << 25);
  return arithmetic(name, 'shift', bits, execute);
}

export const word = (value: bigint): bigint => BigInt.asIntN(32, value);
export const unsignedWord = (value: bigint): bigint => BigInt.asUintN(32, value);
const flag = (condition: boolean): bigint => (condition ? 1n : 0n);
// Division never traps. Its one overflow wraps to the right answer.
const quotient = (a: bigint, b: bigint): bigint => (b === 0n ? -1n : a / b);
const remainder = (a: bigint, b: bigint): bigint => (b === 0n ? a : a % b);

// prettier-ignore
export const ARITHMETIC: Opcode[] = [
  arithmetic('lui', 'upper', pattern(Major.Lui), ({ x }, i) => { x[i.rd] = i.operand; }),
  immediate('addi', 0, ({ x }, i) => { x[i.rd] = x[i.rs1] + i.operand; }),
  immediate('slti', 2, ({ x }, i) => { x[i.rd] = flag(x[i.rs1] < i.operand); }),
  immediate('sltiu', 3, ({ x, unsigned: u }, i) => { x[i.rd] = flag(u[i.rs1] < BigInt.asUintN(64, i.operand)); }),
  immediate('xori', 4, ({ x }, i) => { x[i.rd] = x[i.rs1] ^ i.operand; }),
  immediate('ori', 6, ({ x }, i) => { x[i.rd] = x[i.rs1] | i.operand; }),
  immediate('andi', 7, ({ x }, i) => { x[i.rd] = x[i.rs1] & i.operand; }),
  immediate('addiw', 0, ({ x }, i) => { x[i.rd] = word(x[i.rs1] + i.operand); }),

  shift('slli', 1, 0, ({ x }, i) => { x[i.rd] = x[i.rs1] << i.operand; }),
  shift('srli', 5, 0, ({ x, unsigned: u }, i) => { x[i.rd] = u[i.rs1] >> i.operand; }),
  shift('srai', 5, 32, ({ x }, i) => { x[i.rd] = x[i.rs1] >> i.operand; }),
  shift('slliw', 1, 0, ({ x }, i) => { x[i.rd] = word(x[i.rs1] << i.operand); }),
  shift('srliw', 5, 0, ({ x }, i) => { x[i.rd] = word(unsignedWord(x[i.rs1]) >> i.operand); }),
  shift('sraiw', 5, 32, ({ x }, i) => { x[i.rd] = word(x[i.rs1]) >> i.operand; }),

  register('add', 0, 0, ({ x }, i) => { x[i.rd] = x[i.rs1] + x[i.rs2]; }),
  register('sub', 0, 32, ({ x }, i) => { x[i.rd] = x[i.rs1] - x[i.rs2]; }),
  register('sll', 1, 0, ({ x }, i) => { x[i.rd] = x[i.rs1] << (x[i.rs2] & 63n); }),
  register('slt', 2, 0, ({ x }, i) => { x[i.rd] = flag(x[i.rs1] < x[i.rs2]); }),
  register('sltu', 3, 0, ({ x, unsigned: u }, i) => { x[i.rd] = flag(u[i.rs1] < u[i.rs2]); }),
  register('xor', 4, 0, ({ x }, i) => { x[i.rd] = x[i.rs1] ^ x[i.rs2]; }),
  register('srl', 5, 0, ({ x, unsigned: u }, i) => { x[i.rd] = u[i.rs1] >> (x[i.rs2] & 63n); }),
  register('sra', 5, 32, ({ x }, i) => { x[i.rd] = x[i.rs1] >> (x[i.rs2] & 63n); }),
  register('or', 6, 0, ({ x }, i) => { x[i.rd] = x[i.rs1] | x[i.rs2]; }),
  register('and', 7, 0, ({ x }, i) => { x[i.rd] = x[i.rs1] & x[i.rs2]; }),
  register('addw', 0, 0, ({ x }, i) => { x[i.rd] = word(x[i.rs1] + x[i.rs2]); }),
  register('subw', 0, 32, ({ x }, i) => { x[i.rd] = word(x[i.rs1] - x[i.rs2]); }),
  register('sllw', 1, 0, ({ x }, i) => { x[i.rd] = word(x[i.rs1] << (x[i.rs2] & 31n)); }),
  register('srlw', 5, 0, ({ x }, i) => { x[i.rd] = word(unsignedWord(x[i.rs1]) >> (x[i.rs2] & 31n)); }),
  register('sraw', 5, 32, ({ x }, i) => { x[i.rd] = word(x[i.rs1]) >> (x[i.rs2] & 31n); }),

  register('mul', 0, 1, ({ x }, i) => { x[i.rd] = x[i.rs1] * x[i.rs2]; }),
  register('mulh', 1, 1, ({ x }, i) => { x[i.rd] = (x[i.rs1] * x[i.rs2]) >> 64n; }),
  register('mulhsu', 2, 1, ({ x, unsigned: u }, i) => { x[i.rd] = (x[i.rs1] * u[i.rs2]) >> 64n; }),
  register('mulhu', 3, 1, ({ x, unsigned: u }, i) => { x[i.rd] = (u[i.rs1] * u[i.rs2]) >> 64n; }),
  register('div', 4, 1, ({ x }, i) => { x[i.rd] = quotient(x[i.rs1], x[i.rs2]); }),
  register('divu', 5, 1, ({ x, unsigned: u }, i) => { x[i.rd] = quotient(u[i.rs1], u[i.rs2]); }),
  register('rem', 6, 1, ({ x }, i) => { x[i.rd] = remainder(x[i.rs1], x[i.rs2]); }),
  register('remu', 7, 1, ({ x, unsigned: u }, i) => { x[i.rd] = remainder(u[i.rs1], u[i.rs2]); }),
  register('mulw', 0, 1, ({ x }, i) => { x[i.rd] = word(x[i.rs1] * x[i.rs2]); }),
  register('divw', 4, 1, ({ x }, i) => { x[i.rd] = word(quotient(word(x[i.rs1]), word(x[i.rs2]))); }),
  register('divuw', 5, 1, ({ x }, i) => { x[i.rd] = word(quotient(unsignedWord(x[i.rs1]), unsignedWord(x[i.rs2]))); }),
  register('remw', 6, 1, ({ x }, i) => { x[i.rd] = word(remainder(word(x[i.rs1]), word(x[i.rs2]))); }),
  register('remuw', 7, 1, ({ x }, i) => { x[i.rd] = word(remainder(unsignedWord(x[i.rs1]), unsignedWord(x[i.rs2]))); }),
];
