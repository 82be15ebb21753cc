import {
  CSR,
  LANDING,
  MACHINE,
  PAGE,
  PTE,
  pte,
  STATUS,
  SUPERVISOR,
  USER,
} from '../generator/board';
import { op } from '../generator/encode';
import { access, doublewordsAt, pageOffset } from './memory';
import { asIfIn } from './protection';
import { delegation } from './traps';

const { V, R, W, X, U, G, A, D } = PTE;

/**
 * Links the slot's tables down to `level`, at entries that only case `index` uses. Returns where
 * the leaf belongs, and the virtual address that it will map.
 */
function linkTables(random, slot, index, level, spoil = (entry) => entry) {
  const indices = [4 * index, 4 * index, 64 + index + random.pick([0, 256])];
  const entryAt = (at) => slot.tables[at] + 8 * indices[at];
  let virtual = 0n;
  for (let at = 2; at >= level; at--) {
    virtual |= BigInt(indices[at]) << BigInt(12 + 9 * at);
    if (at > level) slot.poke(entryAt(at), spoil(pte(slot.tables[at - 1], V)));
  }
  return { leaf: entryAt(level), virtual: BigInt.asIntN(39, virtual) };
}

/** `strays` lets it point where there is no RAM. */
function spoilSometimes(random, entry, strays) {
  if (random.chance(0.93)) return entry;
  return random.pick([
    entry & ~BigInt(V),
    entry | BigInt(random.pick([U, A, D, G, W, 0x100, 0x200])),
    entry | (1n << BigInt(random.between(54, 63))),
    strays ? pte(2 ** 40, entry & 0x3ffn) : entry,
  ]);
}

function leafFlags(random, mode) {
  const rights = random.pick([R | W | X, R | W | X, R | W | X, R | W, R | X, R, X, W, W | X]);
  const user = random.chance(mode === USER ? 0.85 : 0.25) ? U : 0;
  return V | rights | user | Number(random.bits([G, A, D]));
}

/** One load, store, atomic or fetch through a page of any size, or across two small pages. */
export function translation(random, { slot, index }) {
  const [base, status] = random.registers(2);
  const mode = random.pick([USER, SUPERVISOR]);
  const level = random.pick([0, 0, 0, 1, 2]);
  const fetches = random.chance(0.25);
  const target = fetches
    ? LANDING + random.pick([4 * random.below(64), PAGE - 4, PAGE - 2])
    : slot.data + pageOffset(random);
  // Where there is no RAM, QEMU misreports AMOs and misaligned accesses, and dies of a split fetch.
  const strays = target % 8 === 0 && random.chance(0.5);
  const spoil = (entry) => spoilSometimes(random, entry, strays);

  const { leaf, virtual } = linkTables(random, slot, index, level, spoil);
  const offset = target % 2 ** (12 + 9 * level);
  const misaligned = level > 0 && random.chance(0.1) ? PAGE << random.below(9 * level) : 0;
  slot.poke(leaf, spoil(pte(target - offset + misaligned, leafFlags(random, mode))));
  if (level === 0) {
    // The next virtual page is not the next physical one, except under the instruction there.
    const next = target - offset + (fetches ? PAGE : 2 * PAGE);
    slot.poke(leaf + 8, spoil(pte(next, leafFlags(random, mode))));
  }

  const beyondSv39 = random.chance(0.04) ? 1n << BigInt(random.between(39, 63)) : 0n;
  const state = {
    satp: slot.satp | (BigInt(random.below(3)) << 44n),
    mstatus: random.bits([STATUS.SUM, STATUS.MXR]),
    medeleg: delegation(random),
    [`x${base}`]: (virtual + BigInt(offset)) ^ beyondSv39,
  };
  if (level === 0 && random.chance(0.08)) {
    // A PMP entry closes the page that holds the leaf.
    Object.assign(state, { pmpaddr0: (slot.tables[0] + PAGE / 2) / 4 - 1, pmpcfg0: 0x18 });
  }
  const watch = [leaf, leaf + 8, ...doublewordsAt(target)];
  const title = `translation at level ${level}`;
  if (fetches) return { title, code: [op.jalr(1, base, 0)], state, watch, mode };

  // The second access finds the first one's translation cached.
  const code = Array.from({ length: random.between(1, 2) }, () =>
    access(random, base, { keep: [base], atomics: !strays }),
  );
  if (random.chance(0.75)) return { title, code, state, watch, mode };
  return { title, code: asIfIn(mode, status, code, state), state, watch, mode: MACHINE };
}

/** A translation is used, then changed or put out of reach, and used again. */
export function remapping(random, { slot, index }) {
  const [base, table, entry, before, bits] = random.registers(5);
  const { leaf, virtual } = linkTables(random, slot, index, 0);
  const [flags, status, change] = random.pick([
    [R | W, 0n, [op.sd(entry, table, 0), op.sfence(random.pick([0, base]), 0)]],
    [R | W | U, STATUS.SUM, [op.csrrc(0, bits, CSR.sstatus)]],
    [X, STATUS.MXR, [op.csrrc(0, bits, CSR.sstatus)]],
    [R | W, 0n, [op.csrw(CSR.satp, 0)]],
  ]);
  slot.poke(leaf, pte(slot.data, V | flags));
  const state = {
    satp: slot.satp,
    mstatus: status,
    [`x${base}`]: virtual,
    [`x${table}`]: leaf,
    [`x${entry}`]: pte(slot.data + PAGE, leafFlags(random, SUPERVISOR)),
    [`x${bits}`]: status,
  };
  const code = [op.ld(before, base, 0), ...change, access(random, base, { atomics: false })];
  const watch = [leaf, slot.data, slot.data + PAGE];
  return { title: 'changed translation', code, state, watch, mode: SUPERVISOR };
}
