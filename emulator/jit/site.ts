import { SINK } from '../cpu/layout';
import { Local, type Mode, registerAddress } from './frame';
import { branch, type Code, get, i32, i64, type Label, set, when } from './wasm';

/** Where bail-outs go. Each carries its pc, relative to the region, above the steps to refund. */
export const BAIL_OUT: Label = Symbol('bail out');
export const REFUND_BITS = 8;

export const read = (register: number): Code =>
  register === 0 ? i64.const(0) : get(Local.Registers + register);

export const fetch32 = (address: number): Code => i32.load(i32.const(address));
export const fetch64 = (address: number): Code => i64.load(i32.const(address));
export const save64 = (address: number, value: Code): Code => i64.store(i32.const(address), value);

/** The instruction being translated: where it is, and what is known there. */
export class Site {
  /** A bit for each register whose local holds its value. */
  inLocals = 0;
  pc = 0;
  /** The steps that the block has paid for but not yet run, this one included. */
  prepaid = 0;
  /** The result is overwritten before anything could see it in memory. */
  resultIsPrivate = false;

  constructor(
    readonly regionPc: number,
    readonly mode: Mode,
  ) {}

  /** Leaves the instruction to the interpreter unless the condition holds. */
  require(condition: Code): Code {
    const place = ((this.pc - this.regionPc) << REFUND_BITS) | this.prepaid;
    return when(condition, [], branch(BAIL_OUT, i32.const(place)));
  }

  /** Makes `read` of these registers valid. */
  need(...registers: number[]): Code {
    return registers.map((register) => {
      if (register === 0 || this.inLocals & (1 << register)) return [];
      this.inLocals |= 1 << register;
      return set(Local.Registers + register, fetch64(registerAddress(register)));
    });
  }

  write(register: number, value: Code): Code {
    if (register === SINK) return [];
    this.inLocals |= 1 << register;
    return [
      set(Local.Registers + register, value),
      this.resultIsPrivate ? [] : save64(registerAddress(register), read(register)),
    ];
  }
}
