import { CSR, LANDING, MACHINE, MODES, PAGE, previousMode, STATUS } from '../generator/board';
import { op } from '../generator/encode';
import { access, doublewordsAt } from './memory';
import { delegation } from './traps';

const [OFF, TOR, NA4, NAPOT] = [0, 1, 2, 3];

/** Runs `code` in M-mode with its loads and stores made as if in another mode. */
export function asIfIn(mode, register, code, state) {
  state[`x${register}`] = STATUS.MPRV | previousMode(mode);
  return [op.csrrs(0, register, CSR.mstatus), ...code];
}

/** PMP entries of every kind that lie on, beside and across the address of one access or fetch. */
export function protection(random, { slot }) {
  const [base, status] = random.registers(2);
  const fetches = random.chance(0.25);
  const centre = fetches ? LANDING + PAGE / 2 : slot.data + PAGE + 8 * random.between(8, 500);
  const address = centre + (fetches ? 4 : 8) * random.between(-1, 1);
  const state = { [`x${base}`]: address, pmpcfg0: 0n, medeleg: fetches ? 0 : delegation(random) };

  let entry = random.below(3);
  const put = (kind, value) => {
    state.pmpcfg0 |= BigInt((kind << 3) | random.pick([0, 1, 3, 4, 5, 7])) << BigInt(8 * entry);
    state[`pmpaddr${entry++}`] = value;
  };
  for (let regions = random.between(1, 2); regions > 0; regions--) {
    const word = centre / 4 + random.between(-2, 2);
    const kind = random.pick([TOR, NA4, NAPOT, NAPOT]);
    const words = 2 ** random.pick([1, 2, 4, 10]);
    if (kind === TOR) put(OFF, word - random.between(1, 4));
    put(kind, kind === NAPOT ? word - (word % words) + words / 2 - 1 : word);
  }

  const mode = random.pick(MODES);
  let code = [fetches ? op.jalr(0, base, 0) : access(random, base)];
  if (mode === MACHINE && random.chance(0.7)) {
    code = asIfIn(random.pick(MODES), status, code, state);
    // Without the last entry, which opens all memory, only M-mode gets what no entry matches.
    if (random.chance(0.3)) state.pmpcfg2 = 0;
  }
  return { title: 'physical memory protection', code, state, mode, watch: doublewordsAt(address) };
}
