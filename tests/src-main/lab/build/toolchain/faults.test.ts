import { spawnSync } from 'node:child_process';
import {
  existsSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  statSync,
  utimesSync,
  writeFileSync,
} from 'node:fs';
import { delimiter, join } from 'node:path';
import { afterEach, expect, test, vi } from 'vitest';
import { buildKernel, gccInstalled } from '../../../../../src-main/lab/build/toolchain';
import { temporaryFolder } from '../../../../support/app';
import { BUILD_CACHE } from '../../../../support/kernels';
import { GCC, testWith } from '../../../../support/tools';
import { tinyKernel } from './tiny-kernel';

afterEach(() => vi.unstubAllEnvs());

/** Puts a shell script on PATH in GCC's place, and returns its folder. */
function pretendGcc(script) {
  const folder = temporaryFolder();
  for (const name of [GCC, 'riscv64-unknown-elf-ld']) {
    writeFileSync(join(folder, name), `#!/bin/sh\ncd "${folder}"\n${script}\n`, { mode: 0o755 });
  }
  vi.stubEnv('PATH', folder + delimiter + process.env.PATH);
  return folder;
}

const build = (options) =>
  buildKernel(tinyKernel(), { compiler: 'auto', cacheDir: temporaryFolder(), ...options });

test('without GCC, the bundled clang builds, and asking for GCC says what is missing', async () => {
  vi.stubEnv('PATH', temporaryFolder());
  expect(gccInstalled()).toBe(false);
  const { report } = await build({ cacheDir: BUILD_CACHE });
  expect(report).toMatchObject({ ok: true, compiler: 'clang' });
  await expect(build({ compiler: 'gcc' })).rejects.toThrow(`${GCC} is not on PATH`);
});

testWith('sh', 'ps')('a compiler that hangs is stopped with its helpers, and named', async () => {
  const folder = pretendGcc('sleep 600 & echo $! >> helpers; sleep 600');
  // The time runs out once a helper has started, however long the host takes over that.
  vi.useFakeTimers({ toFake: ['setTimeout'] });
  const building = build({ timeoutSeconds: 0.2 });
  while (!statSync(join(folder, 'helpers'), { throwIfNoEntry: false })?.size)
    await new Promise(setImmediate);
  vi.advanceTimersByTime(200);
  vi.useRealTimers();
  const { report } = await building;
  expect(report.ok).toBe(false);
  // Either file may be the first whose compiler starts.
  expect(report.diagnostics[0].message).toMatch(
    /gcc was stopped after 0.2 s on os\/(main|other)\.c/,
  );
  const helpers = readFileSync(join(folder, 'helpers'), 'utf8').match(/\d+/g);
  const isRunning = (pid) => /^[^Z]/.test(spawnSync('ps', ['-o', 'stat=', '-p', pid]).stdout);
  await vi.waitUntil(() => !helpers.some(isRunning), 30_000);
});

testWith('sh')('a cancelled build rejects, and leaves nothing behind', async () => {
  const folder = pretendGcc('touch started; sleep 60');
  const [cancel, cacheDir] = [new AbortController(), temporaryFolder()];
  const building = build({ signal: cancel.signal, cacheDir });
  await vi.waitUntil(() => existsSync(join(folder, 'started')), 30_000);
  cancel.abort(new Error('enough'));
  await expect(building).rejects.toThrow('enough');
  expect(readdirSync(cacheDir)).toEqual([]);
});

testWith('sh')('a compiler that dies, is silent or floods still yields an error', async () => {
  const cases = [
    ['kill -KILL $$', /ended by SIGKILL/],
    ['exit 1', /gcc failed without saying why/],
    ['yes "os/main.c:1:1: error: again" | head -n 500000; exit 1', /^again$/],
  ];
  for (const [script, message] of cases) {
    pretendGcc(script);
    const { report } = await build();
    expect(report.diagnostics[0]).toMatchObject({ message: expect.stringMatching(message) });
    expect(report.log.length).toBeLessThan(2 ** 20);
  }
});

testWith('sh')('a full disk is not blamed on the code', async () => {
  pretendGcc('echo "os/main.c:2:1: fatal error: writing output: No space left on device"; exit 1');
  await expect(build()).rejects.toThrow(/Cannot build in .*: the disk is full/);
});

test('a cache that cannot be made, or a missing linker script, is named', async () => {
  const file = join(temporaryFolder(), 'file');
  writeFileSync(file, '');
  await expect(build({ cacheDir: join(file, 'cache') })).rejects.toThrow(/is not a folder/);

  const sources = tinyKernel();
  sources.delete('os/kernel.ld');
  await expect(buildKernel(sources, { compiler: 'auto', cacheDir: BUILD_CACHE })).rejects.toThrow(
    /linker script, os\/kernel\.ld/,
  );
});

test('a full cache sheds its oldest entries and abandoned scratch folders', async () => {
  const cacheDir = temporaryFolder();
  const entries = Array.from({ length: 1000 }, (_, index) => String(index).padStart(64, '0'));
  for (const name of [...entries, 'not ours']) writeFileSync(join(cacheDir, name), '');
  for (const name of ['scratch-old', 'scratch-busy']) mkdirSync(join(cacheDir, name));
  for (const name of [entries[999], 'not ours', 'scratch-old'])
    utimesSync(join(cacheDir, name), 1, 1);

  await build({ cacheDir });
  const left = readdirSync(cacheDir);
  expect(left.filter((name) => name.length !== 64).sort()).toEqual(['not ours', 'scratch-busy']);
  expect(left).toHaveLength(502);
  expect(left).not.toContain(entries[999]);
});
