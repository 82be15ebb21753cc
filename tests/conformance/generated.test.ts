import { expect, test } from 'vitest';
import { decode, OPCODES } from '../../emulator/cpu/decode';
import { QEMU, testWith } from '../support/tools';
import { floatArithmetic } from './cases/float';
import { access } from './cases/memory';
import { CSR, MACHINE } from './generator/board';
import { differences, fieldOf, firstDifference } from './generator/compare';
import { op } from './generator/encode';
import { everyCsrNumber, floatingPointEncodings } from './generator/exhaustive';
import { generateProgram } from './generator/generate';
import { FIELDS } from './generator/harness';
import { buildProgram } from './generator/program';
import { runBatchHere } from './generator/run-batch';

const quickSet = Array.from({ length: 80 }, (_, seed) => generateProgram(seed));
const instructions = quickSet.flatMap(({ cases }) => cases.flatMap(({ code }) => code.map(decode)));

testWith(QEMU)('seeded programs leave the same state as on QEMU, on both engines', async () => {
  expect(await differences(quickSet)).toEqual([]);
});

testWith(QEMU)('the same CSRs exist as on QEMU', async () => {
  expect(await differences(everyCsrNumber(), ['interpreter'])).toEqual([]);
});

testWith(QEMU)('the same floating-point encodings exist as on QEMU', async () => {
  expect(await differences(floatingPointEncodings(), ['interpreter'])).toEqual([]);
});

testWith(QEMU)('floating point gives the bits and the flags that QEMU gives', async () => {
  const programs = Array.from({ length: 200 }, (_, seed) => buildProgram(seed, floatArithmetic));
  expect(await differences(programs, ['interpreter'])).toEqual([]);
});

testWith(QEMU)('locked PMP entries bind M-mode and cannot be changed, as on QEMU', async () => {
  const LOCKED_READ_ONLY_RANGE = 0x89;
  const program = buildProgram(0, (random, { slot, index }) => ({
    title: 'locked entry',
    code: [op.csrw(CSR.pmpaddr0 + (index % 3), 9), op.csrw(CSR.pmpcfg0, 0), access(random, 8)],
    mode: MACHINE,
    state: {
      pmpaddr0: (slot.data + 64) / 4,
      pmpaddr1: (slot.data + 128) / 4,
      pmpcfg0: LOCKED_READ_ONLY_RANGE << 8,
      x8: slot.data + random.pick([56, 64, 120, 128]),
      x9: 16,
    },
  }));
  expect(await differences([program])).toEqual([]);
});

test("the programs hold every instruction in the emulator's table", () => {
  const used = new Set(instructions.map(({ opcode }) => opcode.name));
  expect(OPCODES.map(({ name }) => name).filter((name) => !used.has(name))).toEqual([]);
});

test('the programs hold every quadrant and funct3 of the compressed encodings', () => {
  const parcels = instructions.filter(({ length }) => length === 2);
  expect(new Set(parcels.map(({ encoding }) => encoding & 0xe003)).size).toBe(3 * 8);
});

test('the programs meet every exception and every interrupt that a hart can raise itself', () => {
  const { results } = runBatchHere(quickSet, 'interpreter');
  const causes = results.flatMap(({ records }, n) =>
    [...quickSet[n].cases.keys()].map((index) => fieldOf(records, index, 'mcause')),
  );
  const exceptions = [1n, 2n, 3n, 4n, 5n, 6n, 7n, 8n, 9n, 11n, 12n, 13n, 15n];
  const interrupts = [1n, 3n, 5n, 7n, 9n].map((code) => (1n << 63n) | code);
  expect(new Set(causes)).toEqual(new Set([...exceptions, ...interrupts]));
});

test('a difference names the instruction, its operands and both values', () => {
  const division = { title: 'division', code: [op.div(10, 11, 12)], state: { x11: 42, x12: 6 } };
  const program = buildProgram(0, () => division, 1);
  const [ours] = runBatchHere([program], 'interpreter').results;
  expect(firstDifference(program, ours, ours)).toBeNull();

  const theirs = { ...ours, records: Buffer.from(ours.records) };
  theirs.records.writeBigUInt64LE(8n, 8 * FIELDS.indexOf('x10'));
  const text = firstDifference(program, theirs, ours);
  expect(text).toContain('a0 is 0x8 on QEMU and 0x7 here');
  expect(text).toContain('a1=0x2a a2=0x6');
  expect(text).toMatch(/→ .* div a0, a1, a2/);

  const scribbled = { ...ours, memory: Buffer.from(ours.memory).fill(0x11, 8, 16) };
  expect(firstDifference(program, scribbled, ours)).toContain('0x1111111111111111 on QEMU');
});
