import { call, type Code, i32, plus } from '../wasm/code';
import { fetch32, Slot } from '../emit/slots';

/** What the core asks of its host. The running hart's frame is up to date, except for `decode`. */
export interface CoreHost {
  /** Runs one step in the reference interpreter. `isAnnounced` if its breakpoint has been handled. */
  step(isAnnounced: number): number;
  /** The hart is at a breakpoint. Returns 0 if the host has then run the instruction itself. */
  reach(offset: number): number;
  /** Control has arrived at this place often. */
  warmUp(offset: number): number;
  /** Fills in a free entry of the table of decoded instructions, and returns it. */
  decode(encoding: number, entry: number): number;
  /** The pc is too large for a double. */
  keepWildPc(): number;
}

export const HOST_FUNCTIONS = ['step', 'reach', 'warmUp', 'decode', 'keepWildPc'] as const;

// prettier-ignore
export const CORE_FUNCTIONS = [
  'findWindow', 'turnOrder', 'orderOf', 'clockAt', 'findTime', 'walk', 'locate', 'flushTlb',
  'findDecoded', 'interpret', 'loadHart', 'storeHart', 'dispatch', 'takeTurn', 'run',
] as const;
export type CoreFunction = (typeof CORE_FUNCTIONS)[number];

export function callHost(name: keyof CoreHost, a = i32.const(0), b = i32.const(0)): Code {
  return call(HOST_FUNCTIONS.indexOf(name), a, b);
}

export function callCore(name: CoreFunction, ...args: Code[]): Code {
  return call(HOST_FUNCTIONS.length + CORE_FUNCTIONS.indexOf(name), ...args);
}

/** The address of a field in the running hart's own frame. */
export const own = (field: number): Code => plus(fetch32(Slot.Frame), field);
export const own32 = (field: number): Code => i32.load(own(field));
