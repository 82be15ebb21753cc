import { createHash } from 'node:crypto';
import { describe, expect, test } from 'vitest';
import { readCsr } from '../../../emulator/cpu/csr/table';
import { disassemble } from '../../../emulator/cpu/disassemble';
import { RAM_BASE } from '../../../emulator/cpu/layout';
import { deviceTree } from '../../../emulator/devices/device-tree';
import { CSR } from '../../conformance/generator/board';
import { assemble, floatOperation, fused, op } from '../../conformance/generator/encode';
import { bareMachine, FAST_PATHS, runTo } from '../machine/bare-machine';
import { buildProgram, run } from '../simulation/running';

const [A0, A1, A2, A3] = [10, 11, 12, 13];
const [RNE, RTZ, RDN, RUP, RMM] = [0, 1, 2, 3, 4];
const [NX, UF, OF, DZ, NV] = [1, 2, 4, 8, 16];
const [FS_CLEAN, FS_DIRTY] = [2 << 13, 3 << 13];
const bitsOf = (value) =>
  typeof value === 'bigint' ? value : new BigUint64Array(Float64Array.of(value).buffer)[0];

const { machine } = bareMachine(new Uint8Array(4));
const powerOn = machine.snapshot();

/** Executes one instruction with f1, f2 and f3 set. */
function execute(instruction, operands = [], mstatus = FS_CLEAN) {
  machine.restore(powerOn);
  const [hart] = machine.harts;
  machine.pokePhysical(RAM_BASE, 4, BigInt(instruction));
  hart.f.set(operands.map(bitsOf), 1);
  hart.csr.mstatus = mstatus;
  runTo(machine, 1);
  return hart;
}

// Values from the manual, for machines without QEMU; tests/conformance compares far more with it.
describe('floating point', () => {
  const TINY = 2 ** -1074;
  const QUIET_NAN = 0x7ff8000000000000n;
  const binary = (funct5) => (rounding) => floatOperation(funct5, 1, rounding, 0, 1, 2);
  const [add, multiply, divide] = [0, 2, 3].map(binary);

  test.each([
    ['a tie goes to even', add(RNE), [1, 2 ** -53], 1, NX],
    ['or away from zero', add(RMM), [1, 2 ** -53], 1 + 2 ** -52, NX],
    ['a tiny addend rounds up', add(RUP), [1, TINY], 1 + 2 ** -52, NX],
    ['x - x is -0 when rounding down', add(RDN), [1, -1], -0, 0],
    ['overflow toward zero', multiply(RTZ), [2 ** 1023, 2], Number.MAX_VALUE, OF | NX],
    ['an exact subnormal is no underflow', multiply(RNE), [2 * TINY, 0.5], TINY, 0],
    ['an inexact one is', multiply(RNE), [TINY, 0.5], 0, UF | NX],
    [
      'tininess is judged after rounding',
      multiply(RNE),
      [2 ** -1022 - TINY, 1 + 2 ** -52],
      2 ** -1022,
      NX,
    ],
    ['division by zero', divide(RNE), [-1, 0], -Infinity, DZ],
    ['a square root', floatOperation(11, 1, RNE, 0, 1, 0), [2], Math.SQRT2, NX],
    [
      'a fused product is not rounded',
      fused(0, 1, RNE, 0, 1, 1, 2),
      [1 + 2 ** -52, -1 - 2 ** -51],
      2 ** -104,
      0,
    ],
    [
      '0 × ∞ + NaN is invalid',
      fused(0, 1, RNE, 0, 1, 2, 3),
      [0, Infinity, QUIET_NAN],
      QUIET_NAN,
      NV,
    ],
    ['an unboxed single is a NaN', floatOperation(0, 0, RNE, 0, 1, 1), [1], 0xffffffff7fc00000n, 0],
  ])('%s', (_, instruction, operands, result, flags) => {
    const hart = execute(instruction, operands);
    expect([hart.f[0], hart.csr.fcsr]).toEqual([bitsOf(result), flags]);
  });

  test('the unit becomes dirty when a register or a flag changes, and not otherwise', () => {
    const less = floatOperation(20, 1, 1, A0, 1, 2);
    const stateAfter = (...given) => execute(...given).csr.mstatus & FS_DIRTY;
    expect(stateAfter(add(RNE), [1, 1])).toBe(FS_DIRTY);
    expect(stateAfter(less, [1, 2])).toBe(FS_CLEAN);
    expect(stateAfter(less, [1, NaN])).toBe(FS_DIRTY);
  });

  test('an instruction is illegal with the unit off, or with a reserved rounding mode', () => {
    expect(execute(add(RNE), [], 0).csr.mcause).toBe(2n);
    expect(execute(add(5)).csr.mcause).toBe(2n);
  });

  test('snapshots hold the registers', () => {
    execute(add(RNE), [1, 1]);
    expect(execute(op.addi(0, 0, 0)).f[0]).toBe(0n);
  });
});

