import fc from 'fast-check';
import { beforeAll, expect, test } from 'vitest';
import { MAX_ELF_BYTES, readElf } from '../../../emulator/image/elf';
import { KernelFile } from '../../../emulator/probe/layout/kernel-file';
import { InputError } from '../../../src-shared/input-error';
import { buildGuest } from '../../guests/build';
import { buildStage } from '../../support/kernels';
import { buildProgram, run } from '../simulation/running';

let kernel;
beforeAll(async () => {
  kernel = await buildStage('solution', { preset: 'lab' });
});

function patched(change) {
  const bytes = new Uint8Array(kernel);
  change(new DataView(bytes.buffer));
  return bytes;
}

const firstSegment = (view) => Number(view.getBigUint64(32, true));

test('a kernel linked high is loaded and entered at its physical address', async () => {
  const elf = readElf(await buildGuest('paged'));
  expect(elf.program.entry).toBe(0x80200000);
  expect(elf.program.segments[0].physicalAddress).toBe(0x80200000);
  const { address } = elf.symbols.named('swtch');
  expect(BigInt.asUintN(64, BigInt(address)) >> 20n).toBe(0xffffffff802n);
  expect(elf.toLinked(elf.toPhysical(address))).toBe(address);
});

test('a file that names no entry starts at its lowest address', () => {
  expect(readElf(patched((view) => view.setBigUint64(24, 0n, true))).program.entry).toBe(
    0x80200000,
  );
});

test('tohost is found by its symbol', async () => {
  const elf = readElf(await buildProgram('volatile u64 tohost; void start(void) { tohost = 1; }'));
  expect(elf.program.tohost).toBe(elf.symbols.named('tohost').address);
  expect(readElf(kernel).program.tohost).toBeNull();
});

test("every instruction of a function has that function's name, not a label's", () => {
  const { symbols } = readElf(kernel);
  const { address, size } = symbols.named('scheduler');
  for (let at = address; at < address + size; at += 4) {
    expect(symbols.functionAt(at).name).toBe('scheduler');
  }
  expect(symbols.variableAt(symbols.named('cpus').address + 8).name).toBe('cpus');
});

test.each([
  ['an empty file', () => new Uint8Array(), /empty/],
  ['text', () => new TextEncoder().encode('#!/bin/sh\n'), /not an ELF file/],
  ['half a header', () => kernel.subarray(0, 30), /truncated.*header/],
  ['half its code', () => kernel.subarray(0, 6000), /truncated.*segments/],
  ['all but its end', () => kernel.subarray(0, -100), /truncated.*section headers/],
  ['x86-64', () => patched((view) => view.setUint16(18, 62, true)), /x86-64, not for RISC-V/],
  ['32-bit', () => patched((view) => view.setUint8(4, 1)), /32-bit/],
  ['an object file', () => patched((view) => view.setUint16(16, 1, true)), /object file/],

  ['a huge file', () => new Uint8Array(MAX_ELF_BYTES + 1), /too large.*128 MiB/],
  [
    'a huge segment',
    () => patched((view) => view.setBigUint64(firstSegment(view) + 40, 1n << 40n, true)),
    /too large.*memory/,
  ],
])('%s is refused by name', (_, bytes, message) => {
  expect(() => readElf(bytes())).toThrow(InputError);
  expect(() => readElf(bytes())).toThrow(message);
});

/** Overwrites a few bytes of the given stretches of the kernel. */
function damage(stretches) {
  const place = fc
    .constantFrom(...stretches)
    .chain(([min, size]) => fc.integer({ min, max: min + size - 1 }));
  const byte = fc.oneof(fc.constantFrom(0, 0x7f, 0x80, 0xff), fc.nat(255));
  return fc
    .array(fc.tuple(place, byte), { minLength: 1, maxLength: 12 })
    .map((changes) =>
      patched((view) => changes.forEach(([at, value]) => view.setUint8(at, value))),
    );
}

function stretchesOf(pattern) {
  return readElf(kernel)
    .sections.filter(({ name }) => pattern.test(name))
    .map(({ bytes }) => [bytes.byteOffset - kernel.byteOffset, bytes.length]);
}

function askEverything(bytes) {
  const found = new KernelFile(readElf(bytes));
  for (let at = 0; at < 0x2400; at += 0x100) found.placeAt(0x80200000 + at);
  return { timeline: found.layout !== null, reason: found.noTimeline, locks: found.lockLayout };
}

test('damaged headers and symbols are read, or refused with an InputError', () => {
  const tableAt = Number(new DataView(kernel.buffer, kernel.byteOffset).getBigUint64(40, true));
  const stretches = [[0, 300], [tableAt, kernel.length - tableAt], ...stretchesOf(/tab$/)];
  const results = new Set();
  const property = fc.property(damage(stretches), (bytes) => {
    try {
      askEverything(bytes);
      results.add('read');
    } catch (error) {
      expect(error).toBeInstanceOf(InputError);
      results.add('refused');
    }
  });
  fc.assert(property, { seed: 1, numRuns: 120 });
  expect(results).toEqual(new Set(['read', 'refused']));
});

test('damaged DWARF throws nothing, and a lost timeline has a reason', () => {
  let lost = 0;
  const property = fc.property(damage(stretchesOf(/^\.debug_/)), (bytes) => {
    const { timeline, reason } = askEverything(bytes);
    expect(reason === null).toBe(timeline);
    lost += Number(!timeline);
  });
  fc.assert(property, { seed: 2, numRuns: 150 });
  expect(lost).toBeGreaterThan(0);
});

test('a kernel whose DWARF is ruined runs as before, without a timeline', () => {
  const [[at, size]] = stretchesOf(/^\.debug_abbrev$/);
  const ruined = run(new Uint8Array(kernel).fill(0xff, at, at + size));
  expect(ruined.summary).toMatchObject({ outcome: 'finished', passed: true });
  expect(ruined.summary.noTimeline).toMatch(/debug information cannot be read/);
  expect(ruined.text).toBe(run(kernel).text);
});
