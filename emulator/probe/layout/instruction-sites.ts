import { TP } from '../../cpu/abi';
import { decode } from '../../cpu/decode';
import { type Instruction, Major } from '../../cpu/instructions/opcode';
import { writesCsr } from '../../cpu/instructions/system';
import type { Address } from '../../image/address';
import type { Elf } from '../../image/elf';

export const SIE = 0x104;
export const STIMECMP = 0x14d;
/** A spin loop is at most this many instructions long. */
const SPIN_LOOP_LENGTH = 6;

const RD_BITS = 31 << 7;
/** `mv rd, tp` with rd left out, as `addi` and as `c.mv`. */
const MOVE_FROM_TP = (TP << 15) | Major.Immediate;
const SHORT_MOVE_FROM_TP = 0x8002 | (TP << 2);

/** One instruction in the kernel's code. */
export interface Site {
  address: Address;
  physical: number;
  instruction: Instruction;
}

interface CodeRange {
  address: Address;
  physical: number;
  view: DataView;
}

/** Finds the instructions that take locks and switch interrupts, wherever the compiler put them. */
export class InstructionSites {
  private readonly code: CodeRange[];
  private knownRare?: Site[];
  private knownToComputeWithTp?: boolean;

  constructor(elf: Elf) {
    // A segment may hold data too, so the sections say which of its bytes are code.
    this.code = elf.sections.flatMap(({ executable, bytes }) => {
      const start = bytes.byteOffset;
      const segment = elf.segments.find(
        (other) =>
          start >= other.bytes.byteOffset && start < other.bytes.byteOffset + other.bytes.length,
      );
      if (!executable || !segment || bytes.buffer !== segment.bytes.buffer) return [];
      const offset = start - segment.bytes.byteOffset;
      const view = new DataView(bytes.buffer, start, bytes.length);
      return [
        { address: segment.linkAddress + offset, physical: segment.physicalAddress + offset, view },
      ];
    });
  }

  writesOf(csr: number): Site[] {
    return this.rare.filter(
      ({ instruction }) =>
        instruction.opcode.kind === 'csr' && instruction.imm === csr && writesCsr(instruction),
    );
  }

  get environmentCalls(): Site[] {
    return this.rare.filter(({ instruction }) => instruction.opcode.name === 'ecall');
  }

  /** Atomic instructions that can set a lock's flag, or clear it. */
  get swaps(): Site[] {
    return this.rare.filter(({ instruction }) =>
      /^(amoswap|amoor|sc)\./.test(instruction.opcode.name),
    );
  }

  /** Stores of 0 just after a fence, which is how most compilers release a lock. */
  get fencedClears(): Site[] {
    return this.rare
      .filter(({ instruction }) => instruction.opcode.kind === 'fence')
      .flatMap((fence) =>
        this.following(fence.address, 4).filter(
          ({ instruction }) => instruction.opcode.kind === 'store' && instruction.rs2 === 0,
        ),
      );
  }

  get tpWrites(): Site[] {
    // Compressed instructions name their destination in the same bits.
    return this.scan((word) => ((word >> 7) & 31) === TP).filter(
      ({ instruction }) => instruction.rd === TP,
    );
  }

  /** Whether the code copies tp to another register. Saving it in a trap frame is no use of its value. */
  get computesWithTp(): boolean {
    const copiesTp = (word: number): boolean =>
      (word & 3) === 3
        ? (word & ~RD_BITS) === MOVE_FROM_TP
        : (word & 0xffff & ~RD_BITS) === SHORT_MOVE_FROM_TP;
    return (this.knownToComputeWithTp ??= this.scan(copiesTp).length > 0);
  }

  /** Whether a branch soon after this instruction leads back to it, with no call on the way. */
  isInSpinLoop({ address }: Site): boolean {
    for (const { address: at, instruction } of this.following(address, SPIN_LOOP_LENGTH)) {
      const { opcode, imm } = instruction;
      if (opcode.kind === 'jalr' || (opcode.kind === 'jal' && imm > 0)) return false;
      const back = address - (at + imm);
      const jumps = opcode.kind === 'branch' || opcode.kind === 'jal';
      if (jumps && back >= 0 && back <= 4 * SPIN_LOOP_LENGTH) return true;
    }
    return false;
  }

  /** The instructions from `start` up to `end`. */
  between(start: Address, end: Address): Site[] {
    return this.following(start, Math.ceil((end - start) / 2)).filter(
      ({ address }) => address < end,
    );
  }

  /** Atomic, fence and system instructions. Only these are decoded, so finding them is quick. */
  private get rare(): Site[] {
    const majors: number[] = [Major.Atomic, Major.Fence, Major.System];
    return (this.knownRare ??= this.scan((word) => majors.includes(word & 0x7f)));
  }

  private scan(isWanted: (word: number) => boolean): Site[] {
    const sites: Site[] = [];
    for (const range of this.code) {
      for (let at = 0; at + 2 <= range.view.byteLength;) {
        const word = wordAt(range, at);
        if (isWanted(word)) sites.push(siteAt(range, at));
        at += (word & 3) === 3 ? 4 : 2;
      }
    }
    return sites;
  }

  private following(start: Address, count: number): Site[] {
    const range = this.code.find(
      ({ address, view }) => start >= address && start < address + view.byteLength,
    );
    const sites: Site[] = [];
    if (!range) return sites;
    for (let at = start - range.address; sites.length < count && at + 2 <= range.view.byteLength;) {
      sites.push(siteAt(range, at));
      at += sites.at(-1)!.instruction.length;
    }
    return sites;
  }
}

function wordAt({ view }: CodeRange, at: number): number {
  return at + 4 <= view.byteLength ? view.getInt32(at, true) : view.getUint16(at, true);
}

function siteAt(range: CodeRange, at: number): Site {
  return {
    address: range.address + at,
    physical: range.physical + at,
    instruction: decode(wordAt(range, at)),
  };
}
