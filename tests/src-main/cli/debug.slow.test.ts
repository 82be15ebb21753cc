import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { createInterface } from 'node:readline';
import { beforeAll, expect, test } from 'vitest';
import { lineOf } from '../../emulator/debug/debugging';
import { cli, outputOf, spawnCli, temporaryFolder } from '../../support/app';
import { GDB, runGdb } from '../../support/gdb';
import { testWith } from '../../support/tools';

const FLAGS = ['--stress', '--compiler', 'clang'];
const folder = join(temporaryFolder(), 'kernel');
beforeAll(() => cli(['new', folder, '--stage', 'solution']));

/** gdb is given no file, so it must learn the kernel's from the stub. */
async function debugWith(commands) {
  const child = spawnCli(['debug', folder, '--port', '0', ...FLAGS]);
  const ended = outputOf(child);
  try {
    const [first] = await once(createInterface(child.stderr), 'line');
    const port = /port (\d+)/.exec(first)[1];
    const gdb = await runGdb([`target remote 127.0.0.1:${port}`, ...commands], { cwd: folder });
    // Commands print what the test needs after an @.
    return { ...(await ended), gdb, marked: gdb.stdout.match(/(?<=^@).*/gm) };
  } finally {
    child.kill();
  }
}

const mark = (format, ...values) => `printf "@${format}\\n", ${values.join(', ')}`;

testWith(GDB)(
  'gdb drives four CPUs forwards and backwards, and the run stays the same',
  async () => {
    const line = lineOf(readFileSync(join(folder, 'os/trap.c'), 'utf8'), 'yield();');
    const here = mark('%d %lx %lx %lx', '$_thread', '$pc', '$sp', '$sepc');
    const { gdb, marked, stdout, code } = await debugWith([
      ...['break *0x80200000', 'continue', mark('%lx', '$pc'), 'delete'],
      ...[
        `break trap.c:${line}`,
        'ignore $bpnum 30',
        'continue',
        here,
        'info threads',
        'backtrace',
      ],
      ...[
        'continue',
        here,
        'continue',
        'reverse-continue',
        here,
        'reverse-continue',
        here,
        'delete',
      ],
      ...['stepi 5', 'reverse-stepi 5', here],
      ...['thread 3', here, 'stepi', 'info threads', 'reverse-stepi', here],
      ...['break curr_proc', 'continue', 'delete', here, 'next', 'reverse-next', here],
      ...['watch count', 'continue', mark('%d', 'count'), 'reverse-continue', mark('%d', 'count')],
      ...['delete', 'detach'],
    ]);
    expect(gdb.stderr).not.toMatch(/error|cannot/i);
    expect(gdb.stdout).not.toContain('SIGTRAP');
    const [entry, first, second, ...rest] = marked;
    expect(entry).toBe('80200000');
    expect(second).not.toBe(first);
    expect(rest.slice(0, 3)).toEqual([second, first, first]);
    expect(rest[4]).toBe(rest[3]);
    expect(rest[6]).toBe(rest[5]);
    expect(rest[7] - rest[8]).toBe(1);
    expect(new Set(gdb.stdout.match(/hart \d, CPU \d/g)).size).toBe(4);
    expect(gdb.stdout).toMatch(/#1 .* in kernel_trap_entry/);

    expect(code).toBe(0);
    expect(stdout).toBe((await cli(['run', folder, ...FLAGS])).stdout);
  },
);

testWith(GDB)('writes through gdb change what the kernel does', async () => {
  const { stdout, marked } = await debugWith([
    ...['break worker', 'continue', 'delete', 'set var count = 7000000', 'set $sscratch = 5'],
    ...['set $ft0 = 1.5', 'stepi', mark('%d %g', '$sscratch', '$ft0'), 'continue', 'kill'],
  ]);
  expect(marked).toEqual(['5 1.5']);
  expect(stdout).toContain('7150000');
});

test('--elf does not replace a file that is no kernel', async () => {
  const path = join(folder, 'notes.txt');
  writeFileSync(path, 'mine');
  expect((await cli(['debug', folder, '--port', '0', '--elf', path, ...FLAGS])).code).toBe(2);
  expect(readFileSync(path, 'utf8')).toBe('mine');
});
