import { unzipSync } from 'fflate';
import { execFileSync } from 'node:child_process';
import { appendFileSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect } from 'vitest';
import { cli, cliJson, temporaryFolder } from '../../support/app';
import { kernelSources } from '../../support/kernels';
import { testWith } from '../../support/tools';

testWith('pdftotext')('new, edit, check, report and handin', async () => {
  const options = { cwd: temporaryFolder(), home: temporaryFolder() };
  const folder = join(options.cwd, '作业 1');
  const [trap, pdf] = [join(folder, 'os/trap.c'), join(folder, 'report.pdf')];
  const lab = (command, ...flags) =>
    cliJson([command, '作业 1', '--compiler', 'clang', ...flags], options);
  const editTo = async (stage) =>
    writeFileSync(trap, (await kernelSources(stage)).get('os/trap.c'));

  expect(await cli(['new', '作业 1'], options)).toMatchObject({ code: 0 });
  await editTo('checkpoint1');
  expect(await lab('check')).toMatchObject({
    code: 1,
    json: {
      points: 2,
      checkpoints: [
        { number: 1, passed: true, points: 2, reason: expect.stringContaining('take turns') },
        { number: 2, passed: false, points: 0, reason: expect.stringContaining('U-mode') },
        { number: 3, passed: false, points: 0 },
      ],
    },
  });
  await editTo('solution');
  expect((await lab('handin')).json.error).toContain('no report.pdf');

  writeFileSync(pdf, 'my own');
  expect((await lab('report')).json.error).toContain('--force');
  expect(readFileSync(pdf, 'utf8')).toBe('my own');
  expect((await lab('report', '--name', '李明', '--hours', '3.5', '--force')).code).toBe(0);
  const text = execFileSync('pdftotext', [pdf, '-'], { encoding: 'utf8' });
  for (const part of ['李明', '3.5', 'not from supervisor mode', 'w_sepc(sepc);', 'init ends!']) {
    expect(text).toContain(part);
  }

  const warnings = [expect.stringContaining('practice kernel')];
  expect(await lab('handin')).toMatchObject({ code: 0, json: { warnings } });
  const packed = unzipSync(readFileSync(join(folder, 'handin.zip')));
  expect(Buffer.from(packed['os/trap.c'])).toEqual(readFileSync(trap));
  expect(Buffer.compare(packed['report.pdf'], readFileSync(pdf))).toBe(0);
  expect(readdirSync(folder).sort()).toEqual(['Makefile', 'handin.zip', 'os', 'report.pdf']);

  appendFileSync(trap, '// later\n');
  expect((await lab('handin')).stderr).toMatch(/warning: .*report/);
});
