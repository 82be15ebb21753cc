import { SINK } from '../cpu/layout';
import { Local, type Mode, registerAddress } from './frame';
import { Code, i32, i64, Op } from './wasm';

/** A bail-out carries its pc, relative to the region's start, above the steps to refund. */
export const REFUND_BITS = 8;

/** Writes a region's code, keeping track of nesting and of which registers are in locals. */
export class Writer extends Code {
  /** A bit for each register whose local holds its value. */
  inLocals = 0;
  /** The instruction being written, and how many steps the block has paid for but not yet run. */
  pc = 0;
  prepaid = 0;
  /** Its result is overwritten before anything could see it in memory. */
  resultIsPrivate = false;
  /** The open blocks, loops and ifs; the outermost is where bail-outs go. */
  depth = 0;

  constructor(
    readonly start: number,
    readonly mode: Mode,
  ) {
    super();
  }

  /** Returns the label, for `branch`. */
  open(opcode: number, type: number): number {
    this.op(opcode, type);
    return this.depth++;
  }

  close(): this {
    this.depth--;
    return this.op(Op.end);
  }

  label(label: number): this {
    return this.unsigned(this.depth - 1 - label);
  }

  branch(label: number): this {
    return this.op(Op.br).label(label);
  }

  /** Leaves the instruction to the interpreter if `condition` pushes a non-zero i32. */
  bailIf(condition: () => void): void {
    this.int32(((this.pc - this.start) << REFUND_BITS) | this.prepaid);
    condition();
    this.op(Op.brIf).label(0).op(Op.drop);
  }

  /** Call outside any `if`, for each register that will be read. */
  need(register: number): void {
    if (register === 0 || this.inLocals & (1 << register)) return;
    this.fetch(i64.load, registerAddress(register)).set(Local.Registers + register);
    this.inLocals |= 1 << register;
  }

  read(register: number): this {
    return register === 0 ? this.int64(0) : this.get(Local.Registers + register);
  }

  readLow(register: number): this {
    return this.read(register).op(i32.wrap);
  }

  /** Takes the value on the stack. */
  write(register: number): void {
    if (register === SINK) {
      this.op(Op.drop);
      return;
    }
    this.set(Local.Registers + register);
    this.inLocals |= 1 << register;
    if (!this.resultIsPrivate) this.save(registerAddress(register), () => this.read(register));
  }

  /** Stores the i64 that `value` pushes at a fixed address. */
  save(address: number, value: () => void): void {
    this.int32(address);
    value();
    this.access(i64.store);
  }
}
