// Seeded programs made to catch a fast path out: harts wait, race, patch code and jump about, while
// timer interrupts throw them from one fragment into the next.

import * as encode from '../../conformance/generator/encode';
import { Random } from '../../conformance/generator/random';

const { op, atomic, AMO, assemble } = encode;

const SLOT_BYTES = 256;
const SLOTS = 16;
export const FRAGMENTS_AT = 0x1000;
/** Just after the code, so that the last fragment and the data share guards. */
export const DATA_AT = FRAGMENTS_AT + SLOTS * SLOT_BYTES;
const HANDLER_AT = 0x100;

// Fragments use x1 to x15 freely; these are the frame's.
export const DATA = 20;
export const UART = 21;
const [COMPARE, CLINT, MTIME, SLOT, T0, T1] = [22, 23, 24, 25, 26, 27];
const [MSTATUS, MIE, MTVEC, MEPC, MCAUSE, MIP] = [0x300, 0x304, 0x305, 0x341, 0x342, 0x344];
const [MHARTID, TIME, SSTATUS] = [0xf14, 0xc01, 0x100];

const scratch = (random) => random.between(1, 15);
const word = (random) => 4 * random.below(6);
export const anyOf = (random, table) => table[random.pick(Object.keys(table))];
export const times = (count, make) => Array.from({ length: count }, make);
export const loop = (body, branch) => [...body, branch(-4 * body.length)];

export function arithmetic(random, rd = scratch(random), rs1 = scratch(random)) {
  return random.pick([
    () => anyOf(random, encode.REGISTER_OPS)(rd, rs1, scratch(random)),
    () => anyOf(random, encode.REGISTER_OPS)(rd, scratch(random), rs1),
    () => anyOf(random, encode.IMMEDIATE_OPS)(rd, rs1, random.immediate(12)),
    () => anyOf(random, encode.SHIFTS)(rd, rs1, random.below(32)),
  ])();
}

function memoryAccess(random) {
  return random.pick([
    () => anyOf(random, encode.LOADS)(scratch(random), DATA, random.below(80)),
    () => anyOf(random, encode.STORES)(random.below(16), DATA, random.below(80)),
    () => atomic(anyOf(random, AMO), random.pick([4, 8]), scratch(random), DATA, random.below(16)),
    () => atomic(encode.LR, 4, scratch(random), DATA, 0),
    () => atomic(encode.SC, 4, scratch(random), DATA, scratch(random)),
  ])();
}

const readTime = (random, rd) => (random.chance(0.8) ? op.csrr(rd, TIME) : op.ld(rd, MTIME, 0));

