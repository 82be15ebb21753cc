import { expect, test } from 'vitest';
import { OPCODES } from '../../../emulator/cpu/decode';
import { assemble, op } from '../../conformance/generator/encode';
import { bareMachine, FAST_PATHS, runTo, stateOf } from '../machine/bare-machine';

/** The shares of a run's steps that were left to the core's interpreter, and to the reference. */
function shares(machine, time) {
  const before = { all: machine.instructions, core: machine.untranslatedInstructions };
  // Only the reference clears a stall, and it does so at every step.
  let reference = 0;
  Object.defineProperty(machine.harts[0], 'stall', { get: () => 0, set: () => reference++ });
  const steps = runTo(machine, time).instructions - before.all;
  const core = machine.untranslatedInstructions - before.core;
  return { core: core / steps, reference: reference / steps };
}

function interpretedShare(machine, time) {
  const { core, reference } = shares(machine, time);
  return core + reference;
}

const CALLS = assemble([
  ...[op.auipc(2, 1), op.jal(1, 12), op.addi(3, 3, 1), op.jal(0, -8)],
  ...[op.sd(3, 2, 0), op.csrrci(4, 2, 0x100), op.csrr(5, 0xc01), op.jalr(0, 1, 0)],
]);

test('hot code leaves the interpreter, calls, sstatus and time included', () => {
  const { machine } = bareMachine(CALLS, { engine: 'jit' });
  expect(shares(machine, 2000)).toEqual({ core: 1, reference: 0 });
  runTo(machine, 1e7);
  expect(interpretedShare(machine, 3e8)).toBeLessThan(0.005);
});

test('translated code is kept when a snapshot is restored', () => {
  const { machine } = bareMachine(CALLS, { engine: 'jit' });
  const start = machine.snapshot();
  runTo(machine, 1e7).restore(start);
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

test('every common instruction has a translation', () => {
  const isRare = ({ kind, name }) => kind === 'float' || /^(orc|rev8|clmul)/.test(name);
  const translatable = OPCODES.filter(
    (opcode) => !['system', 'csr', 'jalr'].includes(opcode.kind) && !isRare(opcode),
  );
  for (const { name, match, format } of translatable) {
    const onwards = { branch: 4 << 7, jump: 4 << 20 }[format] ?? 0;
    const fromData = format === 'jump' ? 0 : 1 << 15;
    const code = assemble([op.auipc(1, 1), match | fromData | onwards, op.jal(0, -4)]);
    const { machine } = bareMachine(code, FAST_PATHS['forced translation']);
    expect(interpretedShare(machine, 1e4), name).toBeLessThan(0.02);
  }
});
