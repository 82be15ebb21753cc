import { expect, test } from 'vitest';
import { OPCODES } from '../../../emulator/cpu/decode';
import { assemble, op } from '../../conformance/generator/encode';
import { bareMachine, FAST_PATHS, runTo, stateOf } from '../machine/bare-machine';

/** The share of a run's steps that the interpreter had to take. */
function interpretedShare(machine, time) {
  const before = machine.instructions;
  // Only the interpreter clears a stall, and it does so at every step.
  let interpreted = 0;
  Object.defineProperty(machine.harts[0], 'stall', { get: () => 0, set: () => interpreted++ });
  runTo(machine, time);
  return interpreted / (machine.instructions - before);
}

const CALLS = assemble([
  ...[op.auipc(2, 1), op.jal(1, 12), op.addi(3, 3, 1), op.jal(0, -8)],
  ...[op.sd(3, 2, 0), op.csrrci(4, 2, 0x100), op.csrr(5, 0xc01), op.jalr(0, 1, 0)],
]);

test('hot code leaves the interpreter, calls, sstatus and time included', () => {
  const { machine } = bareMachine(CALLS, { engine: 'jit' });
  expect(interpretedShare(machine, 2000)).toBe(1);
  runTo(machine, 1e6);
  expect(interpretedShare(machine, 3e8)).toBeLessThan(0.0001);
});

test('translated code is kept when a snapshot is restored', () => {
  const { machine } = bareMachine(CALLS, { engine: 'jit' });
  const start = machine.snapshot();
  runTo(machine, 1e6).restore(start);
  expect(interpretedShare(machine, 1e4)).toBeLessThan(0.05);
});

test('code that was patched and translated is dropped when a snapshot is restored', () => {
  const patching = assemble([
    ...[op.auipc(1, 0), op.addi(3, 3, 1), op.addi(2, 0, 0x7f), op.sb(2, 1, 7), op.jal(0, -12)],
  ]);
  const { machine } = bareMachine(patching, FAST_PATHS['forced translation']);
  const start = machine.snapshot();
  runTo(machine, 1e4).restore(start);
  expect(stateOf(runTo(machine, 1e4))).toEqual(stateOf(runTo(bareMachine(patching).machine, 1e4)));
});

test('every instruction but the system ones has a translation', () => {
  const translatable = OPCODES.filter(({ kind }) => !['system', 'csr', 'jalr'].includes(kind));
  for (const { name, match, format } of translatable) {
    const onwards = { branch: 4 << 7, jump: 4 << 20 }[format] ?? 0;
    const fromData = format === 'jump' ? 0 : 1 << 15;
    const code = assemble([op.auipc(1, 1), match | fromData | onwards, op.jal(0, -4)]);
    const { machine } = bareMachine(code, FAST_PATHS['forced translation']);
    expect(interpretedShare(machine, 1e4), name).toBeLessThan(0.02);
  }
});
