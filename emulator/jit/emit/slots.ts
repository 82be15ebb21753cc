// What the core, translated code and their host agree on: fixed addresses, and locals.

import { ENGINE_AT, FRAME_BYTES, KERNEL_BASE, PAGE_SIZE, RAM_BASE } from '../../cpu/layout';
import { type Code, f64, I32, i32, I64, i64, variable } from '../wasm/code';

/**
 * The start of the running hart's frame is copied to a fixed address, so that no host register is
 * spent on finding it. Every result is written through to there, so that code can stop anywhere.
 */
export const active = (field: number): number => ENGINE_AT + field;
export const registerAddress = (register: number): number => active(8 * register);

const slot = (index: number): number => ENGINE_AT + FRAME_BYTES + 8 * index;

// prettier-ignore
export const Slot = {
  // Set by the host
  Cpus: slot(0), IsSeeded: slot(1), SeedHash: slot(2), HotThreshold: slot(3),
  /** Translated code does not look for watches on loads, so it is not run while there is one. */
  LoadsAreWatched: slot(4),
  /** The order at which the run ends. */
  End: slot(5),
  // The schedule's window that was last looked at
  WindowStart: slot(6), WindowEnd: slot(7), Rotation: slot(8), Direction: slot(9),
  // The running hart
  Hart: slot(10), Frame: slot(11), Mode: slot(12), StepCost: slot(13),
  /** The bits of sstatus that can change with no further effect; negative if S-mode's CSRs are barred. */
  SstatusFree: slot(14),
  /** What the hart's clock and steps will be when its budget is spent. */
  ClockAtLimit: slot(15), StepsAtLimit: slot(16),
  /** `time` is (OrderAtLimit - steps left × StepCost) / OrderPerTick, while LeastSteps are left. */
  OrderAtLimit: slot(17), OrderPerTick: slot(18), LeastSteps: slot(19),
  /** Counts the steps that the core has interpreted. */
  Interpreted: slot(20),
  /** The UART's line status while it has no input, and how often the core has read it. */
  QuietValue: slot(21), QuietReads: slot(22),
  /** The hart that may send console bytes without the host, how many it may, and how many it has. */
  QuietSender: slot(23), QuietRoom: slot(24), QuietSent: slot(25),
} as const;

export const QUIET_BYTES_AT = slot(32);
export const MOST_QUIET_BYTES = 256;

export const fetch32 = (address: number): Code => i32.load(i32.const(address));
export const fetch64 = (address: number): Code => i64.load(i32.const(address));
export const fetchDouble = (address: number): Code => f64.load(i32.const(address));
export const save32 = (address: number, value: Code): Code => i32.store(i32.const(address), value);
export const save64 = (address: number, value: Code): Code => i64.store(i32.const(address), value);
export const saveDouble = (address: number, value: Code): Code =>
  f64.store(i32.const(address), value);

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

/** A key is an offset into RAM with a mode above it, and so is never zero. */
export const MODE_SHIFT = 29;
/** The two tables below are direct-mapped, by these bits of an offset. */
export const PLACE_MASK = (1 << 20) - 2;

/** Where translated code can be entered: a pc (i64), and then these fields. */
export const ENTRIES_AT = ENGINE_AT + 4096;
export const ENTRY_SHIFT = 3;
export const Entry = { Key: 8, Block: 12, Region: 14 } as const;

/** How often control has arrived at each place (i32). Zero means never. */
export const HEAT_AT = ENTRIES_AT + (8 << 20);
export const HEAT_SHIFT = 1;

/** The low half of each pc that the core's interpreter has called through a pointer, by its place in a page. */
export const CALLEES_AT = HEAT_AT + (2 << 20);
export const CALLEE_SHIFT = 1;

/** The core's interpreter keeps decoded instructions here. */
export const DECODED_AT = CALLEES_AT + (PAGE_SIZE << CALLEE_SHIFT);

/**
 * Translated regions and the core's interpreter are both `(budget, where) → budget`, where the
 * budget counts steps. They leave the pc in the active frame. If the instruction there needs a
 * slower engine, they return the budget's complement.
 */
export const Local = {
  Budget: variable(0),
  Where: variable(1),
  Offset: variable(2),
  A: variable(3),
  B: variable(4),
} as const;
export const SHARED_LOCALS = [I32, I64, I64] as const;
export const FIRST_OWN_LOCAL = 5;
