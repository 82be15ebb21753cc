import { zipSync } from 'fflate';
import { mkdirSync, readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { importDropped, unpackIfZip } from '../../../../src-main/lab/workspace/import';
import { temporaryFolder } from '../../../support/app';
import { fileWith, startLab } from '../../fixtures';
import { withPrograms } from '../build/folders';

vi.stubEnv('PREEMPT_LAB_HOME', temporaryFolder());

const CODE = Buffer.from('int a;\n'.repeat(50));

function zipOf(...entries) {
  const files = entries.map((entry) => (typeof entry === 'string' ? [entry, CODE] : entry));
  return Buffer.from(zipSync(Object.fromEntries(files)));
}

const listing = (folder) => readdirSync(folder, { recursive: true }).sort();

test('a zip is unpacked beside itself without its wrapper, and never over an earlier copy', async () => {
  const zip = fileWith(zipOf('lab-main/os/a.c', 'lab-main/.gdbinit', '__MACOSX/._a'), '作业.zip');
  const first = await unpackIfZip(zip, () => {});
  expect([first, listing(first)]).toEqual([
    zip.slice(0, -4),
    ['.gdbinit', 'os', join('os', 'a.c')],
  ]);

  writeFileSync(join(first, 'os/a.c'), 'my work');
  expect(await unpackIfZip(zip, () => {})).toBe(`${first}-2`);
  expect(readFileSync(join(first, 'os/a.c'), 'utf8')).toBe('my work');
});

test('a kernel one level down is found, and what lies beside it is kept', async () => {
  const zip = fileWith(zipOf('all/handout.pdf', 'all/code\\os\\a.c'), 'all.ZIP');
  const kernel = await unpackIfZip(zip, () => {});
  expect(kernel).toBe(join(dirname(zip), 'all', 'code'));
  expect(readdirSync(dirname(kernel)).sort()).toEqual(['code', 'handout.pdf']);
});

test('names in GBK, and in UTF-8 without its flag, are read', async () => {
  const text = zipOf('os/GGGG.c', 'os/UUUUUU.c').toString('latin1');
  const utf8 = Buffer.from('内核').toString('latin1');
  const zip = text.replaceAll('GGGG', '\xd7\xf7\xd2\xb5').replaceAll('UUUUUU', utf8);
  const kernel = await unpackIfZip(fileWith(Buffer.from(zip, 'latin1'), 'a.zip'), () => {});
  expect(readdirSync(join(kernel, 'os')).sort()).toEqual(['作业.c', '内核.c']);
});

test('a symbolic link is left out, with a notice', async () => {
  const link = ['os/link', [Buffer.from('/'), { os: 3, attrs: 0o120777 * 2 ** 16 }]];
  const notify = vi.fn();
  const kernel = await unpackIfZip(fileWith(zipOf('os/a.c', link), 'a.zip'), notify);
  expect(readdirSync(join(kernel, 'os'))).toEqual(['a.c']);
  expect(notify.mock.calls[0][0].code).toBe('workspace.linksLeftOut');
});

/** A zip of two files, the second of which has a number changed in its directory entry. */
function patched(offset, value) {
  const zip = zipOf('os/a.c', 'os/b.c');
  zip.writeUInt32LE(value, zip.lastIndexOf('PK\x01\x02') + offset);
  return zip;
}

test.each([
  ['a path that climbs', zipOf('os/a.c', '../out.c'), 'unsafePath'],
  ['one that climbs by backslashes', zipOf('os/a.c', 'os\\..\\..\\out.c'), 'unsafePath'],
  ['an absolute path', zipOf('os/a.c', `${temporaryFolder()}/out.c`), 'unsafePath'],
  ['a drive', zipOf('os/a.c', 'C:/out.c'), 'unsafePath'],
  ['no kernel', zipOf('notes/a.c'), 'holdsNoKernel'],
  ['nothing', zipOf(), 'holdsNoKernel'],
  ['two kernels', zipOf('a/os/a.c', 'b/os/a.c'), 'holdsSeveralKernels'],
  ['half a download', zipOf('os/a.c').subarray(0, 60), 'zipDamaged'],
  ['an empty file', Buffer.alloc(0), 'zipDamaged'],
  ['a wrong checksum', patched(16, 1), 'zipDamaged'],
  ['more than it declares', patched(24, 10), 'zipDamaged'],
  ['a huge file', patched(24, 2 ** 30), 'unpacksTooLarge'],
  ['a password', patched(8, 1), 'zipUnsupported'],
])('a zip with %s is refused, and leaves nothing', async (_, bytes, code) => {
  const zip = fileWith(bytes, 'a.zip');
  await expect(unpackIfZip(zip, () => {})).rejects.toMatchObject({
    coded: { code: `workspace.${code}` },
  });
  expect(readdirSync(dirname(zip))).toEqual(['a.zip']);
});

test('dropped paths are checked as those of a zip are', async () => {
  const parent = join(temporaryFolder(), 'inner');
  mkdirSync(parent);
  const files = ['os/a.c', '../../out.c'].map((path) => ({ path, base64: '' }));
  await expect(importDropped(parent, 'lab', files, () => {})).rejects.toMatchObject({
    coded: { code: 'workspace.unsafePath' },
  });
  expect(listing(dirname(parent))).toEqual(['inner']);
});

test('the window opens a zip by its path, a dropped zip, and a dropped folder', async () => {
  const lab = await startLab();
  const [parent, sources] = [temporaryFolder(), [...withPrograms()]];
  const dropped = ([path, bytes]) => ({ path, base64: bytes.toString('base64') });
  const zip = zipOf(...sources);
  const expected = { kind: 'workspace', files: sources.map(([path]) => path).sort(), modified: [] };

  expect(await lab.call('openTarget', { path: fileWith(zip, 'lab.zip') })).toMatchObject(expected);
  for (const [name, files, folder] of [
    ['lab.zip', [dropped(['lab.zip', zip])], 'lab'],
    ['lab', sources.map(dropped), 'lab-2'],
  ]) {
    const target = await lab.call('importFiles', { parent, name, files });
    expect(target).toMatchObject({ ...expected, path: join(parent, folder), isPractice: false });
    expect(lab.told('notice').at(-1).message).toContain(target.path);
  }
});
