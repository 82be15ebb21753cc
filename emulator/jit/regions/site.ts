import { SINK } from '../../cpu/layout';
import {
  fetch64,
  FIRST_OWN_LOCAL,
  Local,
  type Mode,
  registerAddress,
  save64,
  SHARED_LOCALS,
} from '../emit/slots';
import {
  branch,
  type Code,
  I32,
  i32,
  I64,
  i64,
  type Label,
  plus,
  set,
  unless,
  type ValueType,
  type Variable,
  variable,
} from '../wasm/code';
import { MOST_GROUPS } from './access-groups';

/** Where bail-outs go. Each carries its pc, relative to the region's start, above the steps to refund. */
export const BAIL_OUT: Label = Symbol('bail out');
export const REFUND_BITS = 8;
/** Where code goes that has finished an instruction, with the next pc in `Local.A`. */
export const EXIT: Label = Symbol('exit');

export const LOAD_TABLE = variable(FIRST_OWN_LOCAL);
export const STORE_TABLE = variable(FIRST_OWN_LOCAL + 1);
export const groupOffset = (index: number): Variable => variable(FIRST_OWN_LOCAL + 2 + index);
const REGISTERS = Array.from({ length: 32 }, (_, register) =>
  variable(FIRST_OWN_LOCAL + 2 + MOST_GROUPS + register),
);
export const REGION_LOCALS: ValueType[] = [
  ...SHARED_LOCALS,
  ...Array<ValueType>(2 + MOST_GROUPS).fill(I32),
  ...Array<ValueType>(REGISTERS.length).fill(I64),
];

const ZERO = i64.const(0);
export const read = (register: number): Code => (register === 0 ? ZERO : REGISTERS[register]);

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
    readonly regionStart: number,
    readonly mode: Mode,
  ) {}

  /** Leaves the instruction to the interpreter unless the condition holds. */
  require(condition: Code): Code {
    const place = ((this.pc - this.regionStart) << REFUND_BITS) | this.prepaid;
    return unless(condition, branch(BAIL_OUT, i32.const(place)));
  }

  /** Leaves the region after this instruction. */
  exitTo(pc: Code): Code {
    const refund = this.prepaid > 1 ? set(Local.Budget, plus(Local.Budget, this.prepaid - 1)) : [];
    return [refund, set(Local.A, pc), branch(EXIT)];
  }

  /** Makes `read` of these registers valid. */
  need(...registers: number[]): Code {
    const loads = [];
    for (const register of registers) {
      if (register === 0 || this.inLocals & (1 << register)) continue;
      this.inLocals |= 1 << register;
      loads.push(set(REGISTERS[register], fetch64(registerAddress(register))));
    }
    return loads;
  }

  write(register: number, value: Code): Code {
    if (register === SINK) return [];
    this.inLocals |= 1 << register;
    return [
      set(REGISTERS[register], value),
      this.resultIsPrivate ? [] : save64(registerAddress(register), read(register)),
    ];
  }
}
