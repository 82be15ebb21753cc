import type { Instruction } from '../cpu/instructions/opcode';
import { SINK } from '../cpu/layout';
import { emitArithmetic } from './emit-arithmetic';
import { emitCsr } from './emit-csr';
import { emitAtomic, emitLoad, emitStore, emitStoreConditional } from './emit-memory';
import { Local, Slot } from './frame';
import { type Block, endsBlock, type Placed } from './region';
import { i32, i64, Op, VOID } from './wasm';
import type { Writer } from './writer';

const CONDITIONS: Record<string, number> = {
  beq: i64.eq,
  bne: i64.ne,
  blt: i64.ltS,
  bge: i64.geS,
  bltu: i64.ltU,
  bgeu: i64.geU,
};

/** `jump` writes a transfer to a pc that is known now. */
export function emitBlock(w: Writer, { code, pc, end }: Block, jump: (pc: number) => void): void {
  // The whole block is paid for first; a bail-out refunds what has not run.
  w.pc = pc;
  w.prepaid = code.length;
  w.get(Local.Budget).int32(code.length).op(i32.sub).set(Local.Budget);
  w.bailIf(() => w.get(Local.Budget).int32(0).op(i32.ltS));

  code.forEach((placed, index) => {
    w.pc = placed.pc;
    w.prepaid = code.length - index;
    w.resultIsPrivate = isOverwrittenUnseen(code, index);
    w.need(placed.instruction.rs1);
    w.need(placed.instruction.rs2);
    emitInstruction(w, placed.instruction, jump);
  });
  if (!endsBlock(code.at(-1)!.instruction)) jump(end);
}

/** Returns to the dispatcher, which goes on at the pc that `target` pushes. */
export function emitExit(w: Writer, target: () => void): void {
  w.save(Slot.Pc, target);
  w.get(Local.Budget).op(Op.return);
}

function emitInstruction(w: Writer, i: Instruction, jump: (pc: number) => void): void {
  const { opcode } = i;
  const next = w.pc + i.length;
  switch (opcode.kind) {
    case 'arithmetic':
      return emitArithmetic(w, i);
    case 'load':
    case 'load-reserved':
      return emitLoad(w, i, opcode.size, opcode.signed);
    case 'store':
      return emitStore(w, i, opcode.size);
    case 'store-conditional':
      return emitStoreConditional(w, i, opcode.size);
    case 'atomic':
      return emitAtomic(w, i, opcode.size);
    case 'csr':
      return emitCsr(w, i);
    case 'auipc':
      return w.int64(w.pc + i.imm).write(i.rd);
    case 'branch':
      w.read(i.rs1).read(i.rs2).op(CONDITIONS[opcode.name]).open(Op.if, VOID);
      jump(w.pc + i.imm);
      w.close();
      return jump(next);
    case 'jal':
      if (i.rd === SINK) return jump(w.pc + i.imm);
      w.int64(next).write(i.rd);
      return emitExit(w, () => w.int64(w.pc + i.imm));
    case 'jalr':
      w.read(i.rs1).int64(i.imm).op(i64.add).int64(-2).op(i64.and).set(Local.A);
      w.int64(next).write(i.rd);
      return emitExit(w, () => w.get(Local.A));
  }
}

/** Arithmetic cannot bail out, so a result that it overwrites need never reach memory. */
function isOverwrittenUnseen(code: Placed[], index: number): boolean {
  for (const { instruction } of code.slice(index + 1)) {
    if (instruction.opcode.kind !== 'arithmetic') break;
    if (instruction.rd === code[index].instruction.rd) return true;
  }
  return false;
}
