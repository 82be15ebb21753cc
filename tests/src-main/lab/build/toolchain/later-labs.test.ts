import { spawn } from 'node:child_process';
import { describe, expect, test, vi } from 'vitest';
import { buildKernel } from '../../../../../src-main/lab/build/toolchain';
import { temporaryFolder } from '../../../../support/app';
import { BUILD_CACHE } from '../../../../support/kernels';
import { GCC, testWith } from '../../../../support/tools';
import { withPrograms, xv6Shaped } from '../folders';

vi.mock('node:child_process', { spy: true });

/** Reads an image as xv6's kernel would: the superblock, and the files in the root directory. */
function readDisk(image, { blockBytes = 1024, direct = 12 } = {}) {
  const disk = Buffer.from(image);
  const block = (number) => disk.subarray(number * blockBytes, (number + 1) * blockBytes);
  const words = (bytes, count) =>
    Array.from({ length: count }, (_, n) => bytes.readUInt32LE(4 * n));
  const [magic, size, nblocks, ninodes, nlog, , inodeStart, bitmapStart] = words(block(1), 8);
  const used = [];
  function contents(number) {
    const inode = disk.subarray(inodeStart * blockBytes + 64 * number);
    const listed = words(inode.subarray(12), direct + 1);
    const indirect = listed.pop();
    if (indirect) listed.push(...words(block(indirect), blockBytes / 4));
    used.push(...[indirect, ...listed].filter(Boolean));
    return Buffer.concat(listed.filter(Boolean).map(block)).subarray(0, inode.readUInt32LE(8));
  }
  const files = {};
  const root = contents(1);
  for (let at = 32; root.readUInt16LE(at) !== 0; at += 16) {
    files[root.toString('utf8', at + 2, at + 16).replaceAll('\0', '')] = contents(
      root.readUInt16LE(at),
    );
  }
  const marked = Array.from({ length: size }, (_, n) => n).filter(
    (n) => block(bitmapStart)[n >> 3] & (1 << (n & 7)),
  );
  const layoutBlocks = Array.from({ length: size - nblocks }, (_, n) => n);
  expect(marked).toEqual([...layoutBlocks, ...used.sort((a, b) => a - b)]);
  return { magic, size, ninodes, nlog, files };
}

/** The addresses of an ELF's loaded segments. */
function segmentStarts(elf) {
  const headers = Array.from({ length: elf.readUInt16LE(56) }, (_, n) => elf.subarray(64 + 56 * n));
  return headers.filter((it) => it.readUInt32LE(0) === 1).map((it) => it.readUInt32LE(16));
}

describe.each([
  ['clang', test],
  ['gcc', testWith(GCC)],
])('%s', (compiler, test) => {
  const build = (sources, cacheDir = BUILD_CACHE) => buildKernel(sources, { compiler, cacheDir });

  test('a later lab embeds its programs stripped, and keeps them whole for the debugger', async () => {
    const { report, elf, userPrograms } = await build(withPrograms());
    expect(report).toMatchObject({ ok: true, diagnostics: [], warnings: [] });
    expect(userPrograms.map(({ name }) => name)).toEqual(['init', 'sh']);
    const [kernel, shell] = [elf, userPrograms[1].elf].map((bytes) => Buffer.from(bytes));
    expect([kernel, shell].map((bytes) => bytes.includes('sh_calls'))).toEqual([false, true]);
    // `__FILE__` is as make gives it, and the debug information names the workspace's file.
    expect([kernel.includes('src/sh.c'), kernel.includes('user/src')]).toEqual([true, false]);
    expect(shell.includes('user/src')).toBe(true);
  });

  test('an edit to a program reaches the kernel, by running only what it must', async () => {
    const cacheDir = temporaryFolder();
    await build(withPrograms(), cacheDir);
    spawn.mockClear();
    const edit = (text) => text.replace('"sh"', '"new words"');
    const { elf } = await build(withPrograms({ 'user/src/sh.c': edit }), cacheDir);
    expect(spawn.mock.calls.map(([, args]) => args[args.indexOf('-o') + 1])).toEqual([
      'user/build/sh.o',
      'user/build/sh',
      'build/os/link_app.o',
      'build/kernel',
    ]);
    expect(Buffer.from(elf).includes('new words')).toBe(true);
  });

  test('a new system call links once it is in the list, and its absence names the caller', async () => {
    const caller = { 'user/src/new.c': 'void added(void);\nint main(void) { added(); return 0; }' };
    const [error] = (await build(withPrograms(caller))).report.diagnostics;
    expect(error).toMatchObject({ severity: 'error', file: 'user/src/new.c', line: 2 });
    const listed = { ...caller, 'user/lib/usys.pl': (text) => `${text}entry("added");` };
    expect((await build(withPrograms(listed))).userPrograms).toHaveLength(3);
  });

  test("xv6's disk holds README and the programs, whose segments each start a page", async () => {
    const { report, disk } = await build(xv6Shaped());
    expect(report).toMatchObject({ ok: true, diagnostics: [], warnings: [] });
    const { files, ...superblock } = readDisk(disk);
    expect(superblock).toEqual({ magic: 0x600df5, size: 1024, ninodes: 40, nlog: 11 });
    expect(Object.keys(files)).toEqual(['README', 'sh', 'tiny']);
    expect(String(files.README)).toBe('Read me.\n');
    expect([files.sh, files.tiny].map(segmentStarts)).toEqual([[0, 4096], [0]]);
  });

  test("the disk follows the folder's own constants, and a large file gets an indirect block", async () => {
    const README = 'A long text.\n'.repeat(5000);
    const { disk } = await build(
      xv6Shaped({
        README,
        Makefile: (text) => `${text}CFLAGS += -DBIG\n`,
        'kernel/param.h': '#define LOGSIZE 3\n#ifdef BIG\n#define FSSIZE 700\n#endif',
        'kernel/fs.h': (text) =>
          text.replace('1024', '(1 << 12)').replace('NDIRECT 12', 'NDIRECT 11'),
      }),
    );
    const { size, nlog, files } = readDisk(disk, { blockBytes: 4096, direct: 11 });
    expect([disk.length, size, nlog, String(files.README)]).toEqual([700 * 4096, 700, 4, README]);
  });
});

test.each([
  [{ README: 'x'.repeat(269 * 1024) }, 'fileTooLarge'],
  [{ 'kernel/param.h': '#define LOGSIZE 3\n#define FSSIZE 12' }, 'diskFull'],
  [{ 'kernel/param.h': '#define LOGSIZE 3\n#define FSSIZE 99999999' }, 'diskTooLarge'],
  [{ 'mkfs/mkfs.c': '#define NINODES 3' }, 'tooFewInodes'],
  [{ 'kernel/fs.h': (text) => text.replace('inum', 'number') }, 'otherDiskFormat'],
])('%#: a disk that cannot be made says why', async (changes, code) => {
  const options = { compiler: 'clang', cacheDir: BUILD_CACHE };
  const { report, elf } = await buildKernel(xv6Shaped(changes), options);
  expect([elf, report.diagnostics[0].codes.message.code]).toEqual([null, `build.${code}`]);
  expect(Boolean(report.needsMake)).toBe(code === 'otherDiskFormat');
});
