import { describe, expect, test } from 'vitest';
import { RAM_BASE } from '../../../emulator/cpu/layout';
import { assemble, op } from '../../conformance/generator/encode';
import { bareMachine, FAST_PATHS, REFERENCE, runTo, stateOf } from './bare-machine';

const DATA = RAM_BASE + 0x1000;
const [LOAD, ADD, STAY] = [RAM_BASE + 8, RAM_BASE + 12, RAM_BASE + 28];
const ROUNDS = 500;

/** Adds 1 to a word 500 times, and then stays in an empty loop. */
const COUNT = assemble([
  ...[op.auipc(1, 1), op.addi(2, 0, ROUNDS)],
  ...[op.lw(3, 1, 0), op.addi(3, 3, 1), op.sw(3, 1, 0), op.addi(2, 2, -1), op.bne(2, 0, -16)],
  op.jal(0, 0),
]);

describe.each(Object.entries({ reference: REFERENCE, ...FAST_PATHS }))('%s', (_, options) => {
  const start = (cpus = 1) => bareMachine(COUNT, { ...options, cpus }).machine;

  test('hooks that share an address each see every hit, until they are removed', () => {
    const machine = start();
    const hits = { always: 0, thrice: 0, stores: 0, once: 0, loads: 0 };
    machine.addBreakpoint(ADD, () => hits.always++);
    const endThrice = machine.addBreakpoint(ADD, () => ++hits.thrice === 3 && endThrice());
    machine.watchStores(DATA + 3, 1, () => hits.stores++);
    const endOnce = machine.watchStores(DATA, 4, () => ++hits.once && endOnce());
    machine.watchStores(DATA + 4, 4, () => expect.unreachable());
    const endLoads = machine.watchLoads(DATA, 4, (_, { value }) => {
      expect(value).toBe(BigInt(hits.loads++));
      if (hits.loads === 100) endLoads();
    });
    runTo(machine, 1e6);
    expect(hits).toEqual({ always: ROUNDS, thrice: 3, stores: ROUNDS, once: 1, loads: 100 });
  });

  test('a hook added from a callback sees all that follows', () => {
    const machine = start();
    let hits = 0;
    machine.watchStores(DATA, 4, (_, { after }) => {
      if (after === 400n) machine.addBreakpoint(LOAD, () => hits++);
    });
    runTo(machine, 1e6);
    expect(hits).toBe(100);
  });

  test('a breakpoint in a wait sees every step, and the wait is still described', () => {
    const machine = runTo(start(), 1e5);
    const before = machine.instructions;
    let hits = 0;
    machine.addBreakpoint(STAY, () => hits++);
    runTo(machine, 2e5);
    expect(hits).toBe(machine.instructions - before);
    expect(machine.waitOf(machine.harts[0]).kind).toBe('loop');
  });

  test('a stop comes before its instruction, and changes nothing', () => {
    const machine = start(3);
    let [reached, stops, stoppedAt] = [0, 0, -1];
    machine.addBreakpoint(ADD, () => reached++);
    machine.stopBefore(ADD, (hart) => hart.id === 1 && machine.time !== stoppedAt);
    machine.runUntil(0);
    while (machine.runUntil(1e6) === 'paused') {
      expect(machine.harts[1].pc).toBe(ADD);
      expect(machine.nextStepTime(machine.harts[1])).toBe((stoppedAt = machine.time));
      stops++;
    }
    expect([stops, reached]).toEqual([ROUNDS, 3 * ROUNDS]);
    expect(stateOf(machine)).toEqual(stateOf(runTo(start(3), 1e6)));
  });

  test('code and data written between runs take effect', () => {
    const machine = runTo(start(), 20 + 200 * 50);
    const done = ROUNDS - Number(machine.harts[0].x[2]);
    machine.harts[0].pc = LOAD;
    machine.pokePhysical(DATA, 4, 0n);
    machine.pokePhysical(ADD, 4, BigInt(op.addi(3, 3, 2)));
    expect(runTo(machine, 1e6).peekPhysical(DATA, 4)).toBe(BigInt(2 * (ROUNDS - done)));
  });
});

test('a wait is skipped in spite of a breakpoint that allows it', () => {
  const { machine } = bareMachine(COUNT, { engine: 'interpreter', skip: true });
  machine.addBreakpoint(STAY, () => {}, { maySkip: true });
  expect(runTo(machine, 86_400e9).time).toBe(86_400e9);
});

test('observers are told in order, until they are removed', () => {
  const print = [op.lui(1, 0x10000), op.sb(0, 1, 0), op.jal(0, -4)];
  const { machine } = bareMachine(assemble(print));
  const told = [];
  const remove = machine.observe({ printed: () => told.push('first') === 3 && remove() });
  machine.observe({ printed: () => told.push('second') });
  runTo(machine, 10_000);
  expect(told).toEqual(['first', 'second', 'first', 'second', 'second']);
});
