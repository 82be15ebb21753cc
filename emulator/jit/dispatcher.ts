import { RAM_BASE, REGISTER_SLOTS } from '../cpu/layout';
import { tlbLookup } from './emit-address';
import { ENTRIES_AT, Entry, ENTRY_KEY_MASK, ENTRY_KEY_SHIFT, registerAddress, Slot } from './frame';
import { compile, type FunctionSource } from './module';
import { fetch64, save64 } from './site';
import * as wasm from './wasm';
import { type Code, get, i32, i64, set } from './wasm';

/**
 * Runs region after region until one bails out or the pc has no entry, and returns as a region
 * does. `fetchTlb` is 0 where addresses are not translated.
 */
export type Dispatcher = (
  registersAt: number,
  budget: number,
  modeBits: number,
  fetchTlb: number,
) => number;

const [REGISTERS, BUDGET, MODE_BITS, FETCH_TLB, KEY, ENTRY, PC] = [0, 1, 2, 3, 4, 5, 6];
const LOCALS: FunctionSource['locals'] = [
  [2, wasm.I32],
  [1, wasm.I64],
];

export function createDispatcher(memory: WebAssembly.Memory, table: WebAssembly.Table): Dispatcher {
  const [DONE, NEXT] = [Symbol('done'), Symbol('next')];
  const stopUnless = (condition: Code): Code => wasm.when(condition, [], wasm.branch(DONE));
  const field = (offset: number): Code => i32.add(get(ENTRY), i32.const(offset));
  const tlb = tlbLookup(get(PC), 1, get(FETCH_TLB), KEY);
  const offset = wasm.when(
    get(FETCH_TLB),
    [stopUnless(tlb.hits), tlb.offset],
    i32.sub(i32.wrap(get(PC)), i32.const(RAM_BASE)),
    wasm.I32,
  );
  const index = i32.shl(i32.and(get(KEY), i32.const(ENTRY_KEY_MASK)), i32.const(ENTRY_KEY_SHIFT));
  const region = i32.load16u(field(Entry.Region));

  const runOne = [
    set(PC, fetch64(Slot.Pc)),
    set(KEY, i32.or(offset, get(MODE_BITS))),
    set(ENTRY, i32.add(index, i32.const(ENTRIES_AT))),
    stopUnless(i64.eq(i64.load(get(ENTRY)), get(PC))),
    stopUnless(i32.eq(i32.load(field(Entry.Key)), get(KEY))),
    save64(Slot.Dispatches, i64.add(fetch64(Slot.Dispatches), i64.const(1))),
    set(BUDGET, wasm.callIndirect(region, get(BUDGET), i32.load16u(field(Entry.Block)))),
    wasm.branchIf(i32.geS(get(BUDGET), i32.const(0)), NEXT),
  ];
  const active = i32.const(registerAddress(0));
  const body = [
    wasm.copy(active, get(REGISTERS), 8 * REGISTER_SLOTS),
    wasm.block(DONE, wasm.loop(NEXT, runOne)),
    wasm.copy(get(REGISTERS), active, 8 * REGISTER_SLOTS),
    get(BUDGET),
  ];
  return compile({ parameters: 4, locals: LOCALS, body }, { memory, table });
}
