import { mkdirSync, symlinkSync, truncateSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import {
  findKernelFolder,
  readSources,
  SOURCE_LIMITS,
  writeSources,
} from '../../../../../src-main/lab/build/sources';
import { temporaryFolder } from '../../../../support/app';
import { kernelSources } from '../../../../support/kernels';

function folderWith(...paths) {
  const folder = temporaryFolder();
  for (const path of paths) {
    mkdirSync(dirname(join(folder, path)), { recursive: true });
    writeFileSync(join(folder, path), path);
  }
  return folder;
}

test('sources come back as written, in a folder with spaces and Chinese in its name', async () => {
  const folder = join(temporaryFolder(), '操作系统 作业 1');
  const sources = await kernelSources('starter');
  await writeSources(folder, sources);
  expect(await readSources(await findKernelFolder(folder))).toEqual(sources);
});

test('the kernel is found one level down, and from its os folder', async () => {
  const folder = folderWith('lab 1/os/a.c', '__MACOSX/os/a.c', 'build/os/a.o', 'notes.txt');
  const kernel = join(folder, 'lab 1');
  expect(await findKernelFolder(folder)).toBe(kernel);
  expect(await findKernelFolder(join(kernel, 'os'))).toBe(kernel);
});

test('a kernel folder that is itself called os is found from above', async () => {
  const folder = folderWith('os/os/a.c');
  expect(await findKernelFolder(folder)).toBe(join(folder, 'os'));
});

test('what is no kernel is refused with the reason', async () => {
  const folder = folderWith('os/readme.txt');
  await expect(findKernelFolder(folder)).rejects.toThrow(/is not a kernel folder/);
  await expect(findKernelFolder(join(folder, 'os/readme.txt'))).rejects.toThrow(/is not a folder/);
  await expect(findKernelFolder(join(folder, 'gone'))).rejects.toThrow(/no such file or folder/);
  await expect(findKernelFolder(folderWith('a/os/a.c', 'b/os/a.c'))).rejects.toThrow(
    /several kernels \(a, b\)/,
  );
  await expect(readSources(temporaryFolder())).rejects.toThrow(/has no os\//);
});

test('stale build output and litter are not sources', async () => {
  const kept = ['Makefile', 'os/a.c', 'os/include/b.h'];
  const litter = ['build/kernel', 'os/a.o', 'os/a.d', 'os/._a.c', 'os/a.c~', 'os/.a.c.swp'];
  expect([...(await readSources(folderWith(...kept, ...litter))).keys()]).toEqual(kept);
});

test('links are followed within the folder only', async () => {
  const folder = folderWith('os/a.c', 'common.h');
  symlinkSync(join(folder, 'common.h'), join(folder, 'os/b.h'));
  symlinkSync(join(folder, 'gone'), join(folder, 'os/dangling.h'));
  const sources = await readSources(folder);
  expect([...sources.keys()]).toEqual(['os/a.c', 'os/b.h']);
  expect(String(sources.get('os/b.h'))).toBe('common.h');

  symlinkSync(join(folderWith('other.h'), 'other.h'), join(folder, 'os/c.h'));
  await expect(readSources(folder)).rejects.toThrow(/c\.h is a link that leads out/);
});

test('a link to its own folder is refused', async () => {
  const folder = folderWith('os/a.c');
  symlinkSync(join(folder, 'os'), join(folder, 'os/again'));
  await expect(readSources(folder)).rejects.toThrow(/links form a loop/);
});

test('a file, a total or a count over its limit is refused', async () => {
  const huge = folderWith('os/a.c');
  truncateSync(join(huge, 'os/a.c'), 2 ** 33);
  await expect(readSources(huge)).rejects.toThrow(/a\.c is larger than the limit of 4 MiB/);

  const names = (count) => Array.from({ length: count }, (_, index) => `os/${index}.c`);
  const heavy = folderWith(...names(9));
  for (const name of names(9)) truncateSync(join(heavy, name), SOURCE_LIMITS.fileBytes);
  await expect(readSources(heavy)).rejects.toThrow(/os is larger than the limit of 32 MiB/);

  const crowded = folderWith(...names(SOURCE_LIMITS.entries + 1));
  await expect(findKernelFolder(crowded)).rejects.toThrow(/more than the limit of 2000 files/);
  await expect(readSources(crowded)).rejects.toThrow(/more than the limit of 2000 files/);
});
