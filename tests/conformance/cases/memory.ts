import { CLINT, MODES, PAGE, RAM } from '../generator/board';
import { AMO, atomic, LOADS, LR, op, SC, STORES } from '../generator/encode';

/** Nothing answers here, on QEMU's board or ours. */
const NOWHERE = [0, 0x20000, 0x18000000, RAM + 0x20000000, 2 ** 40, 2 ** 63, -PAGE, -RAM].map(
  BigInt,
);

/** An aligned address outside RAM. Some of them are in it but for their upper bits. */
export function nowhere(random) {
  if (random.chance(0.7)) return random.pick(NOWHERE) + 8n * BigInt(random.below(4));
  return BigInt(RAM) | (1n << BigInt(random.between(36, 63)));
}

const atomicSize = (random) => random.pick([4, 8]);

/** A load, store or atomic instruction on the address that register `base` holds. */
export function access(random, base, { offset = 0, keep = [], atomics = true } = {}) {
  const [rd, rs2] = [random.register(keep), random.register()];
  const kind = random.below(atomics && offset === 0 ? 7 : 4);
  if (kind < 2) return random.pick(Object.values(LOADS))(rd, base, offset);
  if (kind < 4) return random.pick(Object.values(STORES))(rs2, base, offset);
  if (kind === 4) return atomic(LR, atomicSize(random), rd, base, 0, random.below(4));
  const funct5 = random.pick(Object.values(AMO));
  return atomic(funct5, atomicSize(random), rd, base, rs2, random.below(4));
}

/** An offset into a page: aligned, misaligned, or so near the end that an access may cross it. */
export function pageOffset(random) {
  const kind = random.below(5);
  if (kind === 0) return PAGE - random.between(1, 8);
  return kind === 1 ? random.below(PAGE) : 8 * random.below(PAGE / 8);
}

export const doublewordsAt = (address) => [0, 8].map((next) => address - (address % 8) + next);

export function dataAccess(random, { slot }) {
  const [base] = random.registers(1);
  const offset = random.chance(0.6) ? 0 : random.immediate(12);
  const inRam = slot.data + pageOffset(random);
  const address = random.chance(0.85) ? BigInt(inRam) : nowhere(random);
  // QEMU reports an AMO on nothing as a load.
  const atomics = address === BigInt(inRam);
  return {
    title: 'memory access',
    code: [access(random, base, { offset, atomics })],
    mode: random.pick(MODES),
    state: { [`x${base}`]: address - BigInt(offset) },
    watch: doublewordsAt(inRam),
  };
}

export function reservation(random, { slot }) {
  const [base, other, loaded, value, result, again] = random.registers(6);
  const address = slot.data + 8 * random.below(PAGE / 8);
  const size = atomicSize(random);
  const between = random.pick([
    [],
    [op.addi(value, value, 1)],
    [op.sw(loaded, base, 0)],
    [op.sb(value, base, 0)],
    [op.sd(value, base, 8)],
    [atomic(LR, size, 0, other, 0)],
    [atomic(AMO.add, size, 0, base, value)],
    [op.fence(0xff)],
  ]);
  const code = [
    ...(random.chance(0.9) ? [atomic(LR, size, loaded, base, 0)] : []),
    ...between,
    atomic(SC, size, result, random.chance(0.8) ? base : other, value, random.below(4)),
    atomic(SC, size, again, base, loaded),
  ];
  const state = { [`x${base}`]: address, [`x${other}`]: address + 8 };
  const watch = doublewordsAt(address);
  return { title: 'reservation', code, state, watch, mode: random.pick(MODES) };
}

/** Reads and writes of any width on msip and mtimecmp. Deadlines stay far in the future. */
export function clintAccess(random) {
  const [base, value, first, second] = random.registers(4);
  const timer = random.chance(0.6);
  const offset = () => (timer ? random.pick([0, 4]) : 0);
  const [load, store] = random.pick([
    [op.lw(first, base, offset()), op.sw(value, base, offset())],
    [op.lwu(first, base, offset()), op.sw(value, base, offset())],
    [op.ld(first, base, 0), op.sd(value, base, 0)],
    [op.lh(first, base, 0), op.sb(value, base, 0)],
  ]);
  const code = [...(random.chance(0.8) ? [store] : []), load, op.lw(second, base, 0)];
  const state = {
    [`x${base}`]: timer ? CLINT.mtimecmp : CLINT.msip,
    [`x${value}`]: random.operand() | (1n << 20n) | (1n << 52n),
    msip: random.below(2),
  };
  return { title: 'CLINT access', code, state, mode: random.pick(MODES) };
}
