import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { buildGuest } from '../guests/build';
import { diskImage } from '../guests/disk/image';
import { temporaryFolder } from '../support/app';
import { diskArguments, runOnQemu, watchConsole } from '../support/qemu';
import { QEMU, testWith } from '../support/tools';
import { ENGINES, linesAfterBanner, OUR_CPU, runHere } from './run-here';

const SHUTDOWN = { kind: 'shutdown', code: 0 };

/** Expects the lines that `pick` chooses to be the same on QEMU and on each engine. */
async function expectAsOnQemu(elf, options, pick = (lines) => lines) {
  const qemu = await runOnQemu(elf, {
    ...options,
    args: ['-cpu', OUR_CPU, ...(options.args ?? [])],
  });
  expect(qemu.ended).toBe(options.until ? 'matched' : 'exit');
  const expected = pick(linesAfterBanner(qemu.console));
  for (const engine of options.engines ?? Object.keys(ENGINES)) {
    const here = runHere(elf, engine, options);
    expect(pick(linesAfterBanner(here.console)), engine).toEqual(expected);
    expect(here.halt).toEqual(options.until ? null : SHUTDOWN);
  }
  return expected;
}

testWith(QEMU)('the built-in SBI and the devices answer as OpenSBI and QEMU do', async () => {
  const lines = await expectAsOnQemu(await buildGuest('board'), { cpus: 2 });
  expect(lines.at(-1)).toBe('end of report');
});

for (const cpus of [1, 2]) {
  testWith(QEMU)(
    `a paged kernel preempts two user processes on ${cpus} CPUs as on QEMU`,
    async () => {
      const byProcess = (lines) => lines.filter((line) => !line.startsWith('[sched')).sort();
      const lines = await expectAsOnQemu(await buildGuest('paged'), { cpus }, byProcess);
      expect(lines).toContain('paging is on, at 0xffffffff80200000');
      expect(lines).toContain('pid 1: exit 249 after 4 page faults, preempted');
      expect(lines).toContain('pid 2: exit 74 after 4 page faults, preempted');
    },
  );
}

for (const VERSION of [1, 2]) {
  testWith(QEMU)(`a virtio disk of version ${VERSION} answers as on QEMU`, async () => {
    const path = join(temporaryFolder(), 'disk.img');
    writeFileSync(path, diskImage());
    const options = { disk: { image: diskImage() }, args: diskArguments(path, VERSION) };
    const lines = await expectAsOnQemu(await buildGuest('disk', { defines: { VERSION } }), options);
    expect(lines.at(-1)).toMatch(/^rewritten \d+$/);
  });
}

testWith(QEMU)('integer work under paging gives the checksums that QEMU gives', async () => {
  const elf = await buildGuest('integer', { defines: { ROUNDS: 1, PAGING: 1 } });
  expect(await expectAsOnQemu(elf, { engines: ['forced translation'] })).toHaveLength(4);
});

testWith(QEMU)('the course-shaped kernel reaps its workers on four CPUs as on QEMU', async () => {
  const defines = { FILL_MEMORY: 0, TICKS_PER_SEC: 400, SLEEP_TIME: 5, CNT_PER_THR: 2000 };
  const options = { cpus: 4, until: /init ends!/, engines: ['forced translation'] };
  const reports = (lines) =>
    lines.flatMap((line) => /init: (thread .*|init ends!)/.exec(line)?.[1] ?? []);
  const lines = await expectAsOnQemu(
    await buildGuest('course-shaped', { defines }),
    options,
    reports,
  );
  expect(lines).toHaveLength(9);
});

describe.each([0, 21])('a test program at 0x80000000 that writes %i to tohost', (code) => {
  const build = () => buildGuest('bare', { defines: { HARTS: 3, RESULT: code } });

  test.each(Object.keys(ENGINES))('starts on every hart and ends with it (%s)', async (engine) => {
    expect(runHere(await build(), engine, { cpus: 3 }).halt).toEqual({ kind: 'tohost', code });
  });

  testWith(QEMU)("ends with it on QEMU's spike board too", async () => {
    const path = join(temporaryFolder(), 'program');
    writeFileSync(path, await build());
    const args = [
      '-machine',
      'spike',
      '-smp',
      '3',
      '-nic',
      'none',
      '-display',
      'none',
      '-bios',
      path,
    ];
    expect((await watchConsole(QEMU, args)).exitCode).toBe(code);
  });
});
