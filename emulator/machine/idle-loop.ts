// What this file accepts as an idle loop decides when harts doze, so it is part of timing version 2.

import { SP } from '../cpu/abi';
import { SSTATUS } from '../cpu/csr/status';
import { readCsr } from '../cpu/csr/table';
import { type Hart, Registers, sameRegisters } from '../cpu/hart';
import { signExtend } from '../cpu/instructions/memory';
import type { Instruction } from '../cpu/instructions/opcode';
import { writesCsr } from '../cpu/instructions/system';
import { SINK } from '../cpu/layout';
import { crossesPage, knownOffset } from '../cpu/mmu';
import { Access, Privilege, Status } from '../cpu/privileged';
import type { AccessSize } from '../cpu/ram';
import type { RamRange } from '../cpu/ram-range';
import { TLB_MISS } from '../cpu/tlb';

/** The state after each of these steps is kept in turn, and the search looks for it to come back. */
const MARKS = [0, 2048, 16_384];
const MOST_STEPS = 60_000;
const MOST_STEPS_BETWEEN_LOCKS = 1000;
const SIE = BigInt(Status.SIE);

/** A loop of the kernel's that takes and releases locks, and after each pass has changed nothing. */
export interface IdleLoop {
  /** Of an instruction that runs once a pass, with interrupts on: there the hart holds no lock. */
  offset: number;
  /** The halves of x0 to x31 before that instruction. */
  registers: Int32Array;
  code: RamRange[];
  /** What the loop reads and never writes, and so what can end it. */
  data: RamRange[];
}

export interface IdleSearch {
  /** `blocked` means that a lock was taken, so that a later search might succeed. */
  result: IdleLoop | 'busy' | 'blocked';
  steps: number;
}

/** Tries the hart's next instructions on copies of its registers and of memory. Changes nothing. */
export function findIdleLoop(hart: Hart): IdleSearch {
  if (hart.privilege !== Privilege.Supervisor) return { result: 'busy', steps: 0 };
  const rehearsal = new Rehearsal(hart);
  return { result: rehearsal.run(), steps: rehearsal.steps };
}

interface Visit extends RamRange {
  /** Null unless the instruction has run just once, with interrupts on before and after. */
  registers: Int32Array | null;
  sp: number;
}

/** A state that may come back, and what has happened since. */
interface Pass {
  pc: number;
  sstatus: bigint;
  registers: Int32Array;
  written: Map<number, bigint>;
  visits: Map<number, Visit>;
  loads: Map<number, number>;
  storedBytes: Set<number>;
  locks: number;
}

class Rehearsal {
  steps = 0;
  private readonly registers = new Registers();
  /** By offset, the aligned eight bytes of each place stored to. */
  private readonly written = new Map<number, bigint>();
  private pc: number;
  private sstatus: bigint;
  private pass!: Pass;
  private lastLock = 0;
  private isBlocked = false;

  constructor(private readonly hart: Hart) {
    this.registers.halves.set(hart.halves);
    this.pc = hart.pc;
    this.sstatus = readCsr(hart, 'sstatus');
  }

  run(): IdleSearch['result'] {
    while (this.steps < MOST_STEPS && this.steps - this.lastLock < MOST_STEPS_BETWEEN_LOCKS) {
      if (MARKS.includes(this.steps)) this.beginPass();
      this.steps++;
      if (!this.step()) break;
      if (this.hasComeBack()) return this.describe();
    }
    return this.isBlocked ? 'blocked' : 'busy';
  }

  private beginPass(): void {
    const { pc, sstatus } = this;
    this.pass = {
      ...{ pc, sstatus, registers: this.registers.halves.slice(), written: new Map(this.written) },
      ...{ visits: new Map(), loads: new Map(), storedBytes: new Set(), locks: 0 },
    };
  }

  private hasComeBack(): boolean {
    const { pass, hart } = this;
    if (this.pc !== pass.pc || this.sstatus !== pass.sstatus) return false;
    if (!sameRegisters(this.registers.halves, pass.registers)) return false;
    return [...this.written].every(
      ([at, value]) => value === (pass.written.get(at) ?? hart.ram.read(at, 8)),
    );
  }

