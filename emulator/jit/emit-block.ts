import type { Instruction } from '../cpu/instructions/opcode';
import { SINK } from '../cpu/layout';
import { arithmeticResult } from './emit-arithmetic';
import { emitCsr } from './emit-csr';
import { emitFastFill } from './emit-fill';
import { emitAtomic, emitLoad, emitStore, emitStoreConditional } from './emit-memory';
import { Local } from './frame';
import { type Block, endsBlock, type Placed } from './region';
import { read, type Site } from './site';
import { type Binary, type Code, get, i32, i64, set, when } from './wasm';

const CONDITIONS: Record<string, Binary> = {
  beq: i64.eq,
  bne: i64.ne,
  blt: i64.ltS,
  bge: i64.geS,
  bltu: i64.ltU,
  bgeu: i64.geU,
};

/** The ways out of a block. */
export interface Transfers {
  jump(pc: number): Code;
  /** A call, a return or a computed jump, to the pc in `Local.A`. */
  goAnywhere(): Code;
}

export function emitBlock(site: Site, block: Block, transfers: Transfers): Code {
  const { code, pc, end } = block;
  site.pc = pc;
  const fastFill = emitFastFill(site, block, transfers.jump);

  // The whole block is paid for first; a bail-out refunds what has not run.
  site.prepaid = code.length;
  const payment = [
    set(Local.Budget, i32.sub(get(Local.Budget), i32.const(code.length))),
    site.require(i32.geS(get(Local.Budget), i32.const(0))),
  ];
  const instructions = code.map(({ pc, instruction }, index) => {
    site.pc = pc;
    site.prepaid = code.length - index;
    site.resultIsPrivate = isOverwrittenUnseen(code, index);
    return [
      site.need(instruction.rs1, instruction.rs2),
      emitInstruction(site, instruction, transfers),
    ];
  });
  return [
    fastFill,
    payment,
    instructions,
    endsBlock(code.at(-1)!.instruction) ? [] : transfers.jump(end),
  ];
}

function emitInstruction(site: Site, i: Instruction, { jump, goAnywhere }: Transfers): Code {
  const { opcode } = i;
  const next = site.pc + i.length;
  const relative = site.pc + i.imm;
  const callTo = (target: Code): Code => [
    set(Local.A, target),
    site.write(i.rd, i64.const(next)),
    goAnywhere(),
  ];
  switch (opcode.kind) {
    case 'arithmetic':
      return site.write(i.rd, arithmeticResult(i));
    case 'load':
    case 'load-reserved':
      return emitLoad(site, i, opcode.size, opcode.signed);
    case 'store':
      return emitStore(site, i, opcode.size);
    case 'store-conditional':
      return emitStoreConditional(site, i, opcode.size);
    case 'atomic':
      return emitAtomic(site, i, opcode.size);
    case 'csr':
      return emitCsr(site, i);
    case 'auipc':
      return site.write(i.rd, i64.const(relative));
    case 'branch':
      return when(CONDITIONS[opcode.name](read(i.rs1), read(i.rs2)), jump(relative), jump(next));
    case 'jal':
      return i.rd === SINK ? jump(relative) : callTo(i64.const(relative));
    case 'jalr':
      return callTo(i64.and(i64.add(read(i.rs1), i64.const(i.imm)), i64.const(-2)));
    case 'fence':
      return [];
    default:
      throw new Error(`The translator has no code for ${opcode.name}.`);
  }
}

/** Arithmetic cannot bail out, so a result that it overwrites need never reach memory. */
function isOverwrittenUnseen(code: Placed[], index: number): boolean {
  for (let later = index + 1; code[later]?.instruction.opcode.kind === 'arithmetic'; later++) {
    if (code[later].instruction.rd === code[index].instruction.rd) return true;
  }
  return false;
}
