import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { zipSync } from 'fflate';
import { expect, test } from 'vitest';
import { handinStateOf } from '../../../../src-main/lab/progress/handin-state';
import { temporaryFolder } from '../../../support/app';

const sourcesOf = (files) =>
  new Map(Object.entries(files).map(([name, text]) => [name, Buffer.from(text)]));

test('a hand-in is current only while it holds the very sources and report', async () => {
  const folder = temporaryFolder();
  const files = { 'os/trap.c': 'yield();', 'os/timer.h': '4' };
  const stateWith = (sources) => handinStateOf(folder, sourcesOf(sources));
  expect(await stateWith(files)).toBe('none');

  const packed = Object.fromEntries(sourcesOf({ ...files, 'report.pdf': 'one' }));
  writeFileSync(join(folder, 'handin.zip'), zipSync(packed));
  writeFileSync(join(folder, 'report.pdf'), 'one');
  expect(await stateWith(files)).toBe('current');
  expect(await stateWith({ ...files, Makefile: 'is not handed in' })).toBe('current');
  expect(await stateWith({ ...files, 'os/timer.h': '5' })).toBe('outdated');
  expect(await stateWith({ ...files, 'os/new.c': '' })).toBe('outdated');
  expect(await stateWith({ 'os/trap.c': 'yield();' })).toBe('outdated');

  writeFileSync(join(folder, 'report.pdf'), 'two');
  expect(await stateWith(files)).toBe('outdated');
  writeFileSync(join(folder, 'handin.zip'), 'no archive');
  expect(await stateWith(files)).toBe('outdated');
});
