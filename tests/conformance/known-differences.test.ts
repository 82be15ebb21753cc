// The generator steers round these. Each is pinned on both sides, so that docs/contributors/machine.md stays true.
import { expect } from 'vitest';
import { QEMU, testWith } from '../support/tools';
import { CSR, STATUS, STCE, SUPERVISOR } from './generator/board';
import { fieldOf } from './generator/compare';
import { AMO, atomic, op } from './generator/encode';
import { buildProgram } from './generator/program';
import { runBatchHere, runBatchOnQemu } from './generator/run-batch';

const [A0, A1] = [10, 11];
const [FETCH_FAULT, ILLEGAL, LOAD_FAULT, STORE_FAULT, ECALL] = [1n, 2n, 5n, 7n, 11n];

const trap = (instruction, address, qemu, here) => ({
  code: [instruction],
  state: { x11: address },
  field: 'mcause',
  qemu,
  here,
});
const kept = (name, value, qemu, here) => ({
  code: [op.csrw(CSR[name], A1), op.csrr(A0, CSR[name])],
  state: { x11: value },
  qemu,
  here,
});

/** `field` is a0 unless named, and only the bits of `mask` count. */
const DIFFERENCES = {
  'hstatus exists': trap(op.csrr(A0, 0x600), 0, ECALL, ILLEGAL),
  'satp takes Sv48': kept('satp', 9n << 60n, 9n << 60n, 0n),
  'the boot ROM reads': trap(op.lw(A0, A1, 0), 0x1000, ECALL, LOAD_FAULT),
  'the real-time clock reads': trap(op.lw(A0, A1, 0), 0x101000, ECALL, LOAD_FAULT),
  'PCIe reads': trap(op.lw(A0, A1, 0), 0x30000000, ECALL, LOAD_FAULT),
  'an AMO on nothing faults as a load': trap(
    atomic(AMO.or, 4, A0, A1, 0),
    0,
    LOAD_FAULT,
    STORE_FAULT,
  ),
  'a misaligned load from nothing reports the aligned address': {
    ...trap(op.ld(A0, A1, 0), 3, 0n, 3n),
    field: 'mtval',
  },
  'mstatus keeps the reserved MPP': { ...kept('mstatus', 0x1000, 0x1000n, 0n), mask: 0x1800n },
  'setting no bits of a read-only CSR is no write': trap(op.csrrs(0, A1, 0xc01), 0, ECALL, ILLEGAL),
  'mret to a lower mode with no PMP entry is itself illegal': {
    ...trap(op.mret, 0, ILLEGAL, FETCH_FAULT),
    state: { pmpcfg2: 0 },
  },
  'mcounteren has 64 bits': kept('mcounteren', 1n << 40n, 1n << 40n, 0n),
  'menvcfg keeps PBMTE': kept('menvcfg', STCE >> 1n, STCE >> 1n, 0n),
  'stimecmp acts with Sstc off': {
    code: [op.csrw(CSR.stimecmp, 0)],
    field: 'mip',
    qemu: 0x20n,
    here: 0n,
  },
  'mret to a lower mode leaves MPRV set': {
    code: [],
    mode: SUPERVISOR,
    state: { mstatus: STATUS.MPRV },
    field: 'mstatus',
    mask: STATUS.MPRV,
    qemu: STATUS.MPRV,
    here: 0n,
  },
};

testWith(QEMU)("QEMU's full rv64 differs from our machine as documented", async () => {
  const cases = Object.entries(DIFFERENCES).map(([title, difference]) => ({
    title,
    ...difference,
  }));
  const program = buildProgram(0, (_, { index }) => cases[index], cases.length);
  const runs = [await runBatchOnQemu([program], 'rv64'), runBatchHere([program], 'interpreter')];
  cases.forEach(({ title, field = 'x10', mask = -1n, qemu, here }, index) => {
    const seen = runs.map(({ results }) => fieldOf(results[0].records, index, field) & mask);
    expect.soft(seen, title).toEqual([qemu, here]);
  });
});
