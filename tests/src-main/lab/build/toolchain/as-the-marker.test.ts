import { describe, expect, test } from 'vitest';
import { findLookAlikes, mendForClang } from '../../../../../src-main/lab/build/sources';
import { buildKernel } from '../../../../../src-main/lab/build/toolchain';
import { BUILD_CACHE } from '../../../../support/kernels';
import { GCC, testWith } from '../../../../support/tools';
import { tinyKernel } from './tiny-kernel';

/** Each line is a file of its own, so that one rejection hides no other. */
const REJECTED = [
  'static void old_attempt(void) {}',
  'void f(void) { again: return; }',
  'int g(void); void f(void) { int saved; saved = g(); }',
  'int f(int a) { if (a) return 1; }',
  'int f(int a) { if (a = 1) return 2; return 3; }',
  'int f(int a) { return a & 2 == 0; }',
  'int f(int a, int b, int c) { return a || b && c; }',
  'int f(int a, int b, int c) { return a | b & c; }',
  'int f(int a, int b) { return a << b + 1; }',
  'void g(int); void f(int a, int b) { if (a) if (b) g(1); else g(2); }',
  'void f(int a) { a == 1; }',
  'void f(int a) { a + 1; }',
  'enum e { A, B }; int f(enum e x) { switch (x) { case A: return 1; } return 0; }',
  'int f(int a) { a = a++; return a; }',
  'void f(struct unknown *p) {}',
  'long *f(int *p) { return p; }',
  'char *f(const char *p) { return p; }',
  'int *f(unsigned *p) { return p; }',
  'int f(int *p) { return p == 1; }',
  'int f(int *p, long *q) { return p == q; }',
  'int f(char *p) { return (int)p; }',
  'int f(void *p) { return (int)p; }',
  'char *f(int a) { return (char *)a; }',
  'void *f(int a) { return (void *)a; }',
  'int list[1] = { 1, 2 };',
  'long f(void) { return 1 << 40; }',
  'char *f = "\\q";',
  "int f = 'ab';",
  '/* a /* b */',
  '#undef A B',
  '#define A 1\n#define A 2',
  'int\u00A0f;',
];

/** clang warns of each of these too, but GCC accepts them. */
const ACCEPTED = [
  'static inline void spare(void) {}',
  '#define HELPER static inline\nHELPER void spare(void) {}',
  'void f(void) { int count = 0; count++; }',
  'void f(int n) { int left = n; left -= 2; }',
  'static inline int spare(int a) { if (a) return 1; }',
  'int f(int a, int b) { return a + (b > 0) ? 1 : 2; }',
  'int f(int a) { if ((a == 1)) return 2; return 3; }',
  'void f(int a) { a = a; }',
  '#define __clang_major__ 1',
];

async function reportFor(lines, compiler) {
  // Each file has names of its own, for the linker.
  const files = lines.map((line, n) => [`os/case${n}.c`, line.replace(/\bf\b/, `f${n}`)]);
  const support = { 'os/support.S': '.globl g\ng: ret\n', 'os/nommu_init.c': '' };
  const sources = tinyKernel({ ...Object.fromEntries(files), ...support });
  const { report } = await buildKernel(sources, { compiler, cacheDir: BUILD_CACHE });
  const among = (items) => lines.filter((_, n) => items.some(({ file }) => file === files[n][0]));
  return { report, among };
}

test('with clang, just the lines that GCC rejects are said to be rejected', async () => {
  const { report, among } = await reportFor([...REJECTED, ...ACCEPTED], 'clang');
  expect(report.ok).toBe(true);
  expect(among(report.warnings)).toEqual(REJECTED);
  for (const n of ACCEPTED.keys()) expect(report.log).toContain(`case${REJECTED.length + n}.c`);
  expect(report.warnings.find(({ file }) => file === 'os/case0.c')).toMatchObject({
    line: 1,
    codes: {
      message: { code: 'build.rejectsWarning', params: { who: { code: 'build.markersMake' } } },
    },
  });
});

testWith(GCC)('GCC does reject those, and accepts the others', async () => {
  const { report, among } = await reportFor([...REJECTED, ...ACCEPTED], 'gcc');
  expect(among(report.diagnostics.filter(({ severity }) => severity === 'error'))).toEqual(
    REJECTED,
  );
});

