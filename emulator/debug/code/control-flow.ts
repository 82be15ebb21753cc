import { RA } from '../../cpu/abi';
import { decode } from '../../cpu/decode';
import type { Instruction } from '../../cpu/instructions/opcode';
import { SINK } from '../../cpu/layout';
import type { Address } from '../../image/address';

/** The instructions in `bytes`, which begin at `start`, in order of address. */
export function decodeAll(bytes: Uint8Array, start: Address): Map<Address, Instruction> {
  const instructions = new Map<Address, Instruction>();
  for (let at = 0; at + 2 <= bytes.length;) {
    const bits = bytes[at] | (bytes[at + 1] << 8) | (bytes[at + 2] << 16) | (bytes[at + 3] << 24);
    const instruction = decode(bits);
    instructions.set(start + at, instruction);
    at += instruction.length;
  }
  return instructions;
}

export function isJump({ opcode: { kind } }: Instruction): boolean {
  return kind === 'jal' || kind === 'jalr';
}

export function isCall(instruction: Instruction): boolean {
  return isJump(instruction) && instruction.rd !== SINK;
}

export function isReturn({ opcode, rd, rs1 }: Instruction): boolean {
  return opcode.kind === 'jalr' && rd === SINK && rs1 === RA;
}

export function isTrapReturn({ opcode: { name } }: Instruction): boolean {
  return name === 'sret' || name === 'mret';
}

/** One function's instructions, and the ways between them. */
export class Routine {
  readonly instructions: Map<Address, Instruction>;

  constructor(
    readonly start: Address,
    bytes: Uint8Array,
  ) {
    this.instructions = decodeAll(bytes, start);
  }

  /** Where a branch, jump or call leads. Null if that depends on a register. */
  targetOf(address: Address): Address | null {
    const { opcode, imm, rs1 } = this.instructions.get(address)!;
    if (opcode.kind === 'jal' || opcode.kind === 'branch') return address + imm;
    const before = this.instructions.get(address - 4);
    const isFar = opcode.kind === 'jalr' && before?.opcode.kind === 'auipc' && before.rd === rs1;
    return isFar ? address - 4 + before.imm + imm : null;
  }

  /** The address of the call that returns to `address`, if the instruction before it is one. */
  callBefore(address: Address): Address | null {
    for (const length of [4, 2]) {
      const instruction = this.instructions.get(address - length);
      if (instruction?.length === length && isCall(instruction)) return address - length;
    }
    return null;
  }

  /** The instructions of this function that can run next. A call is taken to return. */
  successors(address: Address): Address[] {
    const instruction = this.instructions.get(address)!;
    const next = address + instruction.length;
    const target = this.targetOf(address);
    let all = [next];
    if (instruction.opcode.kind === 'branch') all = [next, target!];
    else if (isReturn(instruction) || isTrapReturn(instruction)) all = [];
    else if (isJump(instruction) && !isCall(instruction)) all = target === null ? [] : [target];
    return all.filter((successor) => this.instructions.has(successor));
  }

  /** A jump through a register: either a `switch`, or a tail call through a pointer. */
  jumpsIndirectly(address: Address): boolean {
    const instruction = this.instructions.get(address)!;
    const isPlainJump = isJump(instruction) && !isCall(instruction) && !isReturn(instruction);
    return isPlainJump && this.targetOf(address) === null;
  }

  /** The instructions that the one before them does not run into. A `switch` may jump to these. */
  get separateBlocks(): Address[] {
    return [...this.instructions]
      .filter(([, instruction]) => isJump(instruction) && !isCall(instruction))
      .map(([address, { length }]) => address + length)
      .filter((address) => this.instructions.has(address));
  }

  /** Those of `stops` that can be reached from `starts` without passing another of them. */
  firstReached(starts: Address[], stops: ReadonlySet<Address>): Address[] {
    const seen = new Set(starts);
    for (const address of seen) {
      if (stops.has(address) || !this.instructions.has(address)) continue;
      const all = this.jumpsIndirectly(address) ? this.separateBlocks : this.successors(address);
      for (const successor of all) seen.add(successor);
    }
    return [...seen].filter((address) => stops.has(address));
  }
}
