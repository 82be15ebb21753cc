import { spawn } from 'node:child_process';
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test, vi } from 'vitest';
import { applySettings, decodeSource } from '../../../../../src-main/lab/build/sources';
import { buildKernel } from '../../../../../src-main/lab/build/toolchain';
import { temporaryFolder } from '../../../../support/app';
import { BUILD_CACHE, buildSources, kernelSources } from '../../../../support/kernels';
import { GCC, testWith } from '../../../../support/tools';
import { CHINESE, SAVED_FORMS } from '../sources/saved-forms';
import { tinyKernel } from './tiny-kernel';

vi.mock('node:child_process', { spy: true });

describe.each([
  ['clang', test],
  ['gcc', testWith(GCC)],
])('%s', (compiler, test) => {
  const build = (changes, cacheDir = BUILD_CACHE) =>
    buildKernel(tinyKernel(changes), { compiler, cacheDir });

  async function firstError(changes) {
    const { report, elf } = await build(changes);
    expect([report.ok, elf]).toEqual([false, null]);
    return report.diagnostics.find(({ severity }) => severity === 'error');
  }

  test('a rebuild runs only the tools that an edit calls for', async () => {
    const cacheDir = temporaryFolder();
    async function made(changes) {
      spawn.mockClear();
      expect((await build(changes, cacheDir)).report).toMatchObject({ ok: true, compiler });
      return spawn.mock.calls.map(([, args]) => args[args.indexOf('-o') + 1]);
    }
    expect(await made({})).toContain('build/os/entry.o');
    expect(await made({})).toEqual([]);
    expect(await made({ 'os/other.c': 'int other = 2;' })).toEqual([
      'build/os/other.o',
      'build/kernel',
    ]);
    expect(await made({ 'os/inner.h': '#define VALUE 2' })).toEqual([
      'build/os/main.o',
      'build/kernel',
    ]);
    expect(await made({ 'os/kernel.ld': `${tinyKernel().get('os/kernel.ld')} ` })).toEqual([
      'build/kernel',
    ]);
    expect(readdirSync(cacheDir).filter((name) => name.length !== 64)).toEqual([]);
  });

  test('no edit goes unnoticed, whichever way a file is reached', async () => {
    const outside = join(temporaryFolder(), 'outside.h');
    const hasText = async (changes, text) => Buffer.from((await build(changes)).elf).includes(text);
    const user = (include) => `#include ${include}\nconst char *text = TEXT;`;
    const define = (text) => `#define TEXT "${text}"`;
    const hidden = { 'os/drivers/a.c': user('"text.h"'), 'os/text.h': define('hidden') };
    expect(await hasText(hidden, 'hidden')).toBe(true);

    for (const text of ['first text', 'second text']) {
      writeFileSync(outside, define(text));
      for (const changes of [
        { 'os/other.c': user(`"${outside}"`) },
        { 'os/other.c': user('"my $ #.h"'), 'os/my $ #.h': define(text) },
        { 'os/other.S': '.incbin "os/data.bin"\n', 'os/data.bin': text },
        { ...hidden, 'os/drivers/text.h': define(text) },
      ]) {
        expect(await hasText(changes, text), Object.keys(changes).join()).toBe(true);
      }
    }
  });

  test('the ELF is the same wherever it is built, and names files from os/', async () => {
    const folders = [temporaryFolder(), join(temporaryFolder(), '缓存 cache')];
    const [first, second] = await Promise.all(folders.map((folder) => build({}, folder)));
    expect(Buffer.compare(second.elf, first.elf)).toBe(0);
    expect(Buffer.from(first.elf).includes(folders[0])).toBe(false);
    expect(Buffer.from(first.elf).includes('\0os/main.c\0')).toBe(true);
  });

  test('builds that share a cache agree, and a damaged entry is made again', async () => {
    const cacheDir = temporaryFolder();
    const [first, second] = await Promise.all([build({}, cacheDir), build({}, cacheDir)]);
    expect(second).toEqual(first);
    readdirSync(cacheDir).forEach((name, index) => {
      const bytes = readFileSync(join(cacheDir, name));
      bytes[bytes.length >> 1] ^= 1;
      writeFileSync(join(cacheDir, name), index % 2 ? bytes : '');
    });
    expect(await build({}, cacheDir)).toEqual(first);
  });

  test('every saved form of the kernel gives the same ELF, stress settings and all', async () => {
    const clean = await kernelSources('solution');
    const elves = [];
    for (const save of Object.values(SAVED_FORMS)) {
      const saved = [...clean].map(([path, bytes]) => {
        const comment = path.endsWith('.ld') ? `/* ${CHINESE} */` : `// ${CHINESE}`;
        return [path, save(`${comment}\n${decodeSource(bytes).text}`)];
      });
      const sources = applySettings(new Map(saved), { preset: 'stress' });
      elves.push(Buffer.from(await buildSources(sources, { compiler })));
    }
    expect(elves.map((elf) => elf.equals(elves[0]))).not.toContain(false);
  });

  test('errors name their file and line', async () => {
    expect(await firstError({ 'os/other.c': '\nint f(void) { return missing; }' })).toMatchObject({
      file: 'os/other.c',
      line: 2,
      column: 22,
      message: expect.stringContaining('missing'),
    });
    expect(await firstError({ 'os/inner.h': '\n\n#include "gone.h"' })).toMatchObject({
      file: 'os/inner.h',
      line: 3,
    });
    expect(await firstError({ 'os/more.S': 'nop\nfrobnicate a0\n' })).toMatchObject({
      file: 'os/more.S',
      line: 2,
    });
    expect(await firstError({ 'os/other.c': '\nvoid f(void) { asm("bogus"); }' })).toMatchObject({
      file: 'os/other.c',
      line: 2,
    });
    expect(await firstError({ 'os/我的 file.c': '\nint x = ;' })).toMatchObject({
      file: 'os/我的 file.c',
      line: 2,
    });
  });

  test('errors from the linker name their file and line', async () => {
    const calls = 'void yeild(void);\nvoid f(void) { yeild(); }';
    expect(await firstError({ 'os/other.c': calls })).toMatchObject({
      file: 'os/other.c',
      line: 2,
      message: expect.stringMatching(/^undefined.*yeild/),
    });
    expect(await firstError({ 'os/twice.c': 'int other = 3;' })).toMatchObject({
      file: expect.stringMatching(/^os\/(other|twice)\.c$/),
      message: expect.stringMatching(/^(multiple definition|duplicate symbol).*other/),
    });
    expect(await firstError({ 'os/kernel.ld': 'SECTIONS {\n . = ) ;\n}' })).toMatchObject({
      file: 'os/kernel.ld',
      line: 2,
    });
  });

  test('a warning fails under GCC, as in the course, and is still shown from the cache', async () => {
    const changes = { 'os/other.c': 'int f(int a) { if (a = 1) return 2; return 3; }' };
    const severity = compiler === 'gcc' ? 'error' : 'warning';
    for (const { report } of [await build(changes), await build(changes)]) {
      expect(report.ok).toBe(compiler === 'clang');
      expect(report.diagnostics[0]).toMatchObject({ severity, file: 'os/other.c', line: 1 });
    }
  });

  test('the freestanding headers agree with the machine', async () => {
    const headers = 'stdalign stdarg stdatomic stdbool stddef stdint stdnoreturn limits'.split(' ');
    const { report } = await build({
      'os/other.c': `${headers.map((name) => `#include <${name}.h>\n`).join('')}
        struct s { char c; alignas(16) int64_t n; };
        _Static_assert(offsetof(struct s, n) == 16 && sizeof(uintptr_t) == 8 && true, "");
        _Static_assert(UINT32_MAX == UINT_MAX && INT64_MIN == LONG_MIN && CHAR_MAX == 255, "");
        _Static_assert(UINT64_C(1) << 63 > LLONG_MAX && sizeof(int16_t) == 2, "");
        atomic_int count;
        int f(int n, ...) {
          va_list args; va_start(args, n); n = va_arg(args, int); va_end(args);
          atomic_compare_exchange_strong(&count, &n, 1);
          return atomic_fetch_add_explicit(&count, n, memory_order_relaxed) + atomic_load(&count);
        }`,
    });
    expect(report).toMatchObject({ ok: true, diagnostics: [] });
  });

  test('it builds the flat os/ only, with a C file and an assembly file of one name', async () => {
    const { report } = await build({
      'os/other.S': '.globl twin\ntwin: ret\n',
      'os/old/main.c': 'not C',
      Makefile: '$(error make must not run)',
    });
    expect(report).toMatchObject({ ok: true, diagnostics: [] });
  });
});

test('clang takes an unnamed parameter, and finds the memset that it calls unasked', async () => {
  const sources = tinyKernel({
    'os/other.c': `struct big { long n[500]; };
      void clear(struct big *p, int) { *p = (struct big){0}; }`,
  });
  const { report } = await buildKernel(sources, { compiler: 'clang', cacheDir: BUILD_CACHE });
  expect(report).toMatchObject({ ok: true, diagnostics: [] });
});
