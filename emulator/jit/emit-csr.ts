import { TIME } from '../cpu/csr/counters';
import type { Instruction } from '../cpu/instructions/opcode';
import { writesCsr } from '../cpu/instructions/system';
import { Local, Slot } from './frame';
import { fetch32, fetch64, read, save64, type Site } from './site';
import { type Binary, type Code, get, i32, i64, set } from './wasm';

const without: Binary = (value, bits) => i64.and(value, i64.xor(bits, i64.const(-1)));
const COMBINERS: Record<string, Binary> = {
  csrrw: (_, operand) => operand,
  csrrs: i64.or,
  csrrc: without,
};

/** Only two are translated: delay loops read `time`, and every lock flips SIE in sstatus. */
export function emitCsr(site: Site, instruction: Instruction): Code {
  return (instruction.imm === TIME ? emitTime : emitSstatus)(site, instruction);
}

function emitTime(site: Site, { rd }: Instruction): Code {
  const stepsLeft = i32.add(get(Local.Budget), i32.const(site.prepaid));
  const order = i64.sub(
    fetch64(Slot.OrderAtLimit),
    i64.mul(i64.extendU(stepsLeft), fetch64(Slot.StepCost)),
  );
  return [
    site.require(i32.geS(stepsLeft, fetch32(Slot.LeastSteps))),
    site.write(rd, i64.divU(order, fetch64(Slot.OrderPerTick))),
  ];
}

function emitSstatus(site: Site, instruction: Instruction): Code {
  const { opcode, rd, rs1, operand } = instruction;
  const [old, written] = [get(Local.A), get(Local.B)];
  const combine = COMBINERS[opcode.name.slice(0, 'csrrw'.length)];
  const free = i64.extendU(fetch32(Slot.SstatusFree));
  const write = [
    set(Local.B, combine(old, i64.or(read(rs1), i64.const(Number(operand))))),
    site.require(i64.eqz(without(i64.xor(old, written), free))),
    save64(Slot.Sstatus, written),
  ];
  return [
    site.require(i32.geS(fetch32(Slot.SstatusFree), i32.const(0))),
    set(Local.A, fetch64(Slot.Sstatus)),
    writesCsr(instruction) ? write : [],
    site.write(rd, old),
  ];
}
