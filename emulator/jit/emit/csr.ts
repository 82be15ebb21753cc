import { TIME } from '../../cpu/csr/counters';
import { SSTATUS } from '../../cpu/csr/status';
import type { Instruction } from '../../cpu/instructions/opcode';
import { writesCsr } from '../../cpu/instructions/system';
import { Frame } from '../../cpu/layout';
import { type Binary, type Code, i32, i64, set } from '../wasm/code';
import { without } from './arithmetic';
import type { Operands, Operation } from './operands';
import { active, fetch32, fetch64, Local, save64, Slot } from './slots';

export const Csr = {
  Stvec: 0x105,
  Sscratch: 0x140,
  Sepc: 0x141,
  Scause: 0x142,
  Stval: 0x143,
  Satp: 0x180,
} as const;

export const COMBINERS: Record<string, Binary> = {
  csrrw: (_, operand) => operand,
  csrrs: i64.or,
  csrrc: without,
};

/** One name for the register form and the immediate form, and one for all that only read. */
export function csrOperationName(instruction: Instruction): string {
  const action = writesCsr(instruction) ? instruction.opcode.name.slice(0, 5) : 'csrr';
  return `${action} ${instruction.imm}`;
}

export const isSupervisor = (): Code => i32.geS(fetch32(Slot.SstatusFree), i32.const(0));

/** `Local.A` is the old value and `Local.B` the new one, for `isHarmless` to judge. */
export function writeCsr(field: number, combine: Binary, isHarmless?: Code): Operation {
  return (o) => [
    o.require(isSupervisor()),
    set(Local.A, fetch64(active(field))),
    set(Local.B, combine(Local.A, i64.or(o.first, o.operand))),
    isHarmless ? o.require(isHarmless) : [],
    save64(active(field), Local.B),
    o.write(Local.A),
  ];
}

export const changesOnly = (bits: Code): Code =>
  i64.eqz(without(i64.xor(Local.A, Local.B), i64.extendU(bits)));

export function readTime(o: Operands): Code {
  const ahead = i64.extendU(i32.mul(o.stepsLeft, fetch32(Slot.StepCost)));
  return [
    o.require(i32.geS(o.stepsLeft, fetch32(Slot.LeastSteps))),
    o.write(i64.divU(i64.sub(fetch64(Slot.OrderAtLimit), ahead), fetch64(Slot.OrderPerTick))),
  ];
}

/** The accesses that have no effect beyond the register itself. Observers hear of writes to sepc. */
export function csrOperations(): [string, Operation][] {
  const isKnownMode = i64.eqz(i64.and(Local.B, i64.const(2)));
  const writable: [number, number, Code?][] = [
    [SSTATUS, Frame.Sstatus, changesOnly(fetch32(Slot.SstatusFree))],
    [Csr.Stvec, Frame.Stvec, isKnownMode],
    [Csr.Sscratch, Frame.Sscratch],
    [Csr.Scause, Frame.Scause],
    [Csr.Stval, Frame.Stval],
  ];
  const readable: typeof writable = [...writable, [Csr.Sepc, Frame.Sepc], [Csr.Satp, Frame.Satp]];
  return [
    [`csrr ${TIME}`, readTime],
    ...readable.map(([number, field]): [string, Operation] => [
      `csrr ${number}`,
      (o) => [o.require(isSupervisor()), o.write(fetch64(active(field)))],
    ]),
    ...writable.flatMap(([number, field, isHarmless]) =>
      Object.entries(COMBINERS).map(([action, combine]): [string, Operation] => [
        `${action} ${number}`,
        writeCsr(field, combine, isHarmless),
      ]),
    ),
  ];
}
