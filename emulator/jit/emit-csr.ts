import { TIME } from '../cpu/csr/counters';
import type { Instruction } from '../cpu/instructions/opcode';
import { writesCsr } from '../cpu/instructions/system';
import { Local, Slot } from './frame';
import { i32, i64 } from './wasm';
import type { Writer } from './writer';

/** Only `time` and sstatus are translated: delay loops read one, and every lock flips SIE in the other. */
export function emitCsr(w: Writer, instruction: Instruction): void {
  if (instruction.imm === TIME) emitTime(w);
  else emitSstatus(w, instruction);
  w.write(instruction.rd);
}

function emitTime(w: Writer): void {
  const stepsLeft = (): Writer => w.get(Local.Budget).int32(w.prepaid).op(i32.add);
  w.bailIf(() => stepsLeft().fetch(i32.load, Slot.LeastSteps).op(i32.ltS));
  w.fetch(i64.load, Slot.OrderAtLimit);
  stepsLeft().op(i64.extendU).fetch(i64.load, Slot.StepCost).op(i64.mul, i64.sub);
  w.fetch(i64.load, Slot.OrderPerTick).op(i64.divU);
}

function emitSstatus(w: Writer, instruction: Instruction): void {
  const [old, written] = [Local.A, Local.B];
  w.bailIf(() => w.fetch(i32.load, Slot.SstatusFree).int32(0).op(i32.ltS));
  w.fetch(i64.load, Slot.Sstatus).set(old);
  if (writesCsr(instruction)) {
    const { opcode, rs1, operand } = instruction;
    w.read(rs1).int64(Number(operand)).op(i64.or);
    if (opcode.name.startsWith('csrrs')) w.get(old).op(i64.or);
    if (opcode.name.startsWith('csrrc')) w.int64(-1).op(i64.xor).get(old).op(i64.and);
    w.set(written);
    w.bailIf(() => {
      w.get(written).get(old).op(i64.xor);
      w.fetch(i64.load32u, Slot.SstatusFree).int64(-1).op(i64.xor, i64.and).int64(0).op(i64.ne);
    });
    w.save(Slot.Sstatus, () => w.get(written));
  }
  w.get(old);
}