test.each(['interpreter, skipping', 'forced translation'])('bit manipulation (%s)', (engine) => {
  const code = [
    op.addi(A0, 0, -256),
    op.cpop(A1, A0),
    op['sh2add.uw'](A2, A0, A1),
    op.rev8(A3, A0),
    op.rori(A0, A3, 60),
    op.jal(0, 0),
  ];
  const [{ x }] = runTo(bareMachine(assemble(code), FAST_PATHS[engine]).machine, 1000).harts;
  expect([...x.slice(A0, A3 + 1)]).toEqual([0xffffffffffffff0n, 56n, 0x3fffffc38n, 2n ** 56n - 1n]);
});

test.each([
  [0x02b57553, 'fadd.d fa0, fa0, fa1'],
  [0xc0051553, 'fcvt.w.s a0, fa0, rtz'],
  [0x60b5754f, 'fnmadd.s fa0, fa0, fa1, fa2'],
  [0xa422, 'fsd fs0, 8(sp)'],
  [0x60059513, 'clz a0, a1'],
  [0x0a05151b, 'slli.uw a0, a0, 32'],
  [0x0eb55533, '(extension Zicond)'],
  [0x9d61, '(extension Zcb)'],
])('%i is shown as %s', (bits, text) => {
  expect(disassemble(bits, 0n)).toBe(text);
});

describe('an instruction of an extension that the machine lacks', () => {
  const VSETVLI = '0x0d007057';
  const ending = async (code, options) => (await run(await buildProgram(code, options))).summary;

  test("ends the run in the kernel's code, and nobody is blamed", async () => {
    const summary = await ending(`void start(void) { asm volatile(".word ${VSETVLI}"); }`);
    expect(summary).toMatchObject({ outcome: 'limit', findings: [] });
    expect(summary.codes.explanation.params.cause.params.extension).toBe('V');
  });

  test('traps where the kernel has jumped into data', async () => {
    const summary = await ending(`unsigned data[] = {${VSETVLI}};
      __attribute__((aligned(4))) void handler(void) { power_off(0); }
      void start(void) { asm volatile("csrw stvec, %0" :: "r"(handler)); ((void (*)(void))data)(); }`);
    expect(summary).toMatchObject({ outcome: 'shutdown', findings: [] });
  });

  test("traps to a guest's own M-mode handler", async () => {
    const code = `__attribute__((aligned(4))) void handler(void) { power_off(0); }
      void start(void) { asm volatile("csrw mtvec, %0\\n.word ${VSETVLI}" :: "r"(handler)); }`;
    expect((await ending(code, { base: '0x80000000' })).outcome).toBe('shutdown');
  });
});

describe('timing version 1 is the machine of the first release', () => {
  const after = (...code) =>
    runTo(bareMachine(assemble(code), { timing: 1 }).machine, 10 * code.length);

  test('its description', () => {
    expect(readCsr(after(op.wfi).harts[0], 'misa')).toBe(0x8000000000141105n);
    const digest = createHash('sha256').update(deviceTree(4, 1)).digest('hex');
    expect(digest).toBe('9bbcbbe34a8a39feb2c3a44d7f4bd3c5889ebc5ea24b1d49d91364bac979b56f');
  });

  test('bit manipulation is illegal, and floating point ends the run once it is on', () => {
    expect(after(op.clz(A0, A0)).harts[0].csr.mcause).toBe(2n);
    expect(after(op.toFloat(0, 0)).harts[0].csr.mcause).toBe(2n);
    const turnOn = [op.lui(A0, 6), op.csrw(CSR.mstatus, A0)];
    expect(after(...turnOn, op.toFloat(0, 0)).halt.kind).toBe('unsupported');
    expect(after(...turnOn, floatOperation(0, 1, 5, 0, 0, 0)).harts[0].csr.mcause).toBe(2n);
  });
});
