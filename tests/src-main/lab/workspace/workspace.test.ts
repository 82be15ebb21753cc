import {
  cpSync,
  mkdirSync,
  readdirSync,
  readFileSync,
  renameSync,
  rmSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { expect, test } from 'vitest';
import { temporaryFolder } from '../../../support/app';
import { fileWith, kernelFolder, startLab } from '../../fixtures';

const file = 'os/trap.c';

async function openWorkspace() {
  const folder = await kernelFolder('starter');
  const lab = await startLab({ target: folder });
  const source = await lab.call('readSource', { file });
  const save = (text, baseVersion = source.version) =>
    lab.call('saveSource', { file, text, baseVersion });
  return { folder, path: join(folder, file), lab, source, save };
}

test('a new workspace is remembered, diffs against its start, and gets no files of ours', async () => {
  const parent = temporaryFolder();
  const lab = await startLab();
  expect(lab.state.target.kind).toBe('example');
  const request = { parent, name: '作业 1', stage: 'starter' };
  const { path } = await lab.call('createWorkspace', request);
  const listing = readdirSync(path, { recursive: true });
  await expect(lab.call('createWorkspace', request)).rejects.toThrow('is not empty');

  const { text, version } = await lab.call('readSource', { file });
  await lab.call('saveSource', { file, text: `${text}// mine\n`, baseVersion: version });
  expect(await lab.call('build', {})).toMatchObject({ ok: true });

  const later = await startLab({ home: lab.home });
  expect(later.state.recent).toEqual([{ name: '作业 1', path }]);
  expect(later.state.target).toMatchObject({ kind: 'workspace', path, modified: [file] });
  expect((await later.call('readSource', { file })).original).toBe(text);
  expect(readdirSync(path, { recursive: true })).toEqual(listing);

  rmSync(path, { recursive: true });
  const again = await later.call('createWorkspace', { ...request, stage: 'solution' });
  expect(again.modified).toEqual([]);
});

test('a workspace that is renamed keeps its diff, drafts and notes, and a copy starts afresh', async () => {
  const { folder, lab, source, save } = await openWorkspace();
  const { version } = await save(`${source.text}// mine\n`);
  await lab.call('keepDraft', { file, text: 'unsaved', baseVersion: version });
  await lab.call('updateReport', { approach: 'my notes' });
  const open = async (path) => {
    const { modified, drafts } = await lab.call('openTarget', { path });
    return { modified, drafts, approach: (await lab.call('getReport')).draft.approach };
  };
  const mine = { modified: [file], drafts: [file], approach: 'my notes' };
  const fresh = { modified: [], drafts: [], approach: '' };

  const [first, second, copy] = ['first', 'second', 'copy'].map((name) => `${folder} ${name}`);
  renameSync(folder, first);
  expect(await open(first)).toEqual(mine);
  cpSync(first, copy, { recursive: true });
  expect(await open(copy)).toEqual(fresh);

  // A new workspace takes the old name before the old one is opened again.
  renameSync(first, second);
  const again = { parent: dirname(first), name: basename(first), stage: 'starter' };
  await lab.call('createWorkspace', again);
  expect(await open(second)).toEqual(mine);
  expect(await open(first)).toEqual(fresh);

  rmSync(copy, { recursive: true });
  renameSync(second, copy);
  expect(await open(copy)).toEqual(mine);
});

test("a save keeps the file's encoding and line ends", async () => {
  const { path, lab, save } = await openWorkspace();
  const gbk = (text) => Buffer.from(text.replaceAll('中', '\xd6\xd0'), 'latin1');
  writeFileSync(path, gbk('// 中\r\nint a;\r\n'));
  const { text, version } = await lab.call('readSource', { file });
  expect(text).toBe('// 中\nint a;\n');
  await save(`${text}// 中中\n`, version);
  expect(readFileSync(path)).toEqual(gbk('// 中\r\nint a;\r\n// 中中\r\n'));
});

test("another editor's changes are announced and never overwritten; our own are not announced", async () => {
  const { folder, path, lab, save } = await openWorkspace();
  const { version } = await save('// ours\n');
  writeFileSync(join(folder, 'os/new.c'), '');
  const first = await lab.until(() => lab.told('sourcesChanged')[0]);
  expect(first.changed).toEqual(['os/new.c']);
  expect(first.target.files).toContain('os/new.c');

  writeFileSync(`${path}.tmp`, '// theirs\n');
  renameSync(`${path}.tmp`, path);
  const conflict = await save('// ours again\n', version);
  expect(conflict).toMatchObject({ status: 'conflict', onDisk: { text: '// theirs\n' } });
  expect(readFileSync(path, 'utf8')).toBe('// theirs\n');
  expect((await lab.until(() => lab.told('sourcesChanged')[1])).changed).toEqual([file]);
  expect(await save('// merged\n', conflict.onDisk.version)).toMatchObject({ status: 'saved' });
});

test('a draft outlives the app, and even its file, until it is saved', async () => {
  const { path, lab, source } = await openWorkspace();
  const draft = { text: '// unsaved\n', baseVersion: source.version };
  await lab.call('keepDraft', { file, ...draft });
  rmSync(path);

  const later = await startLab({ home: lab.home });
  expect(later.state.target.drafts).toEqual([file]);
  const { version, draft: kept } = await later.call('readSource', { file });
  expect(kept).toEqual(draft);
  expect(await later.call('saveSource', { file, ...draft })).toMatchObject({ status: 'conflict' });
  await later.call('saveSource', { file, text: draft.text, baseVersion: version });
  expect(readFileSync(path, 'utf8')).toBe(draft.text);
  expect((await later.call('getState')).target.drafts).toEqual([]);
});

test("only the open workspace's sources can be read or written", async () => {
  const { folder, lab } = await openWorkspace();
  const outside = join(dirname(folder), 'notes.c');
  writeFileSync(outside, 'private');
  for (const file of ['../notes.c', 'os/../../notes.c', outside, 'os/absent.c']) {
    const request = { file, text: '', baseVersion: 'absent' };
    for (const method of ['readSource', 'saveSource', 'keepDraft']) {
      await expect(lab.call(method, request)).rejects.toThrow('not a source file');
    }
  }
  await expect(
    lab.call('createWorkspace', { parent: folder, name: '../up', stage: 'starter' }),
  ).rejects.toThrow('folder name cannot');

  await lab.call('openTarget', { path: null });
  const { text, version } = await lab.call('readSource', { file });
  expect(text).not.toContain('@from');
  const save = lab.call('saveSource', { file, text: '', baseVersion: version });
  await expect(save).rejects.toThrow('read-only');
  await expect(lab.call('writeReport', { overwrite: true })).rejects.toThrow('read-only');
});

test('a target that cannot be opened leaves the open one as it was', async () => {
  const { folder, lab } = await openWorkspace();
  const open = (path) => lab.call('openTarget', { path });
  await expect(open(temporaryFolder())).rejects.toThrow('not a kernel folder');
  await expect(open(fileWith('plain text'))).rejects.toThrow('ELF');
  await expect(open(join(folder, 'absent'))).rejects.toThrow('no such file');
  expect((await lab.call('getState')).target.path).toBe(folder);
  expect((await open(dirname(folder))).path).toBe(folder);

  rmSync(folder, { recursive: true });
  await expect(lab.start()).rejects.toThrow('no such file');
  expect((await lab.call('getState')).target.files).toContain(file);
  const later = await startLab({ home: lab.home });
  expect(later.state).toMatchObject({ target: { kind: 'example' }, recent: [{ path: folder }] });
  expect(later.state.notices.join()).toContain('no such file');
});

test('the chooser lists folders first, and only files that suit its purpose', async () => {
  const parent = dirname(await kernelFolder('starter'));
  for (const name of ['other', '.hidden']) mkdirSync(join(parent, name));
  writeFileSync(join(parent, 'kernel'), '\x7fELF');
  writeFileSync(join(parent, 'a.plrun'), '');
  const lab = await startLab();
  const list = async (purpose) =>
    (await lab.call('listFolder', { path: parent, purpose })).entries.map(
      (e) => `${e.kind} ${e.name}`,
    );
  expect(await list('workspace')).toEqual(['workspace lab', 'folder other']);
  expect(await list('elf')).toEqual(['workspace lab', 'folder other', 'file kernel']);
  expect(await list('saved-run')).toEqual(['workspace lab', 'folder other', 'file a.plrun']);
});

test.each([
  ['{"version": 1, "prefer', 'is damaged'],
  ['{"version": 1, "preferences": 7}', 'is damaged'],
  ['null', 'is damaged'],
  ['{"version": 2}', 'is from a newer Preempt Lab'],
])('the settings file %s is set aside with a notice', async (text, cause) => {
  const home = dirname(fileWith(text, 'settings.json'));
  const { state } = await startLab({ home });
  expect(state.notices).toEqual([expect.stringContaining(cause)]);
  expect(state.preferences.theme).toBe('system');
  const aside = readdirSync(home).find((name) => name.startsWith('settings.json.unread'));
  expect(readFileSync(join(home, aside), 'utf8')).toBe(text);
});

test('a data folder that cannot be written is named, and editing goes on', async () => {
  const home = join(fileWith('in the way'), 'data');
  const lab = await startLab({ home, target: await kernelFolder('starter') });
  expect(lab.state.notices.join()).toContain(`Cannot create ${home}`);
  const { version } = await lab.call('readSource', { file });
  const saved = await lab.call('saveSource', { file, text: '', baseVersion: version });
  expect(saved.status).toBe('saved');
});
