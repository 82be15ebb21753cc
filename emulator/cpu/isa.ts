import type { TimingVersion } from '../../src-shared/trace/timing';

/** The extensions that a hart says it has: those of one letter, and those with a name. */
export const ISA: Record<TimingVersion, { letters: string; named: string[] }> = {
  1: { letters: 'imac', named: ['zicsr', 'zifencei', 'sstc'] },
  2: { letters: 'imafdc', named: ['zicsr', 'zifencei', 'zba', 'zbb', 'zbc', 'zbs', 'sstc'] },
};
