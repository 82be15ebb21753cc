import { existsSync, readdirSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { writeSources } from '../../../src-main/lab/build/sources';
import { outputOf, spawnCli, temporaryFolder } from '../../support/app';
import { kernelSources } from '../../support/kernels';
import { GCC, testWith } from '../../support/tools';
import { changed, withPrograms, xv6Shaped } from '../lab/build/folders';

async function folderOf(sources) {
  const folder = temporaryFolder();
  await writeSources(folder, sources);
  return folder;
}

/** With nothing on PATH, only the bundled compiler can have built. */
async function preemptLab(args, env = { PATH: temporaryFolder() }) {
  const child = spawnCli([...args, '--json'], { env });
  child.stdin?.end();
  const { code, stdout, stderr } = await outputOf(child);
  return { code, stderr, json: JSON.parse(stdout) };
}

test("a later lab's folder runs with no tool installed, and is left as it was", async () => {
  const folder = await folderOf(withPrograms());
  const listing = readdirSync(folder, { recursive: true });
  expect((await preemptLab(['run', folder])).json).toMatchObject({
    console: 'init\nsh\n',
    cpus: 1,
  });
  expect(readdirSync(folder, { recursive: true })).toEqual(listing);
});

test("xv6's folder boots in machine mode, with its disk and its number of CPUs", async () => {
  const { json } = await preemptLab(['run', await folderOf(xv6Shaped())]);
  expect(json).toMatchObject({ console: '1\n', cpus: 2 });
});

const GENERATES_HEADER = {
  Makefile: `build/kernel: os/made.h
\tmkdir -p build
\t${GCC} -nostdlib -mcmodel=medany -T os/kernel.ld -o $@ os/entry.S os/main.c
os/made.h:
\techo '#define TEXT "made"' > $@
`,
  'os/main.c': (text) =>
    text.replace(/extern struct[^]*/, '#include "made.h"\nint main() { say(TEXT); power_off(); }'),
};

test('a folder that needs make is told so, and nothing of it is run', async () => {
  const folder = await folderOf(withPrograms(GENERATES_HEADER));
  const { code, json } = await preemptLab(['run', folder], {});
  expect([code, json.needsMake.codes.reason.code]).toEqual([2, 'build.needsMake']);
  expect(json.error).toMatch(/os\/made\.h.*--make/);
  expect(existsSync(join(folder, 'os/made.h'))).toBe(false);
  expect((await preemptLab(['run', folder, '--make'])).json.error).toContain('not on PATH');
});

testWith('make', GCC)('--make builds it', async () => {
  const folder = await folderOf(withPrograms(GENERATES_HEADER));
  expect((await preemptLab(['run', folder, '--make'], {})).json.console).toBe('made');
});

testWith('make', GCC)('--make with the stress settings builds a copy', async () => {
  const folder = await folderOf(await kernelSources('solution'));
  const { code, json } = await preemptLab(['run', folder, '--make', '--stress'], {});
  expect([code, json.console.includes('150000')]).toEqual([0, true]);
  expect(readdirSync(folder).sort()).toEqual(['Makefile', 'os']);
});

test("run, check and handin each say what the marker's make will do", async () => {
  const folder = await folderOf(
    changed(await kernelSources('solution'), {
      Makefile: (text) => `${text}CFLAGS += -DPREEMPT\n`,
      'os/extra.c': '#ifndef PREEMPT\nstatic void old_attempt(void) {}\n#endif\n',
    }),
  );
  writeFileSync(join(folder, 'report.pdf'), '%PDF-1.4');
  const [run, check, handin] = [
    await preemptLab(['run', folder]),
    await preemptLab(['check', folder]),
    await preemptLab(['handin', folder]),
  ];
  for (const said of [run.stderr, check.json.warnings.join(), handin.json.warnings.join()]) {
    expect(said).toMatch(/-DPREEMPT.*not handed in/);
    expect(said).toMatch(/reject os\/extra\.c:2.*-Werror/);
  }
  expect(handin.json.warnings.join()).toContain('practice kernel');
});

test('a later lab hands in report.pdf and os/, without what make generated', async () => {
  const folder = await folderOf(withPrograms({ 'os/link_app.S': 'stale', 'report.pdf': '%PDF-' }));
  const { json } = await preemptLab(['handin', folder]);
  const expected = [...withPrograms().keys()].filter((path) => path.startsWith('os/'));
  expect(json).toMatchObject({ files: ['report.pdf', ...expected.sort()], warnings: [] });
});

test('a kernel that changes stacks in three asm statements boots under clang', async () => {
  const sources = withPrograms({
    'os/main.c': (text) =>
      `${text.replace('int main', 'int real_main')}
      char second[4096] __attribute__((aligned(16)));
      volatile long low = 16, high = 4080;
      int main(void) {
        int quiet = quiet;
        if (!quiet) say("first\\n");
        asm volatile("mv a1, %0" :: "r"(real_main));
        asm volatile("mv sp, %0" :: "r"(second + low + high));
        asm volatile("jr a1");
        __builtin_unreachable();
      }`,
  });
  const { json } = await preemptLab(['run', await folderOf(sources), '--max-seconds', '1']);
  expect(json.console).toBe('first\ninit\nsh\n');
});
