import { CSRS } from './csr/table';
import { type Hart, Registers } from './hart';
import { signExtend } from './instructions/memory';
import type { Instruction } from './instructions/opcode';
import { inRam, RAM_BASE, SINK } from './layout';
import { resolve } from './mmu';
import type { AccessSize } from './ram';

/** Stands in for all that lies outside RAM. Addresses are physical. */
export interface PretendDevices {
  read(address: number): bigint;
  write(address: number, value: bigint): void;
}

/** Each reading of a counter is this much later than the last, so that delay loops end. */
const COUNTER_STRIDE = 10_000n;

/**
 * Shows what a hart would do next, starting with the instruction at its pc, and changes nothing.
 * It is approximate: it checks no permission, takes no trap, and passes over system instructions.
 */
export class DryRun {
  private readonly registers = new Registers();
  /** By physical address. */
  private readonly storedBytes = new Map<number, number>();
  private readonly csrs = new Map<number, bigint>();
  private pc: number;

  constructor(
    private readonly hart: Hart,
    private readonly devices: PretendDevices,
  ) {
    this.registers.x.set(hart.x.subarray(0, SINK));
    this.pc = hart.pc;
  }

  /** False if the hart would get no further: its pc is not mapped, or it jumps to itself. */
  step(): boolean {
    const { pc, hart } = this;
    const [low, high] = [pc, pc + 2].map((half) => resolve(hart, half, hart.privilege) ?? 0);
    if (!inRam(low, 2)) return false;
    const half = (at: number): number =>
      inRam(at, 2) ? hart.ram.view.getUint16(at - RAM_BASE, true) : 0;
    const instruction = hart.decode(half(low) | (half(high) << 16));
    this.pc += instruction.length;
    this.execute(instruction, pc);
    return this.pc !== pc;
  }

  private execute(instruction: Instruction, pc: number): void {
    const { opcode, rd, rs1, rs2, imm, operand } = instruction;
    const { registers } = this;
    const { x } = registers;
    const address = registers.getNumber(rs1) + imm;
    switch (opcode.kind) {
      case 'arithmetic':
        return opcode.execute(registers, instruction);
      case 'branch':
        if (opcode.taken(registers, instruction)) this.pc = pc + imm;
        return;
      case 'auipc':
        return registers.setNumber(rd, pc + imm);
      case 'jal':
      case 'jalr':
        registers.setNumber(rd, this.pc);
        this.pc = opcode.kind === 'jal' ? pc + imm : address - (address & 1);
        return;
      case 'load':
      case 'load-reserved': {
        const value = this.load(address, opcode.size);
        x[rd] = opcode.signed ? signExtend(value, opcode.size) : value;
        return;
      }
      case 'store':
      case 'store-conditional':
        this.store(address, opcode.size, x[rs2]);
        x[rd] = 0n;
        return;
      case 'atomic': {
        const old = signExtend(this.load(address, opcode.size), opcode.size);
        this.store(address, opcode.size, opcode.combine(old, signExtend(x[rs2], opcode.size)));
        x[rd] = old;
        return;
      }
      case 'csr': {
        const csr = CSRS.get(imm);
        const old = this.csrs.get(imm) ?? csr?.read(this.hart) ?? 0n;
        const written = opcode.combine(old, registers.unsigned[rs1] | operand);
        this.csrs.set(imm, csr?.counts ? old + COUNTER_STRIDE : written);
        x[rd] = old;
      }
    }
  }

  private load(address: number, size: AccessSize): bigint {
    const physical = this.physical(address);
    if (!inRam(physical, size)) return this.devices.read(physical);
    let value = 0n;
    for (let at = physical + size - 1; at >= physical; at--) {
      const byte = this.storedBytes.get(at) ?? this.hart.ram.bytes[at - RAM_BASE];
      value = (value << 8n) | BigInt(byte);
    }
    return value;
  }

  private store(address: number, size: AccessSize, value: bigint): void {
    const physical = this.physical(address);
    if (!inRam(physical, size)) return this.devices.write(physical, value);
    for (let i = 0; i < size; i++) {
      this.storedBytes.set(physical + i, Number((value >> BigInt(8 * i)) & 0xffn));
    }
  }

  private physical(address: number): number {
    return resolve(this.hart, address, this.hart.dataPrivilege) ?? 0;
  }
}
