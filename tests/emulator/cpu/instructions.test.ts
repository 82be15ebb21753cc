// Values from the manual, for machines without QEMU; tests/conformance compares far more with it.
import { describe, expect, test } from 'vitest';
import {
  CSR,
  LANDING,
  PAGE,
  PTE,
  pte,
  STATUS,
  STCE,
  SUPERVISOR,
  USER,
} from '../../conformance/generator/board';
import { fieldOf } from '../../conformance/generator/compare';
import { AMO, atomic, LR, op, SC } from '../../conformance/generator/encode';
import { buildProgram } from '../../conformance/generator/program';
import { u64 } from '../../conformance/generator/random';
import { runBatchHere } from '../../conformance/generator/run-batch';
import { ENGINES } from '../../conformance/run-here';

const [A0, A1, A2] = [10, 11, 12];
const MIN = -(2n ** 63n);
const INTERRUPT = 1n << 63n;

const ARITHMETIC = [
  ['div', 7, 0, -1],
  ['div', MIN, -1, MIN],
  ['div', -7, 2, -3],
  ['rem', -7, 0, -7],
  ['rem', MIN, -1, 0],
  ['divw', 2 ** 31, -1, -(2 ** 31)],
  ['divuw', 2 ** 32 - 2, 1, -2],
  ['remuw', 2 ** 31, 2 ** 32, -(2 ** 31)],
  ['mulh', MIN, MIN, 2n ** 62n],
  ['mulhu', -1, -1, -2],
  ['mulhsu', -1, -1, -1],
  ['sll', 1, 127, MIN],
  ['sraw', 2 ** 31, 33, -(2 ** 30)],
  ['srlw', -1, 32, -1],
  ['sltu', 1, -1, 1],
];

describe.each(Object.keys(ENGINES))('%s', (engine) => {
  /** Runs cases, and gives a reader of each one's final registers. */
  function run(...cases) {
    const make = (_, { slot, index }) => cases[index](slot);
    const [{ records }] = runBatchHere([buildProgram(0, make, cases.length)], engine).results;
    return cases.map((_, index) => (field) => fieldOf(records, index, field));
  }

  test('arithmetic at its edges', () => {
    const after = run(
      ...ARITHMETIC.map(([name, x11, x12]) => () => ({
        code: [op[name](A0, A1, A2)],
        state: { x11, x12 },
      })),
    );
    expect(after.map((read) => read('x10'))).toEqual(ARITHMETIC.map((row) => u64(row[3])));
  });

  test('sret goes where SPP says and clears it, so that a second one drops to U-mode', () => {
    const [read] = run(() => ({
      code: [
        op.auipc(A0, 0),
        op.addi(A0, A0, 16),
        op.csrw(CSR.sepc, A0),
        op.sret,
        op.csrw(CSR.sepc, A1),
        op.sret,
      ],
      mode: SUPERVISOR,
      state: { mstatus: STATUS.SPP | STATUS.SPIE, x11: LANDING },
    }));
    expect(read('mcause')).toBe(8n);
    expect(read('mstatus') & (STATUS.SPP | STATUS.SPIE | STATUS.SIE)).toBe(
      STATUS.SPIE | STATUS.SIE,
    );
  });

  test('a privileged instruction in U-mode traps with its own bits in stval', () => {
    const [read] = run(() => ({
      code: [op.csrr(9, CSR.sstatus)],
      mode: USER,
      state: { medeleg: 4 },
    }));
    expect([read('scause'), read('stval')]).toEqual([2n, 0x100024f3n]);
  });

  test('a tick is taken before an external interrupt, as on QEMU', () => {
    const [read] = run(() => ({
      code: [],
      mode: USER,
      state: { mip: 0x220, mie: 0x220, mideleg: 0x220 },
    }));
    expect(read('scause')).toBe(INTERRUPT | 5n);
  });

  test('turning Sstc on takes the timer bit of mip from software', () => {
    const [read] = run(() => ({
      code: [op.csrw(CSR.menvcfg, A1)],
      state: { mip: 0x22, x11: STCE },
    }));
    expect(read('mip')).toBe(2n);
  });

  test('sc succeeds once after lr, and a misaligned AMO traps', () => {
    const [paired, misaligned] = run(
      ({ data }) => ({
        code: [atomic(LR, 8, 0, A1, 0), atomic(SC, 8, A0, A1, 9), atomic(SC, 8, A2, A1, 0)],
        state: { x9: 77, x11: data },
        watch: [data],
      }),
      ({ data }) => ({ code: [atomic(AMO.add, 4, A0, A1, 0)], state: { x11: data + 2 } }),
    );
    expect(['x10', 'x12', 'watch0'].map(paired)).toEqual([0n, 1n, 77n]);
    expect(misaligned('mcause')).toBe(6n);
  });

  test('a store into an unmapped second page faults there, and leaves the first as it was', () => {
    const [read] = run((slot) => {
      const [leaves, middle, root] = slot.tables;
      slot.poke(root, pte(middle, PTE.V));
      slot.poke(middle, pte(leaves, PTE.V));
      slot.poke(leaves, pte(slot.data, PTE.V | PTE.R | PTE.W));
      slot.poke(slot.data + PAGE - 8, 5);
      const state = { satp: slot.satp, x10: -1, x11: PAGE - 4 };
      return { code: [op.sd(A0, A1, 0)], mode: SUPERVISOR, state, watch: [slot.data + PAGE - 8] };
    });
    expect(['mcause', 'mtval', 'watch0'].map(read)).toEqual([15n, BigInt(PAGE), 5n]);
  });
});
