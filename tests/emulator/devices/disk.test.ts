import { describe, expect, test } from 'vitest';
import { readElf } from '../../../emulator/image/elf';
import { Machine } from '../../../emulator/machine/machine';
import { buildGuest } from '../../guests/build';
import { diskImage } from '../../guests/disk/image';
import { FAST_PATHS, REFERENCE, runTo } from '../machine/bare-machine';

const END = 1e9;

async function boot(defines, { virtio, ...options } = {}) {
  const elf = readElf(await buildGuest('disk', { defines }));
  const disk = { image: diskImage(), virtio };
  const settings = { cpus: 2, seed: 1, engine: 'jit', skip: true };
  const machine = new Machine({ program: elf.program, disk, ...settings, ...options });
  const seen = { text: '', notices: [] };
  machine.observe({
    printed: (_, byte) => (seen.text += String.fromCharCode(byte)),
    notice: (_, { message }) => seen.notices.push(message.code),
  });
  return { elf, disk, machine, seen };
}

async function run(defines, options) {
  const { machine, seen, disk } = await boot(defines, options);
  runTo(machine, END);
  return { ...seen, time: machine.time, disk };
}

describe.each([1, 2])('a driver for version %i', (VERSION) => {
  test('gets its version, whether or not it asks, and its writes never reach the image', async () => {
    const { text, notices, disk } = await run({ VERSION });
    expect(text).toMatch(new RegExp(`^version ${VERSION}\ncapacity 16\n`));
    expect(text).toContain('flush 0\npast the end 1\npart of a sector 1\nunknown 2\n');
    expect(notices).toEqual([
      'machine.pastEndOfDisk',
      'machine.partOfSector',
      'machine.unknownRequest',
    ]);
    expect(disk.image).toEqual(diskImage());
    const silent = await run({ VERSION, CHECKS_VERSION: 0 });
    expect(`version ${VERSION}\n${silent.text}`).toBe(text);
  });

  test('runs just as it does when that version is forced, and gives up on the other', async () => {
    expect((await run({ VERSION }, { virtio: VERSION })).time).toBe((await run({ VERSION })).time);
    const other = 3 - VERSION;
    expect((await run({ VERSION }, { virtio: other })).text).toBe(`version ${other}\nno disk\n`);
  });
});

test('a driver that finds no disk is noticed', async () => {
  const { text, notices } = await run({ VERSION: 1 }, { disk: undefined });
  expect([text, notices]).toEqual(['version 1\nno disk\n', ['machine.noDisk']]);
});

test('a read from the disk replaces translated code, and ends the wait of another hart', async () => {
  const expected = await run({ SECOND_HART: 1 }, REFERENCE);
  expect(expected.text).toMatch(/code 500\ncode 1000\n.*\narrived at \d+\n$/);
  for (const [name, options] of Object.entries(FAST_PATHS)) {
    expect(await run({ SECOND_HART: 1 }, options), name).toEqual(expected);
  }
});

test('a watch sees what the disk writes to memory', async () => {
  const { elf, machine, disk } = await boot({ SECOND_HART: 1, ROUNDS: 0 });
  const values = [];
  machine.watchStores(elf.symbols.named('awaited').address, 8, (_, { after }) =>
    values.push(after),
  );
  runTo(machine, END);
  expect(values).toEqual([disk.image.readBigUInt64LE(15 * 512)]);
});

test('rewinding across disk writes equals a straight run', async () => {
  const straight = await run({ SECOND_HART: 1 });
  const { machine, seen } = await boot({ SECOND_HART: 1 });
  // The first is before the driver has chosen a version, and most fall among the writes.
  const marks = Array.from({ length: 12 }, (_, index) => {
    runTo(machine, (straight.time * index) / 12);
    return { snapshot: machine.snapshot(), text: seen.text };
  });
  for (const { snapshot, text } of marks.reverse()) {
    machine.restore(snapshot);
    seen.text = text;
    runTo(machine, END);
    expect([seen.text, machine.time]).toEqual([straight.text, straight.time]);
  }
});
