import { MODES } from '../generator/board';
import { IMMEDIATE_OPS, REGISTER_OPS, SHIFTS, UNARY_OPS, UPPER_OPS } from '../generator/encode';

const COMPUTATIONS = [
  ...Object.values(REGISTER_OPS).map((op) => (random, rd, rs1) => {
    return op(rd, rs1, random.chance(0.1) ? random.pick([rd, rs1]) : random.register());
  }),
  ...Object.values(IMMEDIATE_OPS).map(
    (op) => (random, rd, rs1) => op(rd, rs1, random.immediate(12)),
  ),
  ...Object.entries(SHIFTS).map(([name, op]) => (random, rd, rs1) => {
    return op(rd, rs1, random.immediate(7) & (name.endsWith('iw') ? 31 : 63));
  }),
  ...Object.values(UNARY_OPS).map((op) => (_, rd, rs1) => op(rd, rs1)),
  ...Object.values(UPPER_OPS).map((op) => (random, rd) => op(rd, random.immediate(20))),
];

/** Any instruction that only computes, and writes none of the registers to `keep`. */
export function computation(random, keep = []) {
  const rd = random.register(keep);
  return random.pick(COMPUTATIONS)(random, rd, random.chance(0.1) ? rd : random.register());
}

/** A compressed instruction that computes on x10 to x15. */
export function compressedComputation(random) {
  const [rd, rs2] = [random.between(10, 15), random.between(10, 15)];
  const immediate = (random.below(2) << 12) | (random.between(1, 31) << 2);
  const small = (rd - 8) << 7;
  return random.pick([
    random.pick([0x0001, 0x2001, 0x4001, 0x6001, 0x0002]) | (rd << 7) | immediate,
    random.pick([0x8001, 0x8401, 0x8801]) | small | immediate,
    random.pick([0x8c01, 0x8c21, 0x8c41, 0x8c61, 0x9c01, 0x9c21]) | small | ((rs2 - 8) << 2),
    random.pick([0x8002, 0x9002]) | (rd << 7) | (rs2 << 2),
  ]);
}

/** The pairs that division treats specially come far more often than chance would bring them. */
const SPECIAL_PAIRS = [
  [-(2n ** 63n), -1n],
  [-(2n ** 31n), -1n],
  [2n ** 31n, 2n ** 32n - 1n],
  [-7n, 0n],
  [7n, 2n ** 32n],
  [-1n, -1n],
  [-(2n ** 63n), -(2n ** 63n)],
];

/** Independent instructions, each with a result register of its own. */
export function arithmetic(random) {
  const [left, right, ...results] = random.registers(10);
  const special = random.chance(0.3);
  const [first, second] = special
    ? random.pick(SPECIAL_PAIRS)
    : [random.operand(), random.operand()];
  const code = results.map((rd) => random.pick(Object.values(REGISTER_OPS))(rd, left, right));
  const kept = [left, right, ...results];
  code.push(...Array.from({ length: 4 }, () => computation(random, kept)));
  const state = { [`x${left}`]: first, [`x${right}`]: second };
  return { title: 'arithmetic', code, state, mode: random.pick(MODES) };
}
