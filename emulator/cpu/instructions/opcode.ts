import type { Hart, Registers } from '../hart';
import { Exception, Fault } from '../privileged';
import type { AccessSize } from '../ram';

/** Where the operands are in the encoding, and how they are written in assembly. */
export type Format =
  | 'register'
  | 'immediate'
  | 'shift'
  | 'unary'
  | 'upper'
  | 'load'
  | 'store'
  | 'branch'
  | 'jump'
  | 'atomic'
  | 'csr'
  | 'csr-immediate'
  | 'float'
  | 'none';

/** `rd` and `rs1` are integer registers, and `rm` is the rounding mode. */
export type FloatOperand =
  'fd' | 'fs1' | 'fs2' | 'fs3' | 'rd' | 'rs1' | 'rm' | 'load-address' | 'store-address';

/** An instruction is this one if `word & mask === match`. */
export interface Pattern {
  mask: number;
  match: number;
}

export type Execute = (hart: Hart, instruction: Instruction) => void;

interface Common extends Pattern {
  name: string;
  format: Format;
  execute: Execute;
}

/** The kind says what an instruction can touch. The translator and the search for waits rely on it. */
export type Opcode = Common &
  (
    | { kind: 'arithmetic'; execute(registers: Registers, instruction: Instruction): void }
    | { kind: 'branch'; taken(registers: Registers, instruction: Instruction): boolean }
    | { kind: 'load' | 'load-reserved'; size: AccessSize; signed: boolean }
    | { kind: 'store' | 'store-conditional'; size: AccessSize }
    | { kind: 'atomic'; size: AccessSize; combine(old: bigint, operand: bigint): bigint }
    | { kind: 'csr'; combine(old: bigint, operand: bigint): bigint; alwaysWrites: boolean }
    | { kind: 'float'; operands: FloatOperand[] }
    | { kind: 'auipc' | 'jal' | 'jalr' | 'fence' | 'system' }
  );

export interface Instruction {
  opcode: Opcode;
  /** As it stands in memory: 16 bits of a compressed instruction, 32 of another. */
  encoding: number;
  /** The same, with a compressed instruction expanded. */
  word: number;
  length: 2 | 4;
  /** SINK where the instruction names x0 or writes no integer register. */
  rd: number;
  /** x0 where the instruction has no such operand. */
  rs1: number;
  rs2: number;
  /** The immediate, or a CSR's number. */
  imm: number;
  /** The immediate as a register-wide operand; for a CSR instruction, its five-bit constant. */
  operand: bigint;
}

/** V8 reads a field quickly only if all the objects that it is read from have the same fields. */
export function withEveryField(opcode: Opcode): Opcode {
  // prettier-ignore
  const blank = {
    kind: null, name: null, format: null, mask: null, match: null, execute: null, taken: null,
    size: null, signed: null, combine: null, alwaysWrites: null, operands: null,
  };
  return Object.assign<object, Opcode>(blank, opcode);
}

/** Fixes the major opcode, then as many of funct3 and funct7 as are given. */
export function pattern(major: number, funct3?: number, funct7?: number): Pattern {
  return {
    mask: 0x7f | (funct3 === undefined ? 0 : 7 << 12) | (funct7 === undefined ? 0 : 0x7f << 25),
    match: major | ((funct3 ?? 0) << 12) | ((funct7 ?? 0) << 25),
  };
}

export function withRs2({ mask, match }: Pattern, rs2: number): Pattern {
  return { mask: mask | (31 << 20), match: match | (rs2 << 20) };
}

export function illegal({ encoding }: Instruction): Fault {
  return new Fault(Exception.IllegalInstruction, BigInt(encoding >>> 0));
}

export const Major = {
  Load: 0x03,
  LoadFloat: 0x07,
  Fence: 0x0f,
  Immediate: 0x13,
  Auipc: 0x17,
  ImmediateWord: 0x1b,
  Store: 0x23,
  StoreFloat: 0x27,
  Atomic: 0x2f,
  Register: 0x33,
  Lui: 0x37,
  RegisterWord: 0x3b,
  MultiplyAdd: 0x43,
  Float: 0x53,
  Vector: 0x57,
  Branch: 0x63,
  Jalr: 0x67,
  Jal: 0x6f,
  System: 0x73,
} as const;
