import { RAM_BASE, REGISTER_SLOTS } from '../cpu/layout';
import { followTlb, probeTlb } from './emit-memory';
import { ENTRIES_AT, Entry, ENTRY_KEY_MASK, ENTRY_KEY_SHIFT, registerAddress, Slot } from './frame';
import { Code, compile, I32, i32, I64, i64, Op, REGION_TYPE, VOID } from './wasm';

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

export function createDispatcher(memory: WebAssembly.Memory, table: WebAssembly.Table): Dispatcher {
  const code = new Code();
  const own = (register: number): Code =>
    code
      .get(REGISTERS)
      .int32(8 * register)
      .op(i32.add);
  const field = (offset: number, load: number): Code =>
    code.get(ENTRY).int32(offset).op(i32.add).access(load);

  for (let register = 1; register < REGISTER_SLOTS; register++) {
    code.int32(registerAddress(register));
    own(register).access(i64.load).access(i64.store);
  }

  code.op(Op.block, VOID, Op.loop, VOID).fetch(i64.load, Slot.Pc).set(PC);
  code.get(FETCH_TLB).op(Op.if, VOID);
  const locals = { address: PC, table: FETCH_TLB, entry: KEY };
  probeTlb(code, locals, 1);
  code.op(Op.brIf, 2);
  followTlb(code, locals);
  code.op(Op.else).get(PC).op(i32.wrap).int32(RAM_BASE).op(i32.sub).set(KEY).op(Op.end);

  code.get(KEY).get(MODE_BITS).op(i32.or).tee(KEY).int32(ENTRY_KEY_MASK).op(i32.and);
  code.int32(ENTRY_KEY_SHIFT).op(i32.shl).int32(ENTRIES_AT).op(i32.add).tee(ENTRY);
  code.access(i64.load).get(PC).op(i64.ne, Op.brIf, 1);
  field(Entry.Key, i32.load).get(KEY).op(i32.ne, Op.brIf, 1);

  code.get(BUDGET);
  field(Entry.Block, i32.load16u);
  field(Entry.Region, i32.load16u).op(Op.callIndirect, REGION_TYPE, 0);
  code.tee(BUDGET).int32(0).op(i32.geS, Op.brIf, 0, Op.end, Op.end);

  for (let register = 1; register < REGISTER_SLOTS; register++) {
    own(register).fetch(i64.load, registerAddress(register)).access(i64.store);
  }
  code.get(BUDGET);

  return compile(
    {
      parameters: 4,
      locals: [
        [2, I32],
        [1, I64],
      ],
      body: code,
    },
    { memory, table },
  );
}
