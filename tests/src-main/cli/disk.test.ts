import { readFileSync, truncateSync } from 'node:fs';
import { gzipSync } from 'node:zlib';
import { expect, test } from 'vitest';
import { MAX_DISK_BYTES } from '../../../emulator/devices/disk';
import { chosenDisk } from '../../../src-main/lab/runs/disk-image';
import { buildGuest } from '../../guests/build';
import { diskImage } from '../../guests/disk/image';
import { cliJson } from '../../support/app';
import { fileWith } from '../fixtures';

test('run and stress take a disk, whose file stays as it is', async () => {
  const [elf, disk] = [fileWith(await buildGuest('disk')), fileWith(diskImage(), 'disk.img')];
  const { json } = await cliJson(['run', elf, '--disk', disk]);
  expect(json.console).toMatch(/^version 2\ncapacity 16\n[^]*rewritten/);
  expect(json.findings.map(({ kind }) => kind)).toEqual(['bad-disk-request']);
  expect(readFileSync(disk)).toEqual(diskImage());

  const kindsWith = async (...flags) =>
    (await cliJson(['stress', elf, '--runs', '2', '--disk', disk, ...flags])).json.runs.map(
      ({ findings }) => findings.map(({ kind }) => kind),
    );
  expect(await kindsWith()).toEqual([['bad-disk-request'], ['bad-disk-request']]);
  expect(await kindsWith('--virtio', '1')).toEqual([[], []]);
});

test('a damaged or oversized image is refused with its cause', async () => {
  const refusalOf = (disk) => chosenDisk({ disk }).catch((error) => error.coded);
  for (const [bytes, code] of [
    ['', 'runs.diskEmpty'],
    [diskImage().subarray(0, 1000), 'runs.diskCutShort'],
    [gzipSync(diskImage()), 'runs.diskNotRaw'],
  ]) {
    expect((await refusalOf(fileWith(bytes))).code).toBe(code);
  }
  const huge = fileWith('');
  truncateSync(huge, MAX_DISK_BYTES + 512);
  await expect(chosenDisk({ disk: huge })).rejects.toThrow('256 MiB');
});
