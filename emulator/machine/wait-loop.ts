import { TIME } from '../cpu/csr/counters';
import { SSTATUS } from '../cpu/csr/status';
import { accessibleCsr } from '../cpu/csr/table';
import { type Hart, Registers } from '../cpu/hart';
import { signExtend } from '../cpu/instructions/memory';
import type { Instruction } from '../cpu/instructions/opcode';
import { writesCsr } from '../cpu/instructions/system';
import { SINK } from '../cpu/layout';
import { crossesPage, isPaged, knownOffset } from '../cpu/mmu';
import { Access, Privilege, Status } from '../cpu/privileged';
import type { AccessSize } from '../cpu/ram';
import type { RamRange } from '../cpu/ram-range';
import { TLB_MISS } from '../cpu/tlb';
import { TIME_AT } from '../devices/clint';
import { CLINT, UART } from '../devices/memory-map';
import { LINE_STATUS, type Uart } from '../devices/uart';
import type { Hooks } from './hooks';
import { comparisonIsSteady, computeMonotone, type Ends, varies } from './monotone';

const MOST_STEPS = 64;
/** Registers must settle within this many iterations, so none remembers an older `time`. */
export const SETTLING_ITERATIONS = 3;

/** A loop that changes nothing, and that only the things listed can end. */
export interface WaitLoop {
  steps: number;
  code: RamRange[];
  data: RamRange[];
  readsTime: boolean;
  readsCsr: boolean;
  readsUart: boolean;
  /** A breakpoint or a watch must see each iteration, so the loop may not be skipped. */
  isHooked: boolean;
}

/** Recognises waiting from the instructions alone, by trying them on scratch registers. */
export class LoopFinder {
  private readonly ends: Ends = [new Registers(), new Registers()];
  private readonly previous: Ends = [new Registers(), new Registers()];
  private loop = emptyLoop();
  private ticks = [0, 0];
  private pc = 0;

  constructor(
    private readonly hart: Hart,
    private readonly uart: Uart,
    private readonly hooks: Hooks,
  ) {}

  /** Whether the last search came across a reading of `time`, so that a shorter span might do. */
  get metTime(): boolean {
    return this.loop.readsTime;
  }

  /** The loop that the hart stays in while `time` is anywhere in a span. Changes nothing. */
  find(firstTick: number, lastTick: number): WaitLoop | null {
    this.loop = emptyLoop();
    this.ticks = [firstTick, lastTick];
    for (const end of this.ends) end.halves.set(this.hart.halves);
    const path: number[] = [];
    for (let iteration = 0; iteration <= SETTLING_ITERATIONS; iteration++) {
      this.previous.forEach((copy, i) => copy.halves.set(this.ends[i].halves));
      if (!this.iterate(path, iteration === 0)) return null;
      if (this.hasSettled()) return this.loop;
    }
    return null;
  }

  /** Goes once round, recording the path on the first time and holding to it afterwards. */
  private iterate(path: number[], first: boolean): boolean {
    const { hart } = this;
    let steps = 0;
    this.pc = hart.pc;
    this.loop.data = [];
    do {
      if (first) path.push(this.pc);
      if (steps === MOST_STEPS || path[steps++] !== this.pc) return false;
      const offset = knownOffset(hart, this.pc, Access.Fetch);
      if (offset === TLB_MISS) return false;
      const instruction = hart.decode(hart.ram.view.getInt32(offset, true));
      if (crossesPage(offset, instruction.length)) return false;
      if (this.hooks.needsFetch(offset)) this.loop.isHooked = true;
      if (first) extend(this.loop.code, offset, instruction.length);
      if (!this.execute(instruction)) return false;
    } while (this.pc !== hart.pc);
    this.loop.steps = steps;
    return steps === path.length;
  }

  private hasSettled(): boolean {
    return this.ends.every(({ halves }, end) => {
      const before = this.previous[end].halves;
      for (let i = 0; i < 2 * SINK; i++) if (halves[i] !== before[i]) return false;
      return true;
    });
  }

