import { MODES, PAGE, RAM } from '../generator/board';
import { AMO, atomic, LOADS, LR, op, SC, STORES } from '../generator/encode';

/** Nothing answers here, on QEMU's board or ours. */
export const NOWHERE = [0, 0x20000, 0x18000000, RAM + 0x20000000, 2 ** 40];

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
  const address = random.chance(0.9) ? inRam : random.pick(NOWHERE) + 8 * random.below(4);
  // QEMU reports an AMO on nothing as a load.
  const atomics = address === inRam;
  return {
    title: 'memory access',
    code: [access(random, base, { offset, atomics })],
    mode: random.pick(MODES),
    state: { [`x${base}`]: address - offset },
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