  /** The hart dozes in the outermost function, which other code does not pass through. */
  private describe(): IdleLoop | 'busy' {
    const { visits, loads, storedBytes, locks } = this.pass;
    const inOrder = [...visits.values()].sort((a, b) => a.offset - b.offset);
    const [point] = inOrder.filter((visit) => visit.registers).sort((a, b) => b.sp - a.sp);
    if (!point || locks === 0) return 'busy';
    const code: RamRange[] = [];
    for (const { offset, size } of inOrder) {
      const last = code.at(-1);
      if (last && last.offset + last.size === offset) last.size += size;
      else code.push({ offset, size });
    }
    const data = [...loads]
      .map(([offset, size]) => ({ offset, size }))
      .filter(({ offset, size }) => !bytesOf(offset, size).some((at) => storedBytes.has(at)));
    return { offset: point.offset, registers: point.registers!, code, data };
  }

  private step(): boolean {
    const { hart, registers } = this;
    const offset = knownOffset(hart, this.pc, Access.Fetch);
    if (offset === TLB_MISS) return false;
    const instruction = hart.decode(hart.ram.view.getInt32(offset, true));
    if (crossesPage(offset, instruction.length)) return false;

    let visit = this.pass.visits.get(offset);
    if (visit) {
      visit.registers = null;
    } else {
      const before = this.sstatus & SIE ? registers.halves.slice(0, 2 * SINK) : null;
      visit = { offset, size: instruction.length, registers: before, sp: registers.getNumber(SP) };
      this.pass.visits.set(offset, visit);
    }
    const succeeded = this.execute(instruction);
    if (visit.registers && !(this.sstatus & SIE)) visit.registers = null;
    return succeeded;
  }

  private execute(instruction: Instruction): boolean {
    const { opcode, rd, rs1, imm, operand, length } = instruction;
    const { registers, pc } = this;
    this.pc += length;
    switch (opcode.kind) {
      case 'arithmetic':
        opcode.execute(registers, instruction);
        return true;
      case 'branch':
        if (opcode.taken(registers, instruction)) this.pc = pc + imm;
        return true;
      case 'auipc':
        registers.setNumber(rd, pc + imm);
        return true;
      case 'jal':
      case 'jalr': {
        const target = (opcode.kind === 'jal' ? pc : registers.getNumber(rs1)) + imm;
        registers.setNumber(rd, this.pc);
        this.pc = target - (target & 1);
        return true;
      }
      case 'fence':
        return true;
      case 'csr': {
        const old = this.sstatus;
        if (writesCsr(instruction)) {
          this.sstatus = opcode.combine(old, registers.unsigned[rs1] | operand);
        }
        registers.x[rd] = old;
        return imm === SSTATUS && (old | SIE) === (this.sstatus | SIE);
      }
      case 'load':
      case 'store':
      case 'atomic':
        // A loop that loads its stack pointer switches between threads, which is not idleness.
        return rd !== SP && this.access(instruction, opcode.size);
      default:
        return false;
    }
  }

  private access({ opcode, rd, rs1, rs2, imm }: Instruction, size: AccessSize): boolean {
    const { registers, hart, pass } = this;
    const address = registers.getNumber(rs1) + imm;
    const offset = knownOffset(hart, address, opcode.kind === 'load' ? Access.Load : Access.Store);
    if (offset === TLB_MISS || address & (size - 1)) return false;

    const [at, shift, bits] = [offset & ~7, BigInt(8 * (offset & 7)), 8 * size];
    const word = this.written.get(at) ?? hart.ram.read(at, 8);
    const old = BigInt.asUintN(bits, word >> shift);
    if (opcode.kind === 'load') {
      pass.loads.set(offset, Math.max(size, pass.loads.get(offset) ?? 0));
      registers.x[rd] = opcode.signed ? signExtend(old, size) : old;
      return true;
    }
    let value = registers.x[rs2];
    if (opcode.kind === 'atomic') {
      value = opcode.combine(signExtend(old, size), signExtend(value, size));
      registers.x[rd] = signExtend(old, size);
      this.isBlocked = BigInt.asUintN(bits, value) === old;
      this.lastLock = this.steps;
      pass.locks++;
    }
    this.written.set(at, word ^ ((old ^ BigInt.asUintN(bits, value)) << shift));
    for (let byte = offset; byte < offset + size; byte++) pass.storedBytes.add(byte);
    return !this.isBlocked;
  }
}

function bytesOf(offset: number, size: number): number[] {
  return Array.from({ length: size }, (_, index) => offset + index);
}
