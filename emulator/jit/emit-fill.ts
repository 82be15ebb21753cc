import type { Instruction } from '../cpu/instructions/opcode';
import { GRANULE_SHIFT } from '../cpu/layout';
import { locate } from './emit-address';
import { Local } from './frame';
import type { Block } from './region';
import { read, type Site } from './site';
import { type Code, get, i32, i64, set, when } from './wasm';

/** One granule, so that one guard covers it. */
const STRIDE = 1 << GRANULE_SHIFT;

/** A block that repeats itself to store the same byte at one address after another. */
interface FillLoop {
  /** With its offset made relative to the base register's value at the top of the loop. */
  store: Instruction;
  /** What each iteration adds to the registers that it changes. */
  steps: Map<number, number>;
  /** The loop ends when the first of these, which moves by one, reaches the second. */
  counter: number;
  limit: number;
}

/**
 * Kernels clear memory with a bytewise memset, millions of times round at boot. This goes before
 * such a loop's own code, and does 64 iterations at once wherever it can.
 */
export function emitFastFill(site: Site, block: Block, jump: (pc: number) => Code): Code {
  const fill = recognise(block);
  if (!fill) return [];
  const { store, steps, counter, limit } = fill;
  const cost = i32.const(STRIDE * block.code.length);
  const address = i32.add(i32.wrap(read(store.rs1)), i32.const(store.imm));
  const left = i64.mul(i64.sub(read(limit), read(counter)), i64.const(steps.get(counter)!));
  const canRun = i32.and(i64.geU(left, i64.const(STRIDE)), i32.geS(get(Local.Budget), cost));

  site.prepaid = 0;
  site.resultIsPrivate = false;
  const inputs = site.need(store.rs2, limit, ...steps.keys());
  const stride = [
    locate(site, store, STRIDE, true),
    set(Local.A, i64.mul(i64.and(read(store.rs2), i64.const(0xff)), i64.const(0x0101_0101))),
    set(Local.A, i64.or(get(Local.A), i64.shl(get(Local.A), i64.const(32)))),
    Array.from({ length: STRIDE / 8 }, (_, i) =>
      i64.store(i32.add(get(Local.Offset), i32.const(8 * i)), get(Local.A)),
    ),
    [...steps].map(([register, step]) =>
      site.write(register, i64.add(read(register), i64.const(STRIDE * step))),
    ),
    set(Local.Budget, i32.sub(get(Local.Budget), cost)),
    when(i64.ne(read(counter), read(limit)), jump(block.pc), jump(block.end)),
  ];
  return [inputs, when(i32.and(address, i32.const(STRIDE - 1)), [], when(canRun, stride))];
}

function recognise({ code, pc }: Block): FillLoop | null {
  const { pc: branchPc, instruction: branch } = code.at(-1)!;
  if (branch.opcode.name !== 'bne' || branchPc + branch.imm !== pc) return null;

  const steps = new Map<number, number>();
  let store: Instruction | null = null;
  for (const { instruction } of code.slice(0, -1)) {
    const { opcode, rd, rs1, imm } = instruction;
    if (opcode.name === 'addi' && rd === rs1) steps.set(rd, (steps.get(rd) ?? 0) + imm);
    else if (opcode.name !== 'sb' || store) return null;
    else store = { ...instruction, imm: imm + (steps.get(rs1) ?? 0) };
  }
  const [counter, limit] = steps.has(branch.rs1)
    ? [branch.rs1, branch.rs2]
    : [branch.rs2, branch.rs1];
  const counts = Math.abs(steps.get(counter) ?? 0) === 1 && !steps.has(limit);
  if (!store || !counts || steps.get(store.rs1) !== 1 || steps.has(store.rs2)) return null;
  return { store, steps, counter, limit };
}
