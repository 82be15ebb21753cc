import { COUNT_TIME, mayReadCounter, TIME } from '../cpu/csr/counters';
import { SSTATUS } from '../cpu/csr/status';
import { accessibleCsr } from '../cpu/csr/table';
import { type Hart, Registers, sameRegisters } from '../cpu/hart';
import { signExtend } from '../cpu/instructions/memory';
import type { Instruction } from '../cpu/instructions/opcode';
import { writesCsr } from '../cpu/instructions/system';
import { SINK } from '../cpu/layout';
import { crossesPage, isPaged, knownOffset } from '../cpu/mmu';
import { Access, Privilege, Status } from '../cpu/privileged';
import { type AccessSize, zeroExtend } from '../cpu/ram';
import type { RamRange } from '../cpu/ram-range';
import { TLB_MISS } from '../cpu/tlb';
import { TIME_AT } from '../devices/clint';
import { CLINT, UART } from '../devices/memory-map';
import { LINE_STATUS, type Uart } from '../devices/uart';
import type { Hooks } from './hooks';
import { comparisonIsSteady, computeMonotone, type Ends, varies } from './monotone';

const MOST_STEPS = 64;
/** Registers must settle within this many iterations, so that none remembers an older `time`. */
const MOST_SETTLING = 3;

/** A register to which each iteration adds the same amount. */
export interface Counter {
  register: number;
  stride: bigint;
}

/** A loop that changes nothing but its counters, and that only the things listed can end. */
export interface WaitLoop {
  /** The pc of each step of an iteration. */
  path: number[];
  /** After this many iterations, no register but a counter depends on what came before them. */
  settling: number;
  counters: Counter[];
  code: RamRange[];
  data: RamRange[];
  readsTime: boolean;
  readsCsr: boolean;
  readsUart: boolean;
  /** A breakpoint or a watch must see each iteration, so the loop may not be skipped. */
  isHooked: boolean;
}

/** The stretch of a run that a loop must last for. */
export interface Span {
  firstTick: number;
  lastTick: number;
  /** How many steps it holds at most. Without this, a loop that counts is not a wait. */
  steps?: number;
}

/** Recognises waiting from the instructions alone, by trying them on scratch registers. */
export class LoopFinder {
  private readonly ends: Ends = [new Registers(), new Registers()];
  private readonly previous: Ends = [new Registers(), new Registers()];
  /** What an iteration adds to each register; NaN if it also writes the register in another way. */
  private readonly strides = new Float64Array(SINK + 1);
  private loop = emptyLoop();
  private span: Span = { firstTick: 0, lastTick: 0 };
  private pc = 0;

  constructor(
    private readonly hart: Hart,
    private readonly uart: Uart,
    private readonly hooks: Hooks,
  ) {}

  /** Whether the last search met `time` or a counter, so that a shorter span might succeed. */
  get mayEndByItself(): boolean {
    return this.loop.readsTime || this.loop.counters.length > 0;
  }

  /** The loop that the hart stays in all through a span. Changes nothing. */
  find(span: Span): WaitLoop | null {
    this.loop = emptyLoop();
    this.span = span;
    this.strides.fill(0);
    this.startFromHart();
    const { loop, ends, previous } = this;
    for (loop.settling = 0; loop.settling <= MOST_SETTLING; loop.settling++) {
      const first = loop.path.length === 0;
      previous[0].halves.set(ends[0].halves);
      previous[1].halves.set(ends[1].halves);
      if (!this.iterate(first)) return null;
      if (first && span.steps !== undefined && this.findCounters()) {
        if (!this.spreadCounters(span.steps)) return null;
        loop.settling--;
      } else if (!this.rewindCounters()) {
        return null;
      } else if (this.hasSettled()) {
        return loop;
      }
    }
    return null;
  }

  private startFromHart(): void {
    for (const end of this.ends) end.halves.set(this.hart.halves);
  }

  private findCounters(): boolean {
    for (let register = 1; register < SINK; register++) {
      const stride = this.strides[register];
      if (stride) this.loop.counters.push({ register, stride: BigInt(stride) });
    }
    return this.loop.counters.length > 0;
  }

  /** Starts again, with each counter at the late end as it will be there. False if it would wrap. */
  private spreadCounters(steps: number): boolean {
    const late = this.ends[1].x;
    const iterations = BigInt(Math.ceil(steps / this.loop.path.length));
    this.startFromHart();
    return this.loop.counters.every(({ register, stride }) => {
      const last = late[register] + iterations * stride;
      late[register] = last;
      return late[register] === last;
    });
  }

  /** Puts the counters back after an iteration. False if one has wrapped. */
  private rewindCounters(): boolean {
    for (const { register, stride } of this.loop.counters) {
      for (let end = 0; end < 2; end++) {
        const before = this.previous[end].x[register];
        if (this.ends[end].x[register] - before !== stride) return false;
        this.ends[end].x[register] = before;
      }
    }
    return true;
  }

  /** Goes once round, recording the path on the first time and holding to it afterwards. */
  private iterate(first: boolean): boolean {
    const { hart } = this;
    const { path } = this.loop;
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
      if (first) this.record(instruction, offset);
      if (!this.execute(instruction)) return false;
    } while (this.pc !== hart.pc);
    return steps === path.length;
  }

  private record({ opcode, rd, rs1, imm, length }: Instruction, offset: number): void {
    if (this.hooks.needsFetch(offset)) this.loop.isHooked = true;
    extend(this.loop.code, offset, length);
    const adds = rd === rs1 && (opcode.name === 'addi' || opcode.name === 'addiw');
    this.strides[rd] += adds ? imm : NaN;
  }

  private hasSettled(): boolean {
    const { ends, previous } = this;
    return (
      sameRegisters(ends[0].halves, previous[0].halves) &&
      sameRegisters(ends[1].halves, previous[1].halves)
    );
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
    if (imm === TIME) return !writing && mayReadCounter(this.hart, COUNT_TIME) && this.readTime(rd);
    const csr = accessibleCsr(this.hart, imm, writing);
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
    if (writes && zeroExtend(written, size) !== old) return false;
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
    this.ends[0].setNumber(rd, this.span.firstTick);
    this.ends[1].setNumber(rd, this.span.lastTick);
    return true;
  }

  private set(rd: number, value: bigint): true {
    this.ends[0].x[rd] = this.ends[1].x[rd] = value;
    return true;
  }
}

function emptyLoop(): WaitLoop {
  return {
    path: [],
    settling: 0,
    counters: [],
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
