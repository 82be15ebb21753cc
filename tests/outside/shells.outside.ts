// Kernels with a shell, built from their folders by the bundled compiler.
import { existsSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { cliJson } from '../support/app';
import { diskArguments, plainConsole, runOnQemu } from '../support/qemu';
import { GCC, QEMU, testWith } from '../support/tools';
import { copyOf, make } from './make';
import { findProjects } from './projects';

const { laterLabs, xv6 } = findProjects();

/** Expects a session that ends at the prompt with no error, and returns its console. */
async function session(path, cpus, commands) {
  const input = commands.map((command) => `${command}\n`).join('');
  const args = ['run', copyOf(path), '--cpus', String(cpus)];
  const { code, json, stderr } = await cliJson(args, { input, env: { PATH: '' } });
  const errors = json.findings?.filter(({ severity }) => severity === 'error');
  expect({ code, outcome: json.outcome, errors }, stderr).toEqual({
    code: 0,
    outcome: 'idle',
    errors: [],
  });
  return plainConsole(json.console);
}

async function sessionOnQemu(elf, { prompt, commands, args }) {
  const { console, ended } = await runOnQemu(readFileSync(elf), {
    // The test programs depend on timing. On one CPU that counts instructions, a busy host is harmless.
    args: [...args, '-icount', 'shift=3,sleep=off'],
    input: commands.map((command) => ({ after: new RegExp(prompt), text: `${command}\n` })),
    until: (text) =>
      text.split(new RegExp(prompt)).length > commands.length + 1 ||
      /^(\[PANIC \d+,|panic:)/m.test(text),
    timeoutSeconds: 900,
  });
  expect(ended).toBe('matched');
  return console;
}

/** Process numbers, addresses and sizes depend on the timing and on the compiler. These do not. */
const resultsIn = (text) =>
  text.match(
    /\bOK$|FAILED|PASSED|^argv\[.*|exit with code -?\d+|^(test|read) \w+.*?:|^\d+ \d+ \d+ .*/gm,
  );

describe.each(laterLabs)('the later lab in $name', ({ path }) => {
  const commands = ['test_arg one two', 'test_malloc', 'proctest', 'pgfault'].filter((command) =>
    existsSync(join(path, 'user/src', `${command.split(' ')[0]}.c`)),
  );
  // On several CPUs `pgfault` finds no page to swap out, and the kernel panics, on QEMU too.
  const cpus = commands.includes('pgfault') ? 1 : 4;
  let ours;
  const consoleHere = () => (ours ??= session(path, cpus, commands));

  test('runs its test programs with no GCC', async () => {
    const text = await consoleHere();
    expect(text.match(/exit with code/g)).toHaveLength(commands.length);
    expect(text).toContain('argv[2] = two');
  });

  testWith(
    'make',
    'perl',
    'python3',
    GCC,
    QEMU,
  )('gives the results that QEMU gives', async () => {
    const copy = copyOf(path);
    await make(copy, 'build');
    const disk = join(copy, 'fs.img');
    writeFileSync(disk, Buffer.alloc(4 * 2 ** 20));
    const options = { prompt: 'sh >> ', commands, args: diskArguments(disk, 1) };
    const theirs = await sessionOnQemu(join(copy, 'build/kernel'), options);
    expect(resultsIn(await consoleHere())).toEqual(resultsIn(theirs));
  });
});

describe.each(xv6)('xv6 in $name', ({ path }) => {
  const commands = ['cat README > copy', 'wc copy', 'forktest', 'usertests writebig'];
  let ours;
  const consoleHere = () => (ours ??= session(path, 3, commands));

  test('runs its test programs with no GCC', async () => {
    expect(await consoleHere()).toMatch(/\d+ copy\n[^]*fork test OK[^]*ALL TESTS PASSED/);
  });

  testWith(
    'make',
    'perl',
    'gcc',
    GCC,
    QEMU,
  )('gives the results that QEMU gives', async () => {
    const copy = copyOf(path);
    await make(copy, 'kernel/kernel', 'fs.img');
    const args = ['-bios', 'none', ...diskArguments(join(copy, 'fs.img'), 2)];
    const options = { prompt: '(?<=^|\\n)\\$ ', commands, args };
    const theirs = await sessionOnQemu(join(copy, 'kernel/kernel'), options);
    expect(resultsIn(await consoleHere())).toEqual(resultsIn(theirs));
  });

  test('passes usertests -q on three CPUs', async () => {
    expect(await session(path, 3, ['usertests -q'])).toContain('ALL TESTS PASSED');
  });
});