export const FRAGMENTS = [
  function delay(random) {
    const body = [readTime(random, 3), op.sub(4, 3, 1)];
    return [
      op.csrr(1, TIME),
      op.addi(2, 0, random.below(800)),
      ...loop(body, (back) => op.bltu(4, 2, back)),
    ];
  },
  // The time goes through random arithmetic, often near where a value wraps, into a random test.
  function strangeDelay(random) {
    const offset = [op.addi(5, 0, random.pick([0, 1])), op.slli(5, 5, random.pick([31, 32, 63]))];
    const chain = [op.add(4, 3, 5), ...times(random.below(3), () => arithmetic(random, 4, 4))];
    const branch = anyOf(random, encode.BRANCHES);
    const body = [op.addi(6, 7, 0), op.addi(7, 3, 0), readTime(random, 3), ...chain];
    return [
      ...offset,
      op.csrr(3, TIME),
      op.sub(5, 5, 3),
      op.addi(5, 5, -random.below(300)),
      op.addi(2, 0, random.pick([0, 1, -1, random.immediate(9)])),
      ...loop(body.slice(random.below(3)), (back) => branch(4, 2, back)),
    ];
  },
  // A counter starts near where it wraps, and a random test of it, or of an older copy, ends the loop.
  function count(random) {
    const stride = random.pick([1, -1, -1, 3, -8]);
    const add = random.pick([op.addi, op.addiw]);
    const extras = [op.addi(4, 3, 0), op.addi(3, 1, 0), op.addi(6, 6, 5), arithmetic(random, 4, 1)];
    const body = [...extras.filter(() => random.chance(0.4)), add(1, 1, stride)];
    const branch = anyOf(random, encode.BRANCHES);
    const tested = random.pick([1, 1, 4]);
    return [
      ...[op.addi(2, 0, random.pick([0, 1])), op.slli(2, 2, random.pick([31, 32, 63]))],
      ...[op.addi(1, 0, random.below(2000)), op.addi(5, 0, -stride), op.mul(1, 1, 5)],
      ...[op.add(1, 1, 2), op.addi(3, 1, 0), op.addi(4, 1, 0)],
      ...loop(body, (back) => (random.chance(0.5) ? branch(tested, 2, back) : op.bne(1, 2, back))),
    ];
  },
  function poll(random) {
    const load = anyOf(random, encode.LOADS);
    const offset = 8 * random.below(3);
    return [load(1, DATA, offset), ...loop([load(2, DATA, offset)], (back) => op.beq(1, 2, back))];
  },
  function lockedWork(random) {
    return [
      op.addi(1, 0, 1),
      ...loop([atomic(AMO.swap, 4, 2, DATA, 1)], (back) => op.bne(2, 0, back)),
      op.sb(3, UART, 0),
      op.addi(3, 0, random.below(200)),
      ...loop([op.addi(3, 3, -1)], (back) => op.blt(0, 3, back)),
      op.sw(0, DATA, 0),
    ];
  },
  function raceToCount(random) {
    const at = word(random);
    const body = [op.lw(1, DATA, at), op.addi(1, 1, 1), op.sw(1, DATA, at), op.addi(2, 2, -1)];
    return [op.addi(2, 0, random.below(300)), ...loop(body, (back) => op.blt(0, 2, back))];
  },
  function pollPendingBits(random) {
    const body = [op.csrr(1, random.pick([MIP, SSTATUS])), op.csrrsi(0, 2, SSTATUS)];
    return [
      op.csrrci(0, 8, MSTATUS),
      ...loop([...body, op.csrr(2, MIP)], (back) => op.beq(2, 0, back)),
      op.csrrci(3, 2, SSTATUS),
      op.csrrsi(0, 8, MSTATUS),
    ];
  },
  () => [op.wfi],
  () => loop([op.lbu(1, UART, 5), op.andi(1, 1, 1)], (back) => op.beq(1, 0, back)),
  (random) => [op.addi(1, 0, 1), op.sw(1, CLINT, 4 * random.below(4))],
  function patchOwnLoop(random) {
    const body = [op.addi(4, 4, 1), op.sb(2, 1, 7), op.addi(2, 2, -1)];
    return [
      op.addi(2, 0, random.below(12)),
      op.auipc(1, 0),
      ...loop(body, (back) => op.blt(0, 2, back)),
    ];
  },
  function fill(random) {
    const length = random.between(1, 600);
    const countsDown = random.chance(0.5);
    const body = [op.addi(1, 1, 1), ...(countsDown ? [op.addi(2, 2, -1)] : [])];
    body.splice(random.below(2), 0, op.sb(random.pick([3, 3, 3, 1]), 1, random.below(3)));
    return [
      ...[op.addi(1, DATA, random.pick([1, 64, 2000])), op.csrr(3, TIME)],
      op.addi(2, countsDown ? 0 : 1, length),
      ...loop(body, (back) => op.bne(countsDown ? 0 : 1, 2, back)),
    ];
  },
  // Jumps land anywhere, so loops overlap and have several ways in.
  function spaghetti(random) {
    const length = random.between(8, 56);
    return times(length, (_, index) => {
      const offset = 4 * (random.below(length + 1) - index);
      const kind = random.below(20);
      if (kind < 4) return anyOf(random, encode.BRANCHES)(scratch(random), random.below(9), offset);
      if (kind === 4) return op.jal(random.below(2), offset);
      if (kind === 5) return op.jalr(random.below(2), 1, 0);
      return kind < 9 ? memoryAccess(random) : arithmetic(random);
    });
  },
];

function start(setUp) {
  return [
    ...[op.auipc(DATA, DATA_AT >> 12), op.auipc(T0, 0), op.addi(T0, T0, HANDLER_AT - 4)],
    ...[op.csrw(MTVEC, T0), op.lui(UART, 0x10000), op.lui(CLINT, 0x2000)],
    ...[op.lui(MTIME, 0x200c), op.addi(MTIME, MTIME, -8), op.csrr(SLOT, MHARTID)],
    ...[op.lui(COMPARE, 0x2004), op.slli(T0, SLOT, 3), op.add(COMPARE, COMPARE, T0)],
    ...[op.slli(SLOT, SLOT, 2), op.addi(T0, 0, 0x88), op.csrw(MIE, T0), ...setUp, op.ecall],
  ];
}

/** Any trap clears the interrupts. Most go on in the next slot; some interrupts just return. */
function handler(period) {
  const nextSlot = [
    ...[op.addi(SLOT, SLOT, 1), op.andi(T0, SLOT, SLOTS - 1), op.addi(T0, T0, -SLOTS)],
    ...[op.slli(T0, T0, Math.log2(SLOT_BYTES)), op.add(T0, T0, DATA), op.csrw(MEPC, T0)],
  ];
  return [
    ...[op.csrr(T0, TIME), op.addi(T0, T0, period), op.sd(T0, COMPARE, 0)],
    ...[op.csrr(T1, MHARTID), op.slli(T1, T1, 2), op.add(T1, T1, CLINT), op.sw(0, T1, 0)],
    ...[op.csrr(T1, MCAUSE), op.srli(T1, T1, 63), op.and(T1, T1, T0)],
    ...[op.bne(T1, 0, 4 * (nextSlot.length + 1)), ...nextSlot],
    ...[op.addi(T0, 0, 0x80), op.csrrs(0, T0, MSTATUS), op.mret],
  ];
}

/** Each fragment is told where in RAM it will stand. */
export function tangle(seed, fragments = FRAGMENTS, setUp = []) {
  const random = new Random(`tangle ${seed}`);
  const bytes = Buffer.alloc(DATA_AT);
  assemble(start(setUp)).copy(bytes);
  assemble(handler(random.between(100, 900))).copy(bytes, HANDLER_AT);
  for (let slot = 0; slot < SLOTS; slot++) {
    // The zeros after a fragment trap, and so lead on to the next.
    const at = FRAGMENTS_AT + slot * SLOT_BYTES;
    assemble(random.pick(fragments)(random, at)).copy(bytes, at);
  }
  return bytes;
}
