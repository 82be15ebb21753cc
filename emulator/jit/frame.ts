// What translated code and the translator agree on: fixed addresses, locals, and results.

import { KERNEL_BASE, RAM_BASE, REGISTER_FILE_BYTES, TRANSLATOR_AT } from '../cpu/layout';
import type { FunctionSource } from './module';
import { I32, I64 } from './wasm';

/**
 * The running hart's registers are copied to a fixed address, so that no host register is spent on
 * finding them. Translated code writes every result through to here, so it can stop anywhere.
 */
export function registerAddress(register: number): number {
  return TRANSLATOR_AT + 8 * register;
}

const slot = (index: number): number => TRANSLATOR_AT + REGISTER_FILE_BYTES + 8 * index;

export const Slot = {
  Pc: slot(0),
  /** The address of the hart's TLB bank for data. */
  DataBank: slot(1),
  Sstatus: slot(2),
  /** The bits of sstatus that can change with no further effect; negative if it is off limits. */
  SstatusFree: slot(3),
  /** `time` is (OrderAtLimit - steps left × StepCost) / OrderPerTick, while LeastSteps are left. */
  OrderAtLimit: slot(4),
  StepCost: slot(5),
  OrderPerTick: slot(6),
  LeastSteps: slot(7),
  /** Counts the regions that the dispatcher has run. */
  Dispatches: slot(8),
} as const;

/** How code reaches memory: through the TLB, or directly from some address to the end of RAM. */
export const Mode = { Paged: 1, DirectAll: 2, DirectKernel: 3 } as const;
export type Mode = (typeof Mode)[keyof typeof Mode];

export function modeFor(directFrom: number): Mode {
  if (directFrom === Infinity) return Mode.Paged;
  return directFrom === RAM_BASE ? Mode.DirectAll : Mode.DirectKernel;
}

export function directStart(mode: Mode): number {
  return mode === Mode.DirectAll ? RAM_BASE : KERNEL_BASE;
}

/** A key names a place in RAM and a mode. It is never zero. */
export const MODE_SHIFT = 29;

/** A direct-mapped cache of entries: pc (i64), key (i32), block (u16) and region (u16). */
export const ENTRIES_AT = TRANSLATOR_AT + 4096;
export const ENTRY_KEY_MASK = (1 << 20) - 2;
export const ENTRY_KEY_SHIFT = 3;
export const Entry = { Key: 8, Block: 12, Region: 14 } as const;

/**
 * A region is `(budget, block) → budget`, where the budget counts steps. It leaves the pc in its
 * slot. If the interpreter must run the instruction there, it returns the budget's complement.
 */
export const Local = {
  Budget: 0,
  /** The block being made for, while on the way into a loop; otherwise 0. */
  Target: 1,
  Offset: 2,
  LoadTlb: 3,
  StoreTlb: 4,
  A: 5,
  B: 6,
  C: 7,
  /** x0's, were it needed; the other registers follow. */
  Registers: 8,
} as const;

export const REGION_LOCALS: FunctionSource['locals'] = [
  [3, I32],
  [3 + 32, I64],
];
