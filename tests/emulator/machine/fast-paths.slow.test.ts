import { expect, test } from 'vitest';
import { RAM_BASE } from '../../../emulator/cpu/layout';
import { Random } from '../../conformance/generator/random';
import { bareMachine, FAST_PATHS, REFERENCE, runTo, stateOf } from './bare-machine';
import { pagedTangle } from './paged-tangle';
import { DATA_AT, FRAGMENTS_AT, tangle } from './tangle';

const PROGRAMS = Number(process.env.PROGRAMS ?? 16);
const HALF = 600_000;

/** Runs in `pieces` calls to each half, with input between the halves. */
function play(bytes, seed, options, pieces) {
  const { machine, log, note } = bareMachine(bytes, { cpus: 1 + (seed % 4), seed, ...options });
  machine.addBreakpoint(RAM_BASE + FRAGMENTS_AT + 8, note('breakpoint'));
  machine.watchStores(RAM_BASE + DATA_AT + 20, 4, note('stored'));
  machine.watchStores(RAM_BASE + 0x8fd0, 1, note('stored'));
  const states = [0, HALF].map((from) => {
    for (let piece = 1; piece <= pieces; piece++) runTo(machine, from + (HALF * piece) / pieces);
    const state = stateOf(machine);
    machine.receive([65]);
    return state;
  });
  return { log, states };
}

function expectAllAgree(bytes, seed) {
  const reference = play(bytes, seed, REFERENCE, 1);
  for (const [name, options] of Object.entries(FAST_PATHS)) {
    expect(play(bytes, seed, options, seed % 3 ? 1 : 16), name).toEqual(reference);
  }
  return reference;
}

const seeds = Array.from({ length: PROGRAMS }, (_, seed) => seed);

test.each(seeds)('every fast path runs tangled program %i as the interpreter does', (seed) => {
  expect(expectAllAgree(tangle(seed), seed).log.length).toBeGreaterThan(10);
});

// These two call within a page that the page table has moved, while the TLB still holds its old place.
const STALE_PAGE_SEEDS = [23, 42];

test.each([...seeds, ...STALE_PAGE_SEEDS])(
  'every fast path runs paged program %i as the interpreter does',
  (seed) => {
    const { log } = expectAllAgree(pagedTangle(seed), seed);
    const fromSupervisor = log.filter((line) => /trapTaken .*,1$/.test(line));
    expect(fromSupervisor.length).toBeGreaterThan(10);
  },
);

test.each(seeds.slice(0, PROGRAMS / 2))('random bytes %i run alike, and harm no host', (seed) => {
  const random = new Random(seed);
  const bytes = tangle(seed);
  for (let at = FRAGMENTS_AT; at < DATA_AT; at += 4) bytes.writeUInt32LE(random.word(), at);
  expectAllAgree(bytes, seed);
});

test('random bytes with no handler, on eight harts, run to the time asked for', () => {
  for (let seed = 0; seed < PROGRAMS; seed++) {
    const random = new Random(seed);
    const bytes = Uint8Array.from({ length: 4096 }, () => random.below(256));
    const { machine } = bareMachine(bytes, { cpus: 8, engine: 'jit', skip: true, hotThreshold: 0 });
    expect(runTo(machine, 5000).time).toBe(5000);
  }
});

test.each(Object.keys(FAST_PATHS))('%s: a restored snapshot repeats its run', (name) => {
  for (const seed of [3, 5, 6]) {
    const { machine, log } = bareMachine(tangle(seed), { cpus: 3, seed, ...FAST_PATHS[name] });
    const snapshots = [1e5, 2e5, 3e5].map((time) => runTo(machine, time).snapshot());
    const end = stateOf(runTo(machine, 5e5));
    const whole = log.splice(0);
    for (const index of [2, 2, 0]) {
      machine.restore(snapshots[index]);
      const from = machine.time;
      expect(stateOf(runTo(machine, 5e5))).toEqual(end);
      expect(log.splice(0)).toEqual(whole.filter((line) => parseFloat(line) >= from));
    }
  }
});
