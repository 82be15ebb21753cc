import { CURRENT_TIMING, type TimingVersion } from '../../src-shared/trace/timing';
import { expand } from './compressed';
import { ARITHMETIC } from './instructions/arithmetic';
import { BIT_MANIPULATION } from './instructions/bit-manipulation';
import { CONTROL } from './instructions/control';
import { FLOAT } from './instructions/float';
import { MEMORY } from './instructions/memory';
import {
  type FloatOperand,
  type Format,
  type Instruction,
  type Opcode,
  withEveryField,
} from './instructions/opcode';
import { SYSTEM } from './instructions/system';
import { ILLEGAL, UNSUPPORTED, unsupported } from './instructions/unsupported';
import { SINK } from './layout';

const RV64IMA = [...ARITHMETIC, ...CONTROL, ...MEMORY, ...SYSTEM];

/** Every instruction that the machine executes. Compressed ones expand to these. */
export const OPCODES: readonly Opcode[] = [...RV64IMA, ...BIT_MANIPULATION, ...FLOAT];

/** Timing version 1 recognises floating point, but does not execute it. */
const RECOGNISED_FLOAT = [
  // No instruction has the rounding modes 5 and 6.
  ...[5, 6].map((mode) => ({ ...ILLEGAL, mask: 7 << 12, match: mode << 12 })),
  ...FLOAT.map((opcode) => unsupported('F', opcode)),
];

const CACHE_BITS = 14;
const MAJOR_MASK = 0x7f;

/** Decodes the instruction that starts in the low end of 32 bits of code. */
export type Decoder = (bits: number) => Instruction;

export const DECODERS: Record<TimingVersion, Decoder> = {
  1: decoderOf([...RV64IMA, ...RECOGNISED_FLOAT]),
  2: decoderOf([...OPCODES, ...UNSUPPORTED]),
};

/** For showing code. Whatever runs or translates code uses `hart.decode`. */
export const decode = DECODERS[CURRENT_TIMING];

export function isCompressed(bits: number): boolean {
  return (bits & 3) !== 3;
}

function decoderOf(opcodes: readonly Opcode[]): Decoder {
  const find = finderOf([...opcodes, ILLEGAL]);
  // Keyed by the encoding rather than the address, so code that changes needs no invalidation.
  const cache = new Array<Instruction>(1 << CACHE_BITS).fill(decodeAfresh(0, find));
  return (bits) => {
    const encoding = isCompressed(bits) ? bits & 0xffff : bits | 0;
    const slot = Math.imul(encoding, 0x9e37_79b1) >>> (32 - CACHE_BITS);
    const cached = cache[slot];
    return cached.encoding === encoding ? cached : (cache[slot] = decodeAfresh(encoding, find));
  };
}

type Finder = (word: number) => Opcode;

/** Finds the first opcode that matches. The last one must match every word. */
function finderOf(opcodes: readonly Opcode[]): Finder {
  const byMajor = new Array<Opcode[] | undefined>(MAJOR_MASK + 1);
  return (word) => {
    const candidates = (byMajor[word & MAJOR_MASK] ??= opcodes
      .filter(({ mask, match }) => ((word ^ match) & mask & MAJOR_MASK) === 0)
      .map(withEveryField));
    return candidates.find(({ mask, match }) => (word & mask) === match)!;
  };
}

function decodeAfresh(encoding: number, find: Finder): Instruction {
  const word = isCompressed(encoding) ? expand(encoding) || encoding : encoding;
  const opcode = find(word);
  const {
    rd = 0,
    rs1 = 0,
    rs2 = 0,
    imm = 0,
    operand = imm,
  } = opcode.kind === 'float'
    ? integerOperandsOf(opcode.operands, word)
    : operandsOf(opcode.format, word);
  const length = isCompressed(encoding) ? 2 : 4;
  return {
    opcode,
    encoding,
    word,
    length,
    rd: rd || SINK,
    rs1,
    rs2,
    imm,
    operand: BigInt(operand),
  };
}

type Operands = Partial<Record<'rd' | 'rs1' | 'rs2' | 'imm' | 'operand', number>>;

function operandsOf(format: Format, word: number): Operands {
  const rd = (word >> 7) & 31;
  const rs1 = (word >> 15) & 31;
  const rs2 = (word >> 20) & 31;
  const sign = word >> 31;
  switch (format) {
    case 'register':
    case 'atomic':
      return { rd, rs1, rs2 };
    case 'immediate':
    case 'load':
      return { rd, rs1, imm: word >> 20 };
    case 'shift':
      return { rd, rs1, imm: (word >> 20) & 63 };
    case 'unary':
      return { rd, rs1 };
    case 'upper':
      return { rd, imm: word & ~0xfff };
    case 'store':
      return { rs1, rs2, imm: ((word >> 25) << 5) | rd };
    case 'branch':
      return {
        rs1,
        rs2,
        imm: (sign << 12) | ((rd & 1) << 11) | ((word >> 20) & 0x7e0) | (rd & 30),
      };
    case 'jump': {
      const low = ((word >> 9) & 0x800) | ((word >> 20) & 0x7fe);
      return { rd, imm: (sign << 20) | (word & 0xff000) | low };
    }
    case 'csr':
      return { rd, rs1, imm: word >>> 20, operand: 0 };
    case 'csr-immediate':
      return { rd, imm: word >>> 20, operand: rs1 };
    case 'float':
    case 'none':
      return {};
  }
}

/** A floating-point instruction reads the numbers of its other registers from the word itself. */
function integerOperandsOf(operands: FloatOperand[], word: number): Operands {
  const { rd, rs1, imm } = operandsOf('load', word);
  if (operands.includes('load-address')) return { rs1, imm };
  if (operands.includes('store-address')) return { ...operandsOf('store', word), rs2: 0 };
  return { rd: operands.includes('rd') ? rd : 0, rs1: operands.includes('rs1') ? rs1 : 0 };
}
