import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { writeSources } from '../../../../src-main/lab/build/sources';
import { writeAtomically } from '../../../../src-main/lab/storage/atomic-write';
import { createWorkspace } from '../../../../src-main/lab/workspace/create';
import { temporaryFolder } from '../../../support/app';
import { fileWith, kernelFolder, startLab } from '../../fixtures';
import { withPrograms, xv6Shaped } from '../build/folders';

vi.mock('../../../../src-main/lab/storage/atomic-write', { spy: true });

async function open(sources, options) {
  const folder = temporaryFolder();
  await writeSources(folder, sources);
  return { folder, lab: await startLab({ target: folder, ...options }) };
}

test('a new file can be saved, and is not announced as a change from outside', async () => {
  const { folder, lab } = await open(withPrograms());
  const file = 'user/src/more/new.c';
  expect((await lab.call('createSource', { file })).modified).toEqual([file]);
  const { version } = await lab.call('readSource', { file });
  await lab.call('saveSource', { file, text: 'int a;\n', baseVersion: version });
  expect(await lab.call('readAllSources')).toContainEqual(
    expect.objectContaining({ file, text: 'int a;\n' }),
  );

  writeFileSync(join(folder, 'user/src/sh.c'), '');
  expect((await lab.until(() => lab.told('sourcesChanged')[0])).changed).toEqual(['user/src/sh.c']);
});

test('a name that is taken, unusable or outside the sources changes nothing', async () => {
  const { folder, lab } = await open(withPrograms());
  const listing = readdirSync(folder, { recursive: true });
  for (const [file, cause] of [
    ['os/main.c', 'already exists'],
    ['os/MAIN.c', 'already exists'],
    ['os/my file.c', 'would not work'],
    ['os/aux.c', 'would not work'],
    ['os/../../out.c', 'would not work'],
    [join(dirname(folder), 'out.c'), /would not/],
    ['notes.c', 'would not be a source'],
    ['os/.hidden.c', 'would not be a source'],
    ['user/build/a.c', 'would not be a source'],
    ['os/name', 'needs an ending'],
  ]) {
    await expect(lab.call('createSource', { file }), file).rejects.toThrow(cause);
    await expect(lab.call('renameSource', { from: 'os/calls.h', to: file })).rejects.toThrow(cause);
  }
  await expect(lab.call('deleteSource', { file: '../out.c' })).rejects.toThrow('not a source');
  expect(readdirSync(folder, { recursive: true })).toEqual(listing);
});

test('a rename keeps the bytes and the unsaved text, and may change only the case', async () => {
  const { folder, lab } = await open(withPrograms({ 'os/a.h': '// a\r\n' }));
  const { version } = await lab.call('readSource', { file: 'os/a.h' });
  const draft = { text: '// unsaved\n', baseVersion: version };
  await lab.call('keepDraft', { file: 'os/a.h', ...draft });
  await lab.call('renameSource', { from: 'os/a.h', to: 'os/A.h' });
  const { drafts, files } = await lab.call('renameSource', { from: 'os/A.h', to: 'os/inc/b.h' });
  expect([drafts, files.filter((file) => /[ab]\.h/i.test(file))]).toEqual([
    ['os/inc/b.h'],
    ['os/inc/b.h'],
  ]);
  expect(readFileSync(join(folder, 'os/inc/b.h'), 'utf8')).toBe('// a\r\n');
  expect(await lab.call('readSource', { file: 'os/inc/b.h' })).toMatchObject({ version, draft });
});

test('a deleted file comes back in a later launch, with its unsaved text, but over no other', async () => {
  const file = 'os/a.h';
  const { folder, lab } = await open(withPrograms({ [file]: '// a\r\n' }));
  const draft = { text: '// unsaved\n', baseVersion: 'any' };
  await lab.call('keepDraft', { file, ...draft });
  const { target, deleted } = await lab.call('deleteSource', { file });
  expect([target.files.includes(file), existsSync(join(folder, file))]).toEqual([false, false]);

  const later = await startLab({ home: lab.home });
  expect(await later.call('listDeletedSources')).toEqual([deleted]);
  await later.call('createSource', { file });
  await expect(later.call('restoreSource', deleted)).rejects.toThrow('already exists');
  await later.call('renameSource', { from: file, to: 'os/b.h' });
  await later.call('restoreSource', deleted);
  expect(readFileSync(join(folder, file), 'utf8')).toBe('// a\r\n');
  expect((await later.call('readSource', { file })).draft).toEqual(draft);
  expect(await later.call('listDeletedSources')).toEqual([]);
  await expect(later.call('restoreSource', { id: '../drafts' })).rejects.toThrow('no longer kept');
});

test('a file is not deleted if no copy can be kept, nor the last of its folder', async () => {
  const { folder, lab } = await open(withPrograms(), { home: join(fileWith(''), 'data') });
  await expect(lab.call('deleteSource', { file: 'os/calls.h' })).rejects.toThrow('Cannot create');
  expect(existsSync(join(folder, 'os/calls.h'))).toBe(true);

  const lone = await open(withPrograms({ 'user/src/init.c': null }));
  await expect(lone.lab.call('deleteSource', { file: 'user/src/sh.c' })).rejects.toThrow('last C');
});

test("xv6's folder opens with its sources, and without what make left", async () => {
  const made = ['kernel/kernel', 'user/_sh', 'user/sh.asm', 'fs.img', 'mkfs/mkfs', 'user/usys.S'];
  const { folder, lab } = await open(xv6Shaped(Object.fromEntries(made.map((path) => [path, '']))));
  const files = [...xv6Shaped().keys()].sort();
  expect(lab.state.target).toMatchObject({ files, hasShell: true, defaultCpus: 2 });

  for (const [index, file] of ['kernel/main.c', 'README'].entries()) {
    writeFileSync(join(folder, file), '');
    expect((await lab.until(() => lab.told('sourcesChanged')[index])).changed).toEqual([file]);
  }
});

test('leave to run make ends when the workspace closes, and is no preference', async () => {
  const { folder, lab } = await open(withPrograms());
  expect(await lab.call('setBuildByMake', { allowed: true })).toMatchObject({ buildsByMake: true });
  expect(await lab.call('openTarget', { path: folder })).toMatchObject({ buildsByMake: false });
  for (const method of ['build', 'setPreferences']) {
    await expect(lab.call(method, { compiler: 'make' })).rejects.toThrow('Bad compiler');
  }
});

test('the practice kernel is known by its files', async () => {
  const lab = await startLab({ target: await kernelFolder('starter') });
  expect(lab.state.target.isPractice).toBe(true);
  const path = join(import.meta.dirname, '../../../guests/course-shaped');
  expect((await lab.call('openTarget', { path })).isPractice).toBe(false);
});

test('a workspace that fails part-way leaves only what was there before', async () => {
  const parent = temporaryFolder();
  mkdirSync(join(parent, 'existing/.git'), { recursive: true });
  for (const folder of ['existing', 'new/deep']) {
    for (let n = 0; n < 3; n++)
      writeAtomically.mockImplementationOnce(async (path) => writeFileSync(path, ''));
    writeAtomically.mockRejectedValueOnce(new Error('the disk is full'));
    const creating = createWorkspace(join(parent, folder), 'starter', () => {});
    await expect(creating).rejects.toThrow('the disk is full');
  }
  expect(readdirSync(parent, { recursive: true })).toEqual(['existing', join('existing', '.git')]);
});
