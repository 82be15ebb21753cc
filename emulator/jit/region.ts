import { TIME } from '../cpu/csr/counters';
import { SSTATUS } from '../cpu/csr/status';
import type { Hart } from '../cpu/hart';
import type { Instruction } from '../cpu/instructions/opcode';
import { writesCsr } from '../cpu/instructions/system';
import { PAGE_SIZE, pageOffset, RAM_END, SINK } from '../cpu/layout';
import { knowsArithmetic } from './emit-arithmetic';
import { knowsAtomic } from './emit-memory';

const MOST_INSTRUCTIONS = 1500;
/** A block runs whole or not at all, so a long one would leave much to the interpreter. */
const MOST_IN_BLOCK = 48;
const FARTHEST_JUMP = 0x4000;
/** The interpreter runs these, and the code after them is worth coming back to. */
const RESUMABLE = ['ecall', 'wfi', 'sfence.vma'];

const TRANSLATED_WHOLE = [
  'load',
  'load-reserved',
  'store',
  'store-conditional',
  'auipc',
  'branch',
  'jal',
  'jalr',
  'fence',
];

export interface Placed {
  pc: number;
  instruction: Instruction;
}

export interface Block {
  /** Half the distance from the region's base, and so never 0. */
  id: number;
  pc: number;
  /** The pc after its last instruction. */
  end: number;
  code: Placed[];
  successors: Block[];
}

/** All that can be reached from some pcs without a call or a return: from one, a guest function. */
export interface Region {
  /** A pc just below all of its own. */
  base: number;
  /** Calls and returns look for their target in the region before they leave it. */
  linked: boolean;
  blocks: Map<number, Block>;
  /** The starts, and each place that a call or the interpreter comes back to. */
  entries: Block[];
}

export interface RegionRequest {
  /** Pcs in the same page as the hart's. */
  starts: number[];
  linked: boolean;
  /** Where in RAM the code at a pc is. */
  offsetOf(pc: number): number;
  /** Code after a call that has been translated before is left out. */
  hasEntry(pc: number): boolean;
  /** So is code that nothing has jumped to yet, until it gets hot by itself. */
  wasReached(pc: number): boolean;
}

export function findRegion(hart: Hart, request: RegionRequest): Region {
  const { starts, linked, offsetOf, hasEntry, wasReached } = request;
  const [lowest, highest] = bounds(hart);
  const found = new Map<number, Instruction>();
  const leaders = new Set(starts);
  const entries = new Set(starts);
  const enterAt = (pc: number): void => {
    if (hasEntry(pc)) return;
    leaders.add(pc);
    entries.add(pc);
  };

  // A set's iterator also visits what is added along the way.
  for (let pc of leaders) {
    while (pc >= lowest && pc < highest && found.size < MOST_INSTRUCTIONS) {
      if (found.has(pc)) {
        leaders.add(pc);
        break;
      }
      const at = offsetOf(pc);
      const instruction = hart.decode(hart.ram.view.getInt32(at, true));
      const { kind, name } = instruction.opcode;
      const next = pc + instruction.length;
      if (next > highest) break;
      if (!isTranslatable(instruction) || hart.board.breaksAt(at)) {
        if (kind === 'system' ? RESUMABLE.includes(name) : !endsBlock(instruction)) enterAt(next);
        break;
      }
      found.set(pc, instruction);
      if (endsBlock(instruction)) {
        for (const target of localTargets({ pc, instruction })) {
          if (target === next || found.has(target) || wasReached(target)) leaders.add(target);
        }
        if (instruction.rd !== SINK && wasReached(next)) enterAt(next);
        break;
      }
      pc = next;
    }
  }

  const base = Math.min(hart.pc, ...found.keys()) - 2;
  const blocks = formBlocks(found, leaders, base);
  return { base, linked, blocks, entries: [...entries].flatMap((pc) => blocks.get(pc) ?? []) };
}

/** With paging, only the pc's own page is known to be mapped and executable. */
function bounds({ pc, directFrom }: Hart): [number, number] {
  if (directFrom === Infinity) return [pc - pageOffset(pc), pc - pageOffset(pc) + PAGE_SIZE];
  return [Math.max(directFrom, pc - FARTHEST_JUMP), Math.min(RAM_END, pc + FARTHEST_JUMP)];
}

/** Whatever is not named here is left to the interpreter. */
function isTranslatable(instruction: Instruction): boolean {
  const { opcode, imm } = instruction;
  if (opcode.kind === 'csr') return imm === SSTATUS || (imm === TIME && !writesCsr(instruction));
  if (opcode.kind === 'arithmetic') return knowsArithmetic(opcode.name);
  if (opcode.kind === 'atomic') return knowsAtomic(opcode.name);
  return TRANSLATED_WHOLE.includes(opcode.kind);
}

export function endsBlock({ opcode: { kind } }: Instruction): boolean {
  return kind === 'branch' || kind === 'jal' || kind === 'jalr';
}

/** Where control goes next, other than by a call or a computed jump. */
function localTargets({ pc, instruction }: Placed): number[] {
  const { opcode, rd, imm, length } = instruction;
  if (opcode.kind === 'branch') return [pc + imm, pc + length];
  if (opcode.kind === 'jal') return rd === SINK ? [pc + imm] : [];
  return opcode.kind === 'jalr' ? [] : [pc + length];
}

function formBlocks(
  found: Map<number, Instruction>,
  leaders: Set<number>,
  base: number,
): Map<number, Block> {
  const blocks = new Map<number, Block>();
  for (const leader of leaders) {
    const code: Placed[] = [];
    let pc = leader;
    for (let instruction = found.get(pc); instruction; instruction = found.get(pc)) {
      code.push({ pc, instruction });
      pc += instruction.length;
      if (code.length === MOST_IN_BLOCK) leaders.add(pc);
      if (endsBlock(instruction) || leaders.has(pc)) break;
    }
    if (code.length === 0) continue;
    blocks.set(leader, { id: (leader - base) / 2, pc: leader, end: pc, code, successors: [] });
  }
  for (const block of blocks.values()) {
    block.successors = localTargets(block.code.at(-1)!).flatMap((pc) => blocks.get(pc) ?? []);
  }
  return blocks;
}
