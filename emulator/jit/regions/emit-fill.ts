import type { Instruction } from '../../cpu/instructions/opcode';
import { WORD_SHIFT } from '../../cpu/layout';
import { areOpen } from '../emit/address';
import { Local } from '../emit/slots';
import { type Code, i32, i64, masked, plus, set, v128, when } from '../wasm/code';
import { locateSpan } from './emit-access';
import type { Step, Way } from './explore';
import { read, type Site } from './site';

const WORD = 1 << WORD_SHIFT;
const VECTOR = 16;
/** How many iterations are done at once, where the address is a multiple of that many. */
const STRIDES = [WORD, 64, 256];

/** A block that repeats itself to store a byte at one address after another. */
interface ByteLoop {
  /** With their offsets made relative to the base register's value at the top of the loop. */
  store: Instruction;
  /** It gives the byte in a loop that copies. */
  load: Instruction | null;
  /** What each iteration adds to the registers that it changes. */
  strides: Map<number, number>;
  /** The loop ends when the first of these, which moves by one, reaches the second. */
  counter: number;
  limit: number;
}

/**
 * Kernels fill and copy memory a byte at a time, millions of times round. This goes before such a
 * loop's own code, and does many iterations at once wherever it can.
 */
export function emitFastFill(site: Site, steps: Step[], go: (way: Way) => Code): Code {
  const loop = recognise(steps);
  if (!loop) return [];
  const { store, strides, counter, limit } = loop;
  const [again, onwards] = steps.at(-1)!.ways;
  site.prepaid = 0;
  site.resultIsPrivate = false;
  const inputs = site.need(store.rs2, limit, ...strides.keys());
  const address = plus(i32.wrap(read(store.rs1)), store.imm);
  const left = i64.mul(i64.sub(read(limit), read(counter)), i64.const(strides.get(counter)!));

  const attempts = (loop.load ? [WORD] : STRIDES).reduceRight((longer: Code, count) => {
    const cost = count * steps.length;
    const run = [
      loop.load ? copyWord(site, store, loop.load) : fill(site, store, count),
      [...strides].map(([register, stride]) =>
        site.write(register, i64.add(read(register), i64.const(count * stride))),
      ),
      set(Local.Budget, plus(Local.Budget, -cost)),
      when(i64.ne(read(counter), read(limit)), go(again), go(onwards)),
    ];
    const fits = i32.and(i64.geU(left, i64.const(count)), i32.geS(Local.Budget, i32.const(cost)));
    const isAligned = i32.eqz(masked(address, count - 1));
    const mayCopy = loop.load ? canCopyWord(loop.load) : i32.const(1);
    return when(i32.and(i32.and(isAligned, fits), mayCopy), [longer, run]);
  }, []);
  return [inputs, attempts];
}

function locateStore(site: Site, { rs1, imm }: Instruction, count: number): Code {
  const span = { register: rs1, first: imm, last: 0, unit: count, writes: true };
  return [
    locateSpan(site, span, Local.Offset, false),
    site.require(areOpen(Local.Offset, 2 ** (count / WORD) - 1)),
  ];
}

function fill(site: Site, store: Instruction, count: number): Code {
  const byte = i64.and(read(store.rs2), i64.const(0xff));
  const half = i64.mul(byte, i64.const(0x0101_0101));
  const stores =
    count === WORD
      ? i64.store(Local.Offset, i64.or(half, i64.shl(half, i64.const(32))))
      : Array.from({ length: count / VECTOR }, (_, index) =>
          v128.store(plus(Local.Offset, index * VECTOR), v128.splatByte(i32.wrap(byte))),
        );
  return [locateStore(site, store, count), stores];
}

/** Two aligned words are the same or do not overlap, so a word is copied as its bytes would be. */
function canCopyWord({ rs1, imm }: Instruction): Code {
  return i32.eqz(masked(plus(i32.wrap(read(rs1)), imm), WORD - 1));
}

function copyWord(site: Site, store: Instruction, load: Instruction): Code {
  const span = { register: load.rs1, first: load.imm, last: 0, unit: WORD, writes: false };
  const lastByte = load.opcode.name === 'lb' ? i64.shrS : i64.shrU;
  return [
    locateSpan(site, span, Local.Offset, false),
    set(Local.B, i64.load(Local.Offset)),
    locateStore(site, store, WORD),
    i64.store(Local.Offset, Local.B),
    site.write(load.rd, lastByte(Local.B, i64.const(56))),
  ];
}

function recognise(steps: Step[]): ByteLoop | null {
  const { instruction: branch, ways } = steps.at(-1)!;
  if (branch.opcode.name !== 'bne' || ways[0].step !== steps[0]) return null;

  const strides = new Map<number, number>();
  let store: Instruction | null = null;
  let load: Instruction | null = null;
  for (const { instruction } of steps.slice(0, -1)) {
    const { opcode, rd, rs1, imm } = instruction;
    const fromTop = { ...instruction, imm: imm + (strides.get(rs1) ?? 0) };
    if (opcode.name === 'addi' && rd === rs1) strides.set(rd, fromTop.imm);
    else if (opcode.name === 'sb' && !store) store = fromTop;
    else if ((opcode.name === 'lb' || opcode.name === 'lbu') && !load && !store) load = fromTop;
    else return null;
  }
  const [counter, limit] = strides.has(branch.rs1)
    ? [branch.rs1, branch.rs2]
    : [branch.rs2, branch.rs1];
  const counts = Math.abs(strides.get(counter) ?? 0) === 1 && !strides.has(limit);
  if (!store || !counts || strides.get(store.rs1) !== 1 || strides.has(store.rs2)) return null;
  if (load && (load.rd !== store.rs2 || load.rd === limit || strides.get(load.rs1) !== 1))
    return null;
  return { store, load, strides, counter, limit };
}
