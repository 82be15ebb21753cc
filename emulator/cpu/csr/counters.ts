import type { Hart } from '../hart';
import { Privilege } from '../privileged';
import { constant, type Csr, lowHalf, narrow, range } from './csr';

export const TIME = 0xc01;
export const COUNT_TIME = 1 << 1;
/** QEMU has these event counters; ours exist but count nothing. */
const LAST_EVENT_COUNTER = 18;

export function mayReadCounter({ privilege, csr }: Hart, bit: number): boolean {
  if (privilege === Privilege.Machine) return true;
  return (csr.mcounteren & (privilege === Privilege.User ? csr.scounteren : bit) & bit) !== 0;
}

function machineCounter(
  index: number,
  name: string,
  base: 'cycleBase' | 'instretBase',
  count: (hart: Hart) => number,
): Required<Omit<Csr, 'allowed'>> {
  const counted = (hart: Hart, ahead: number): bigint =>
    hart.csr.mcountinhibit & (1 << index) ? 0n : BigInt(count(hart) + ahead);
  return {
    number: 0xb00 + index,
    name,
    counts: true,
    read: (hart) => BigInt.asUintN(64, hart.csr[base] + counted(hart, 0)),
    // The next instruction reads the value written.
    write: (hart, value) => (hart.csr[base] = value - counted(hart, 1)),
  };
}

const STEP_COUNTERS = [
  machineCounter(0, 'mcycle', 'cycleBase', (hart) => hart.steps),
  machineCounter(2, 'minstret', 'instretBase', (hart) => hart.steps - hart.csr.unretiredSteps),
];
const EVENT_COUNTERS = range(3, LAST_EVENT_COUNTER, (i) => constant(0xb00 + i, `mhpmcounter${i}`));

function userView({ number, name, read }: Csr): Csr {
  const index = number & 31;
  return {
    number: 0xc00 + index,
    name: name.slice(1),
    counts: true,
    read,
    allowed: (hart) => mayReadCounter(hart, 1 << index),
  };
}

export const COUNTER_CSRS: Csr[] = [
  ...STEP_COUNTERS,
  ...EVENT_COUNTERS,
  ...[...STEP_COUNTERS, ...EVENT_COUNTERS].map(userView),
  userView({ number: TIME, name: 'mtime', read: (hart) => BigInt(hart.board.ticks(hart)) }),
  ...range(3, 31, (i) => constant(0x320 + i, `mhpmevent${i}`)),
  {
    ...narrow(0x320, 'mcountinhibit'),
    write(hart, value) {
      const values = STEP_COUNTERS.map((counter) => counter.read(hart));
      hart.csr.mcountinhibit = lowHalf(value);
      STEP_COUNTERS.forEach((counter, i) => counter.write(hart, values[i]));
    },
  },
];
