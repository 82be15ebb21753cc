import { closeSync, openSync, truncateSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { cliJson, outputOf, spawnCli, temporaryFolder } from '../../support/app';
import { buildStage, replaceIn } from '../../support/kernels';
import { testWith } from '../../support/tools';
import { fileWith, kernelElf, kernelFolder } from '../fixtures';

async function expectRefusal(args, cause) {
  const { code, json, stderr } = await cliJson(args);
  expect({ args, code, error: json.error }).toEqual({
    args,
    code: 2,
    error: expect.stringMatching(cause),
  });
  expect(stderr).toContain(json.error);
  expect(stderr).not.toMatch(/^\s+at .*:\d+:\d+/m);
  return json;
}

test.each([
  ['run', /missing required argument/],
  ['run x --cpus 9', /from 1 to 8/],
  ['run x --seed 1.5', /whole number/],
  ['run x --max-seconds 0', /above 0/],
  ['run x --engine qemu', /interpreter, jit/],
  ['stress x --runs 0', /from 1 to 100000/],
  ['new x --stage done', /starter, checkpoint1/],
  ['report x --hours -1', /from 0 to/],
  ['check x --fast', /unknown option/],
  ['chek', /chek.*no such file/],
])('bad arguments: %s', (line, cause) => expectRefusal(line.split(' '), cause));

test('an ELF that is cut short, foreign, 32-bit or oversized', async () => {
  const elf = Buffer.from(await buildStage('solution'));
  const patched = (offset, value) => fileWith(Buffer.from(elf).fill(value, offset, offset + 1));
  const huge = fileWith(elf);
  truncateSync(huge, 2 ** 28);
  await expectRefusal(['run', fileWith(elf.subarray(0, 5000))], /truncated|cut short/);
  await expectRefusal(['stress', patched(18, 62)], /x86-64/);
  await expectRefusal(['open', patched(4, 1), '--no-launch'], /32-bit/);
  await expectRefusal(['run', huge], /limit of 128 MiB/);
});

test('a target or an output in the wrong place', async () => {
  const elf = await kernelElf('solution');
  await expectRefusal(['run', temporaryFolder()], /not a kernel folder/);
  await expectRefusal(['check', elf], /not a folder/);
  await expectRefusal(['new', dirname(elf)], /not empty/);
  await expectRefusal(['run', elf, '--png', join(elf, 'x', 'a.png')], /Cannot write/);
  await expectRefusal(['run', elf, '--trace', elf], /would overwrite/);
});

test('a build error, with its place', async () => {
  const edit = replaceIn('os/trap.c', 'set_next_timer();', 'set_next_timer()');
  const folder = await kernelFolder('solution', { edit });
  for (const command of ['run', 'stress', 'check', 'report']) {
    const { diagnostics } = await expectRefusal(
      [command, folder, '--compiler', 'clang'],
      /not build/,
    );
    expect(diagnostics[0]).toMatchObject({ severity: 'error', file: 'os/trap.c' });
  }
});

testWith('/dev/full')('a full disk, under an export or under stdout', async () => {
  const elf = await kernelElf('solution');
  await expectRefusal(['run', elf, '--svg', '/dev/full'], /the disk is full/);
  await expectRefusal(['run', '/dev/full'], /ordinary file/);

  const full = openSync('/dev/full', 'w');
  const { code, stderr } = await outputOf(
    spawnCli(['run', elf], { stdio: ['ignore', full, 'pipe'] }),
  );
  closeSync(full);
  expect({ code, stderr }).toEqual({ code: 2, stderr: expect.stringContaining('no space left') });
});
