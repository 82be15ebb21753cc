import { expect, test } from 'vitest';
import { OPCODES } from '../../../emulator/cpu/decode';
import { RAM_BASE } from '../../../emulator/cpu/layout';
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
  // The first store to each mebibyte is the reference's.
  runTo(machine, 100);
  expect(shares(machine, 2000)).toEqual({ core: 1, reference: 0 });
  runTo(machine, 1e7);
  expect(interpretedShare(machine, 3e8)).toBeLessThan(0.005);
});

test('a frame that crosses into the next page is not left to the interpreter', () => {
  const [T0, ROOT, SP] = [5, 6, 2];
  const PAGE_TABLE = 0x2000;
  const code = assemble([
    ...[op.auipc(ROOT, 2), op.addi(SP, ROOT, -2048), op.addi(SP, SP, -2048)],
    ...[op.addi(T0, 0, -1), op.csrw(0x3b0, T0), op.csrrwi(0, 0x1f, 0x3a0)],
    ...[op.slli(T0, T0, 63), op.srli(ROOT, ROOT, 12), op.or(T0, T0, ROOT), op.csrw(0x180, T0)],
    ...[op.addi(T0, 0, 1), op.slli(T0, T0, 11), op.csrrs(0, T0, 0x300)],
    ...[op.auipc(T0, 0), op.addi(T0, T0, 16), op.csrw(0x341, T0), op.mret],
    ...[op.sd(3, SP, -8), op.sd(3, SP, 0), op.ld(4, SP, -8), op.ld(3, SP, 0), op.addi(3, 3, 1)],
    op.jal(0, -20),
  ]);
  const bytes = Buffer.concat([code], PAGE_TABLE + 4096);
  // One large page maps all of RAM to itself.
  bytes.writeUInt32LE((RAM_BASE / 4096) * 1024 + 0xcf, PAGE_TABLE + 8 * (RAM_BASE / 2 ** 30));
  const { machine, log } = bareMachine(bytes, { engine: 'jit' });
  runTo(machine, 1e7);
  expect(interpretedShare(machine, 1e8)).toBeLessThan(0.005);
  expect(log.filter((line) => line.includes('trapTaken'))).toEqual([]);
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
