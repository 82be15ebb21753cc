// The core's hash table of decoded instructions. It is keyed by the encoding rather than the
// address, so code that changes needs no invalidation.

import type { Instruction } from '../../cpu/instructions/opcode';
import type { Ram } from '../../cpu/ram';
import { DECODED_AT } from '../emit/slots';
import { branch, type Code, I32, i32, leave, loop, plus, set, when } from '../wasm/code';
import { define, type FunctionSource } from '../wasm/module';
import { callHost } from './calls';

/** An entry starts with its encoding; a free one holds 0. Registers are given as byte offsets. */
export const Decoded = { Immediate: 4, Case: 8, Rd: 10, Rs1: 12, Rs2: 13 } as const;
const ENTRY_BYTES = 16;
const HASH_BITS = 15;
const MOST_ENTRIES = 1 << (HASH_BITS - 1);
/** An entry goes in the first free place from its home on, which can be past the last home. */
const TABLE_BYTES = ENTRY_BYTES * ((1 << HASH_BITS) + MOST_ENTRIES + 1);

export function homeOf(encoding: Code): Code {
  const hash = i32.shrU(i32.mul(encoding, i32.const(0x9e37_79b1)), i32.const(32 - HASH_BITS));
  return plus(i32.mul(hash, i32.const(ENTRY_BYTES)), DECODED_AT);
}

/** Searches on from an entry that is not the one sought, and has the host decode what is missing. */
export const findDecoded = (): FunctionSource =>
  define({ parameters: { encoding: I32, entry: I32 }, result: I32 }, ({ encoding, entry }) => {
    const NEXT = Symbol('next');
    return [
      loop(NEXT, [
        when(i32.eq(i32.load(entry), encoding), leave(entry)),
        when(i32.load(entry), [set(entry, plus(entry, ENTRY_BYTES)), branch(NEXT)]),
      ]),
      callHost('decode', encoding, entry),
    ];
  });

export class DecodedTable {
  private count = 0;

  constructor(private readonly ram: Ram) {}

  /** Fills a free entry, and returns it. A full table is emptied first. */
  add(entry: number, instruction: Instruction, caseNumber: number): number {
    const { view, bytes } = this.ram;
    if (++this.count > MOST_ENTRIES) {
      bytes.fill(0, DECODED_AT, DECODED_AT + TABLE_BYTES);
      this.count = 1;
    }
    const { opcode, encoding, imm, operand, rd, rs1, rs2 } = instruction;
    view.setInt32(entry, encoding, true);
    view.setInt32(entry + Decoded.Immediate, opcode.kind === 'csr' ? Number(operand) : imm, true);
    view.setUint16(entry + Decoded.Case, caseNumber, true);
    view.setUint16(entry + Decoded.Rd, 8 * rd, true);
    view.setUint8(entry + Decoded.Rs1, 8 * rs1);
    view.setUint8(entry + Decoded.Rs2, 8 * rs2);
    return entry;
  }
}
