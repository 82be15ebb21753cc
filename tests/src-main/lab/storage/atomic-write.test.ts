import { spawn } from 'node:child_process';
import { once } from 'node:events';
import {
  lstatSync,
  readdirSync,
  readFileSync,
  statSync,
  symlinkSync,
  utimesSync,
  watch,
  writeFileSync,
} from 'node:fs';
import { access, open } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { expect, test, vi } from 'vitest';
import { writeAtomically } from '../../../../src-main/lab/storage';
import { temporaryFolder } from '../../../support/app';

vi.mock('node:fs/promises', { spy: true });

function oldFile(content = 'old', options) {
  const path = join(temporaryFolder(), 'trap.c');
  writeFileSync(path, content, options);
  return path;
}

function expectUntouched(path) {
  expect(readFileSync(path, 'utf8')).toBe('old');
  expect(readdirSync(dirname(path))).toEqual(['trap.c']);
}

const failure = (code) => Object.assign(new Error(code), { code });

test('a file keeps its mode, and a link to it stays a link', async () => {
  const path = oldFile('old', { mode: 0o750 });
  const link = join(temporaryFolder(), 'link.c');
  symlinkSync(path, link);
  await writeAtomically(link, 'new');
  expect(readFileSync(path, 'utf8')).toBe('new');
  expect(statSync(path).mode & 0o777).toBe(0o750);
  expect(lstatSync(link).isSymbolicLink()).toBe(true);
});

test('a disk that fills half-way is named, and the old file stays', async () => {
  const path = oldFile();
  const actual = await vi.importActual('node:fs/promises');
  open.mockImplementationOnce(async (...args) => {
    const file = await actual.open(...args);
    await file.write('ne');
    return Object.assign(file, { writeFile: () => Promise.reject(failure('ENOSPC')) });
  });
  await expect(writeAtomically(path, 'new')).rejects.toMatchObject({
    name: 'InputError',
    message: `Cannot write ${path}: the disk is full.`,
  });
  expectUntouched(path);
});

test.each([
  ['disk', open, 'EROFS', /the disk is read-only/],
  ['file', access, 'EACCES', /permission is denied/],
])('a read-only %s is named, and the old file stays', async (_, call, code, message) => {
  const path = oldFile();
  call.mockRejectedValueOnce(failure(code));
  await expect(writeAtomically(path, 'new')).rejects.toThrow(message);
  expectUntouched(path);
});

test('a folder in the way, or a missing one, is named', async () => {
  const folder = temporaryFolder();
  await expect(writeAtomically(folder, '')).rejects.toThrow(/it is a folder/);
  await expect(writeAtomically(join(folder, 'a', 'b'), '')).rejects.toThrow(/no such file/);
});

test('what a killed write left long ago is cleared away, and nothing else', async () => {
  const path = oldFile();
  const beside = (name) => join(dirname(path), name);
  const [abandoned, inUse, foreign] = ['0123456789ab', 'ba9876543210', 'mine'].map(
    (middle) => `.preempt-lab-${middle}.tmp`,
  );
  for (const name of [abandoned, inUse, foreign]) writeFileSync(beside(name), '');
  for (const name of [abandoned, foreign]) utimesSync(beside(name), 1, 1);
  await writeAtomically(path, 'new');
  expect(readdirSync(dirname(path)).sort()).toEqual([inUse, foreign, 'trap.c']);
});

test.each([1, 5, 25])('a kill at the disk’s change %i leaves a whole file', async (changes) => {
  const SIZE = 8 * 2 ** 20;
  const path = oldFile(Buffer.alloc(SIZE));
  const module = new URL('../../../../src-main/lab/storage/index.ts', import.meta.url);
  const script = `import { writeAtomically } from '${module}';
    for (let n = 1; ; n++) await writeAtomically(process.argv[1], Buffer.alloc(${SIZE}, n));`;
  const child = spawn(process.execPath, [
    '--import=tsx',
    '--input-type=module',
    '-e',
    script,
    path,
  ]);
  const watcher = watch(dirname(path), () => --changes === 0 && child.kill('SIGKILL'));
  const [, signal] = await once(child, 'exit');
  watcher.close();

  expect(signal).toBe('SIGKILL');
  const bytes = readFileSync(path);
  expect(bytes.equals(Buffer.alloc(SIZE, bytes[0]))).toBe(true);
  expect(readdirSync(dirname(path)).filter((name) => !name.startsWith('.'))).toEqual(['trap.c']);
});
