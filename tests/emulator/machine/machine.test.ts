import { describe, expect, test } from 'vitest';
import { RAM_BASE } from '../../../emulator/cpu/layout';
import { Machine } from '../../../emulator/machine/machine';
import { InputError } from '../../../src-shared/input-error';
import { AMO, assemble, atomic, op } from '../../conformance/generator/encode';
import { bareMachine, FAST_PATHS, runTo, stateOf } from './bare-machine';

const TIME = 0xc01;
const DATA = RAM_BASE + 0x1000;
const STAY = op.jal(0, 0);
const SKIPPING = { engine: 'interpreter', skip: true };

/** Each hart adds 1 to the same word 2,000 times, with no lock. */
const RACE = assemble([
  ...[op.auipc(1, 1), op.addi(2, 0, 2000)],
  ...[op.lw(3, 1, 0), op.addi(3, 3, 1), op.sw(3, 1, 0), op.addi(2, 2, -1), op.bne(2, 0, -16)],
  STAY,
]);
const total = (machine) => Number(runTo(machine, 1e6).peekPhysical(DATA, 4));

test('an unlocked counter loses updates on several harts, differently for each seed', () => {
  const totals = [1, 2, 3, 4].map((seed) => total(bareMachine(RACE, { cpus: 4, seed }).machine));
  expect(total(bareMachine(RACE).machine)).toBe(2000);
  expect(Math.max(...totals)).toBeLessThan(8000);
  expect(new Set(totals).size).toBeGreaterThan(2);
});

test('time never runs backwards from one hart to another', () => {
  const stamps = assemble([op.auipc(1, 1), op.csrr(2, TIME), op.sd(2, 1, 0), op.jal(0, -8)]);
  const { machine, log, note } = bareMachine(stamps, { cpus: 4 });
  machine.watchStores(DATA, 8, note('stored'));
  runTo(machine, 1e5);
  const times = log.map(parseFloat);
  expect(times.length).toBeGreaterThan(10_000);
  expect(times.every((time, i) => i === 0 || time > times[i - 1])).toBe(true);
});

test('one boot serves every seed', () => {
  const options = { cpus: 4, bootEnd: RAM_BASE + 8, ...FAST_PATHS['forced translation, skipping'] };
  const { machine } = bareMachine(RACE, options);
  expect(machine.runUntil(Infinity)).toBe('booted');
  const booted = machine.snapshot();
  for (const seed of [5, 6]) {
    machine.restore(booted);
    machine.reseed(seed);
    const fresh = bareMachine(RACE, { ...options, seed }).machine;
    expect(stateOf(runTo(machine, 1e6))).toEqual(stateOf(runTo(fresh, 1e6)));
  }
});

test('a pause stops the run just after the current instruction', () => {
  const { machine } = bareMachine(RACE, { cpus: 2, ...SKIPPING });
  machine.watchStores(DATA, 4, (_, { after }) => after === 100n && machine.pause());
  machine.runUntil(0);
  expect(machine.runUntil(Infinity)).toBe('paused');
  expect(machine.peekPhysical(DATA, 4)).toBe(100n);
});

test('a store that straddles two pages is undone in both', () => {
  const code = assemble([
    op.auipc(1, 2),
    op.addi(2, 0, -1),
    op.sb(2, 1, -99),
    op.sd(2, 1, -4),
    STAY,
  ]);
  const { machine } = bareMachine(code, FAST_PATHS['forced translation']);
  const start = machine.snapshot();
  expect(runTo(machine, 1000).peekPhysical(RAM_BASE + 0x2000, 4)).toBe(0xffff_ffffn);
  machine.restore(start);
  expect(machine.peekPhysical(RAM_BASE + 0x1ffc, 8)).toBe(0n);
});

// Each would take the interpreter days if it were really run.
describe('waiting is skipped, and described', () => {
  const DAY = 86_400e9;
  const farDeadline = [op.addi(1, 0, 1), op.slli(1, 1, 42)];
  const lockTaken = [op.auipc(1, 1), op.addi(2, 0, 1), op.sw(2, 1, 0)];
  const stuck = { interruptComing: false, wakesOnInput: false };
  test.each([
    ['wfi', [op.wfi], { kind: 'wfi', polled: [], ...stuck }],
    ['an empty loop', [STAY], { kind: 'loop', polled: [], ...stuck }],
    ['a delay', [...farDeadline, op.csrr(2, TIME), op.bltu(2, 1, -4)], { kind: 'delay' }],
    [
      'a delay that calls a function and scales its result',
      [
        ...[...farDeadline, op.auipc(2, 1), op.jal(5, 12), op.srli(3, 3, 1), op.bltu(3, 1, -8)],
        ...[op.sd(5, 2, 0), op.csrr(3, TIME), op.ld(5, 2, 0), op.jalr(0, 5, 0)],
      ],
      { kind: 'delay' },
    ],
    [
      'a spinlock',
      [...lockTaken, atomic(AMO.swap, 4, 3, 1, 2), op.bne(3, 0, -4)],
      { kind: 'loop', polled: [DATA], ...stuck },
    ],
    [
      "the UART's status",
      [op.lui(1, 0x10000), op.lbu(2, 1, 5), op.andi(2, 2, 1), op.beq(2, 0, -8)],
      { kind: 'loop', polled: [], ...stuck, wakesOnInput: true },
    ],
  ])('%s', (_, code, wait) => {
    const machine = runTo(bareMachine(assemble(code), SKIPPING).machine, DAY);
    expect(machine.waitOf(machine.harts[0])).toEqual(wait);
  });

  test('a loop that only counts is skipped to its exact end, but is work', () => {
    const count = 2 ** 40;
    const countDown = [op.addi(1, 1, -1), op.addi(2, 2, 3), op.bne(1, 0, -8)];
    const code = [op.addi(1, 0, 1), op.slli(1, 1, 40), ...countDown, op.wfi];
    const machine = runTo(bareMachine(assemble(code), SKIPPING).machine, 1e9);
    expect(machine.waitOf(machine.harts[0])).toEqual({ kind: 'busy' });
    expect(runTo(machine, DAY).instructions).toBe(3 * count + 3);
    expect(machine.harts[0].getNumber(2)).toBe(3 * count);
  });

  test('a loop that counts in memory is work', () => {
    const machine = runTo(bareMachine(RACE, SKIPPING).machine, 1000);
    expect(machine.waitOf(machine.harts[0])).toEqual({ kind: 'busy' });
  });
});

describe('a program that does not fit is refused', () => {
  const programAt = (physicalAddress, memorySize, entry = physicalAddress) => ({
    entry,
    segments: [{ physicalAddress, bytes: new Uint8Array(4), memorySize }],
    tohost: null,
  });
  test.each([
    [{ program: programAt(0x10000, 4) }, /cannot start at 0x10000/],
    [{ program: programAt(RAM_BASE, 2 ** 30) }, /from 0x80000000 to 0xc0000000/],
    [{ program: programAt(RAM_BASE, 4), firmware: programAt(RAM_BASE, 8) }, /both want/],
  ])('%#', (programs, message) => {
    const build = () => new Machine({ ...programs, cpus: 1, seed: 1, ...SKIPPING });
    expect(build).toThrow(InputError);
    expect(build).toThrow(message);
  });
});
