import { unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { copyFileSync, existsSync, readFileSync, utimesSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { readSources } from '../../../../src-main/lab/build/sources';
import { allPanicked } from '../../../kernel/consoles';
import { temporaryFolder } from '../../../support/app';
import { BUILD_CACHE, kernelSources } from '../../../support/kernels';
import { watchConsole } from '../../../support/qemu';
import { GCC, QEMU, testWith } from '../../../support/tools';
import { CHINESE, SAVED_FORMS } from '../build/sources/saved-forms';
import { newStudent } from './student';

const BUILD = { compiler: 'clang', cacheDir: BUILD_CACHE };
const OWN_REPORT = '%PDF-1.7 written elsewhere';
const PRACTICE = 'workspace.practiceHandedIn';

test('the archive holds report.pdf and os/ as they are, and nothing else', async () => {
  const { report, folder } = await newStudent();
  await expect(report.handin(BUILD)).rejects.toMatchObject({ coded: { code: 'report.missing' } });
  expect(existsSync(join(folder, 'handin.zip'))).toBe(false);

  writeFileSync(join(folder, 'os/mine.h'), SAVED_FORMS.GBK('// 中文\n'));
  const sources = [...(await readSources(folder)).keys()].filter((path) => path !== 'Makefile');
  writeFileSync(join(folder, 'os/trap.o'), 'stale');
  await report.write({ overwrite: false });

  const { path, files, warningCodes } = await report.handin(BUILD);
  expect(files).toEqual(['report.pdf', ...sources]);
  expect(warningCodes).toEqual([{ code: PRACTICE }]);
  const unpacked = unzipSync(readFileSync(path));
  expect(Object.keys(unpacked).sort()).toEqual(['os/', ...files].sort());
  for (const file of files) {
    expect(readFileSync(join(folder, file)).equals(unpacked[file]), file).toBe(true);
  }
});

test('a report that is older than the sources, or is no PDF, draws a warning', async () => {
  const { report, folder, pdf } = await newStudent();
  const warnings = async () => (await report.handin(BUILD)).warningCodes.map(({ code }) => code);
  writeFileSync(pdf, OWN_REPORT);
  const nextYear = Date.now() / 1000 + 3e7;
  utimesSync(join(folder, 'os/trap.c'), nextYear, nextYear);
  expect(await warnings()).toEqual([PRACTICE]);

  utimesSync(pdf, 1, 1);
  expect(await warnings()).toEqual(['report.olderThanSource', PRACTICE]);
  writeFileSync(pdf, 'a renamed text file');
  expect(await warnings()).toEqual([PRACTICE, 'build.reportNotPdf']);
});

test('a kernel that does not build is refused, and the last archive stays', async () => {
  const { report, folder, pdf } = await newStudent();
  writeFileSync(pdf, OWN_REPORT);
  const { path } = await report.handin(BUILD);
  const before = readFileSync(path);
  writeFileSync(join(folder, 'os/mine.c'), '\nint broken = ;\n');
  await expect(report.handin(BUILD)).rejects.toThrow(/does not build\. os\/mine\.c:2: /);
  expect(readFileSync(path).equals(before)).toBe(true);
});

const withMake = testWith(GCC, QEMU, 'make', 'zip', 'unzip');

withMake('unpacked beside the Makefile, it passes make runsmp in any encoding', async () => {
  const { report, folder, pdf } = await newStudent();
  const forms = {
    'os/trap.c': 'UTF-16LE',
    'os/timer.h': 'GBK',
    'os/kernel.ld': 'UTF-8 with a BOM',
    'os/entry.S': 'UTF-8 with a BOM',
    'os/proc.h': 'UTF-8 with a BOM',
    'os/swtch.S': 'CRLF',
    'os/log.h': 'CR',
  };
  for (const [path, bytes] of await kernelSources('solution', { preset: 'stress' })) {
    const text = path === 'os/timer.h' ? `// ${CHINESE}\n${bytes}` : String(bytes);
    writeFileSync(join(folder, path), SAVED_FORMS[forms[path] ?? 'UTF-8'](text));
  }
  writeFileSync(pdf, OWN_REPORT);
  const { path, files, warningCodes } = await report.handin(BUILD);
  const converted = warningCodes.filter(({ code }) => code === 'build.packedAsUtf8');
  expect(converted.map(({ params }) => params.file)).toEqual([
    'os/kernel.ld',
    'os/timer.h',
    'os/trap.c',
  ]);

  const cwd = temporaryFolder();
  execFileSync('unzip', ['-q', path], { cwd });
  copyFileSync(join(folder, 'Makefile'), join(cwd, 'Makefile'));
  const run = await watchConsole('make', ['runsmp'], { cwd, until: allPanicked(4) });
  expect(run.console).toMatch(/count 150000\n.*init ends!\n.*init process exited\n/);

  execFileSync('make', ['handin'], { cwd });
  const packedByMake = Object.keys(unzipSync(readFileSync(join(cwd, 'handin.zip'))));
  expect(packedByMake.sort()).toEqual(['os/', ...files].sort());
});