describe.each([
  ['clang', test],
  ['gcc', testWith(GCC)],
])('%s', (compiler, test) => {
  const build = (changes) => buildKernel(tinyKernel(changes), { compiler, cacheDir: BUILD_CACHE });

  test('a kernel may call into os/drivers', async () => {
    const { report } = await build({
      'os/other.c': 'void driver(void); void f(void) { driver(); }',
      'os/drivers/driver.c': '#include "outer.h"\nvoid driver(void) {}',
    });
    expect(report).toMatchObject({ ok: true, diagnostics: [], warnings: [] });
  });

  for (const [file, text, code] of [
    ['os/other.c', '// 分号；\nchar *s = "好；"；', 'fullWidth'],
    ['os/other.c', '\nchar *s = “你好，世界”;', 'severalLookAlikes'],
    ['os/other.c', '\nint f(void) {\u00A0return 0; }', 'noBreakSpace'],
    ['os/other.c', '\nint\u3000a;', 'fullWidthSpace'],
    ['os/other.c', '\nint a = 3 – 1;', 'typographic'],
    ['os/other.S', '# 注释，\nmv a0，a1 # 好。\n', 'fullWidth'],
  ]) {
    test(`${JSON.stringify(text)} is named, and its fix makes it build`, async () => {
      const [first] = (await build({ [file]: text })).report.diagnostics;
      expect(first).toMatchObject({ file, line: 2, codes: { message: { code: `build.${code}` } } });

      const { line, column, found, replacement } = first.fix;
      const lines = text.split('\n');
      const [before, rest] = [
        lines[line - 1].slice(0, column - 1),
        lines[line - 1].slice(column - 1),
      ];
      expect(rest.startsWith(found)).toBe(true);
      lines[line - 1] = before + replacement + rest.slice(found.length);
      const { report } = await build({ [file]: lines.join('\n') });
      expect(report).toMatchObject({ ok: true, diagnostics: [], warnings: [] });
    });
  }

  test('a look-alike that the compiler skips is not blamed for another error', async () => {
    const { report } = await build({ 'os/other.c': '#if 0\n你好；\n#endif\nint a = b;' });
    expect(report.diagnostics.map(({ line, fix }) => [line, fix])).toEqual([[4, undefined]]);
  });
});

test('a fix leaves the text between typographic quotes as it is', () => {
  const { fix } = findLookAlikes('a.c', 'say（“你好，世界”）；').get(1);
  expect(fix).toEqual({
    line: 1,
    column: 4,
    found: '（“你好，世界”）；',
    replacement: '("你好，世界");',
  });
});

describe('the copy that clang compiles', () => {
  const mended = (text) => String(mendForClang('os/main.c', Buffer.from(text)));

  test('has one statement for a change of stacks, and every line keeps its number', () => {
    const text = mended(`{
      asm volatile("mv a1, %0" :: "r"(next(1, 2))); // where to go
      __asm__ __volatile__("mv sp, %0\\n"
          : : "r"(top));
      asm("jr a1");
      after();`);
    expect(text.match(/asm/g)).toHaveLength(1);
    expect(text).toMatch(/a1, %0.*sp, %1.*jr a1.*next\(1, 2\).*top.*: "memory", "a1"\)/);
    expect(text.split('\n')[5]).toBe('      after();');
  });

  test('is unchanged where the statements are apart, conditional, or complete', () => {
    const [set, jump] = ['asm("mv sp, %0" :: "r"(a));', 'asm("jr a1");'];
    const complete = 'asm("mv sp, %0; jr a1" :: "r"(a) : "memory");';
    for (const text of [`{ ${set} f(); ${jump}`, `{ if (a) ${set} ${jump}`, `{ ${complete}`]) {
      expect(mended(text)).toBe(text);
    }
  });

  test('starts a variable at 0 that is initialised with itself', () => {
    expect(mended('int done = done; // int a = a;\nint b = bc;')).toBe(
      'int done = 0   ; // int a = a;\nint b = bc;',
    );
  });
});
