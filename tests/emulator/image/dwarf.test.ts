import { execFileSync } from 'node:child_process';
import { mkdtempSync, readFileSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { formatAddress } from '../../../emulator/image/address';
import { DebugInfo } from '../../../emulator/image/dwarf/debug-info';
import { readElf } from '../../../emulator/image/elf';
import { KernelFile } from '../../../emulator/probe/layout/kernel-file';
import { buildStage } from '../../support/kernels';
import { GCC, testWith } from '../../support/tools';
import { buildProgram } from '../simulation/running';

const ADDR2LINE = 'riscv64-unknown-elf-addr2line';
const OBJCOPY = 'riscv64-unknown-elf-objcopy';

const PROGRAM = `
typedef enum { UNUSED, RUNNABLE = 200, RUNNING = 3, SLEEPING } state_t;
struct context { u64 ra, sp; };
typedef struct proc {
  char name[3];
  volatile short pid;
  struct context context;
  void *const kstack;
  _Atomic state_t state;
} proc_t;
struct { int lock; proc_t slots[2][3]; } table;
static proc_t *volatile pointers[7];
volatile int sink;
void swtch(void) {}
static inline __attribute__((always_inline)) void inner(int n) {
  sink = n * n;
}
static inline __attribute__((always_inline)) void outer(int n) {
  if (n > 3) inner(n);
}
void start(void) {
  outer(sink);
  pointers[sink] = table.slots[1];
}
`;

function saved(bytes) {
  const path = join(mkdtempSync(join(tmpdir(), 'dwarf-')), 'kernel');
  writeFileSync(path, bytes);
  return path;
}

function instructionsOf(elf, name) {
  const { address, size } = elf.symbols.named(name);
  return Array.from({ length: size / 4 }, (_, index) => address + 4 * index);
}

describe.each([
  ['gcc', '-gdwarf-4'],
  ['gcc', '-gdwarf-5'],
  ['clang', '-gdwarf-4'],
  ['clang', '-gdwarf-5'],
])('%s %s', (compiler, version) => {
  const test = compiler === 'gcc' ? testWith(GCC) : testWith();
  const load = async () =>
    new KernelFile(readElf(await buildProgram(PROGRAM, { compiler, flags: [version] })));

  test('gives the layout of a process, and its tables by their type', async () => {
    const { layout, elf } = await load();
    expect(layout).toMatchObject({
      size: 40,
      name: { offset: 0, length: 3 },
      pid: { offset: 4, size: 2 },
      contextOffset: 8,
      kstackOffset: 24,
      state: { offset: 32, size: 4 },
    });
    expect(layout.states.get(200)).toEqual({ name: 'RUNNABLE', phase: 'runnable' });
    expect(layout.states.get(4)).toEqual({ name: 'SLEEPING', phase: 'sleeping' });
    const at = (name) => elf.symbols.named(name).address;
    expect(new Set(layout.tables)).toEqual(
      new Set([
        { address: at('table') + 8, length: 6, stride: 40, indirect: false },
        { address: at('pointers'), length: 7, stride: 8, indirect: true },
      ]),
    );
  });

  test('gives each inlined call with the line that makes it', async () => {
    const kernel = await load();
    const stacks = instructionsOf(kernel.elf, 'start').map((address) => kernel.placesAt(address));
    const [inner, outer, start] = stacks.findLast((places) => places.length === 3);
    expect([inner, outer, start].map((place) => place.function)).toEqual([
      'inner',
      'outer',
      'start',
    ]);
    expect([outer.line - inner.line, start.line - inner.line]).toEqual([3, 6]);
    expect(inner.file).toBe('os/main.c');
  });
});

for (const compiler of ['gcc', 'clang']) {
  testWith(GCC, ADDR2LINE)(
    `lines agree with addr2line on a kernel built by ${compiler}`,
    async () => {
      const bytes = await buildStage('solution', { compiler, preset: 'lab' });
      const { elf, sourceMap } = new KernelFile(readElf(bytes));
      const functions = ['kernel_trap', 'scheduler', 'worker', 'acquire', 'wait', 'swtch'];
      const addresses = functions.flatMap((name) => instructionsOf(elf, name));
      const theirs = execFileSync(ADDR2LINE, [
        '-s',
        '-e',
        saved(bytes),
        ...addresses.map(formatAddress),
      ])
        .toString()
        .split('\n');
      const known = addresses.flatMap((address, index) => {
        const expected = /^\S+:[1-9]\d*/.exec(theirs[index])?.[0];
        return expected ? [{ address, expected }] : [];
      });
      expect(known.length).toBeGreaterThan(300);
      const ours = known.map(({ address }) => sourceMap.placesAt(address)[0]);
      expect(ours.map(({ file, line }) => `${basename(file)}:${line}`)).toEqual(
        known.map(({ expected }) => expected),
      );
    },
  );
}

testWith(OBJCOPY)('compressed debug sections read as plain ones do', async () => {
  const bytes = await buildStage('solution', { preset: 'lab' });
  const path = saved(bytes);
  execFileSync(OBJCOPY, ['--compress-debug-sections=zlib', path]);
  const [plain, packed] = [bytes, readFileSync(path)].map((file) => new KernelFile(readElf(file)));
  expect(packed.elf.sections.some(({ compressed }) => compressed)).toBe(true);
  expect(packed.layout).toEqual(plain.layout);
  const { address } = plain.elf.symbols.named('worker');
  expect(packed.placeAt(address)).toEqual(plain.placeAt(address));
});

test('a unit of endless entries is given up on', () => {
  // One abbreviation with children, and one without; neither has an attribute.
  const abbrev = Uint8Array.of(1, 0x11, 1, 0, 0, 2, 0x24, 0, 0, 0, 0);
  const info = new Uint8Array(20e6).fill(2);
  new DataView(info.buffer).setUint32(0, info.length - 4, true);
  info.set([4, 0, 0, 0, 0, 0, 8, 1], 4);
  const debugInfo = new DebugInfo([
    { name: '.debug_info', bytes: info },
    { name: '.debug_abbrev', bytes: abbrev },
  ]);
  expect(debugInfo.attempt(() => debugInfo.variables)).toBeNull();
  expect(debugInfo.damage).toEqual({ code: 'elf.dwarfTooLarge' });
});