  private execute(instruction: Instruction): boolean {
    const { opcode, rd, rs1, imm } = instruction;
    const { ends, pc, hart } = this;
    this.pc += instruction.length;
    switch (opcode.kind) {
      case 'arithmetic':
        return computeMonotone(ends, instruction);
      case 'branch': {
        const taken = opcode.taken(ends[0], instruction);
        if (taken) this.pc = pc + imm;
        return (
          taken === opcode.taken(ends[1], instruction) && comparisonIsSteady(ends, instruction)
        );
      }
      case 'auipc':
        return this.set(rd, BigInt(pc + imm));
      case 'jal':
      case 'jalr': {
        const target = opcode.kind === 'jal' ? pc + imm : ends[0].getNumber(rs1) + imm;
        const link = BigInt(this.pc);
        this.pc = target - (target & 1);
        return !varies(ends, rs1) && this.set(rd, link);
      }
      case 'fence':
        return true;
      case 'csr':
        return this.accessCsr(instruction);
      case 'system': {
        // With an interrupt pending but masked, `wfi` falls straight through.
        const allowed = hart.privilege !== Privilege.User && !(hart.csr.mstatus & Status.TW);
        return opcode.name === 'wfi' && allowed && (hart.pendingInterrupts & hart.csr.mie) !== 0;
      }
      case 'load':
      case 'load-reserved':
      case 'store':
      case 'atomic':
        return this.accessMemory(instruction, opcode.size);
      default:
        return false;
    }
  }

  private accessCsr(instruction: Instruction): boolean {
    const { opcode, rd, rs1, imm, operand } = instruction;
    const writing = writesCsr(instruction);
    const csr = accessibleCsr(this.hart, imm, writing);
    if (csr?.number === TIME) return this.readTime(rd);
    if (!csr || csr.counts || opcode.kind !== 'csr') return false;
    const old = csr.read(this.hart);
    if (writing) {
      const written = opcode.combine(old, this.ends[0].unsigned[rs1] | operand);
      if (imm !== SSTATUS || varies(this.ends, rs1) || written !== old) return false;
    }
    this.loop.readsCsr = true;
    return this.set(rd, old);
  }

  /** Stores are allowed if they write what is there already, as a failed `amoswap` does. */
  private accessMemory({ opcode, rd, rs1, rs2, imm }: Instruction, size: AccessSize): boolean {
    const { ends, hart } = this;
    const address = ends[0].getNumber(rs1) + imm;
    if (varies(ends, rs1) || varies(ends, rs2) || address & (size - 1)) return false;
    const writes = opcode.kind === 'store' || opcode.kind === 'atomic';
    const offset = knownOffset(hart, address, writes ? Access.Store : Access.Load);
    if (offset === TLB_MISS) return opcode.kind === 'load' && this.readDevice(rd, address, size);

    const old = hart.ram.read(offset, size);
    const operand = signExtend(ends[0].x[rs2], size);
    const written =
      opcode.kind === 'atomic' ? opcode.combine(signExtend(old, size), operand) : operand;
    if (writes && BigInt.asUintN(8 * size, written) !== old) return false;
    if (writes && this.hooks.needsStore(offset, size)) this.loop.isHooked = true;
    if (opcode.kind !== 'store' && this.hooks.needsLoad(offset, size)) this.loop.isHooked = true;
    this.loop.data.push({ offset, size });
    return this.set(rd, opcode.kind === 'load' && !opcode.signed ? old : signExtend(old, size));
  }

  private readDevice(rd: number, address: number, size: AccessSize): boolean {
    const { hart, uart } = this;
    const { dataPrivilege } = hart;
    if (isPaged(hart, dataPrivilege)) return false;
    if (!hart.pmp.allows(address, size, Access.Load, dataPrivilege)) return false;
    if (address === CLINT.base + TIME_AT && size === 8) return this.readTime(rd);
    if (address !== UART.base + LINE_STATUS || !uart.polled) return false;
    this.loop.readsUart = true;
    return this.set(rd, uart.read(LINE_STATUS)!);
  }

  private readTime(rd: number): true {
    this.loop.readsTime = true;
    this.ends.forEach((end, i) => end.setNumber(rd, this.ticks[i]));
    return true;
  }

  private set(rd: number, value: bigint): true {
    for (const end of this.ends) end.x[rd] = value;
    return true;
  }
}

function emptyLoop(): WaitLoop {
  return {
    steps: 0,
    code: [],
    data: [],
    readsTime: false,
    readsCsr: false,
    readsUart: false,
    isHooked: false,
  };
}

function extend(ranges: RamRange[], offset: number, size: number): void {
  const last = ranges.at(-1);
  if (last && last.offset + last.size === offset) last.size += size;
  else ranges.push({ offset, size });
}
