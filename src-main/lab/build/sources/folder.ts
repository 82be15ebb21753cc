// A kernel has many small files, and a trip through Node's thread pool would cost more than
// reading each. So the reads here are synchronous.
import { lstatSync, opendirSync, readFileSync, realpathSync, statSync, type Stats } from 'node:fs';
import { mkdir } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../../../src-shared/input-error';
import { message } from '../../../../src-shared/messages/message';
import { errorCode, withFileErrors, writeAtomically } from '../../storage';
import { detectLayout, LITTER, XV6, type Layout } from './layout';
import type { Sources } from './sources';

const MIB = 1024 * 1024;
export const SOURCE_LIMITS = { entries: 2000, fileBytes: 4 * MIB, totalBytes: 32 * MIB };

const SOURCE_FOLDERS = ['os', 'kernel', 'user'];

/** The kernel's folder: `path` itself, its parent, or the one folder inside it that is a kernel. */
export function findKernelFolder(path: string): Promise<string> {
  const folder = resolve(path);
  return withFileErrors('open', folder, async () => {
    if (!statSync(folder).isDirectory()) {
      throw new InputError(message('workspace.notFolder', { path: folder }));
    }
    if (layoutAt(folder)) return folder;
    const parent = dirname(folder);
    if (SOURCE_FOLDERS.includes(basename(folder)) && isKernel(parent)) return parent;

    const names = namesIn(folder).filter((name) => isKernel(join(folder, name)));
    if (names.length === 1) return join(folder, names[0]);
    throw new InputError(
      names.length === 0
        ? message('workspace.notKernel', { path: folder })
        : message('workspace.severalKernels', { path: folder, names }),
    );
  });
}

/** False also for a folder that cannot be read, which must not hide a kernel beside it. */
export function isKernel(folder: string): boolean {
  try {
    return layoutAt(folder) !== null;
  } catch {
    return false;
  }
}

function layoutAt(folder: string): Layout | null {
  return detectLayout((inner) => unlessGone(() => namesIn(join(folder, inner))) ?? []);
}

function namesIn(folder: string): string[] {
  const names: string[] = [];
  const listing = opendirSync(folder);
  try {
    for (let entry; (entry = listing.readSync());) {
      if (!LITTER.test(entry.name)) names.push(entry.name);
      if (names.length > SOURCE_LIMITS.entries) throw tooManyFiles(folder);
    }
  } finally {
    listing.closeSync();
  }
  return names.sort();
}

function tooManyFiles(path: string): InputError {
  return new InputError(message('workspace.tooManyFiles', { path, limit: SOURCE_LIMITS.entries }));
}

/** An editor that saves by renaming makes a file vanish for a moment. */
function unlessGone<T>(read: () => T): T | null {
  try {
    return read();
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return null;
    throw error;
  }
}

/** Reads the sources of a kernel's folder. An oversized folder is refused before any is read. */
export async function readSources(folder: string): Promise<Sources> {
  const sources: Sources = new Map();
  for (const path of await withFileErrors('read', folder, async () => listSources(folder))) {
    const file = join(folder, path);
    const bytes = await withFileErrors('read', file, async () =>
      unlessGone(() => readFileSync(file)),
    );
    if (bytes) sources.set(path, bytes);
  }
  return sources;
}

function listSources(folder: string): string[] {
  const root = realpathSync.native(folder);
  const layout = layoutAt(root);
  if (!layout) throw new InputError(message('workspace.notKernel', { path: folder }));
  const pending = [...layout.files, ...layout.folders];
  if (layout === XV6) pending.push(...filesNamedByMakefile(root));

  const files: string[] = [];
  let totalBytes = 0;
  for (const path of pending) {
    if (layout.generated?.test(path)) continue;
    const entry = statInside(root, path);
    const topFolder = join(folder, path.split('/')[0]);
    if (entry?.isDirectory()) {
      pending.push(...namesIn(join(root, path)).map((name) => `${path}/${name}`));
      if (pending.length > SOURCE_LIMITS.entries) throw tooManyFiles(topFolder);
    } else if (entry?.isFile()) {
      totalBytes += entry.size;
      refuseOver(SOURCE_LIMITS.fileBytes, entry.size, join(folder, path));
      refuseOver(SOURCE_LIMITS.totalBytes, totalBytes, topFolder);
      files.push(path);
    }
  }
  // Where a script writes the system-call stubs, the file that make left is no source.
  const stubs = files
    .filter((path) => /^user\/.*usys\.pl$/.test(path))
    .map((path) => path.replace(/pl$/, 'S'));
  return files.filter((path) => !stubs.includes(path)).sort();
}

/** xv6 puts files from beside its Makefile, such as README, on its disk. */
function filesNamedByMakefile(root: string): string[] {
  const makefile = statInside(root, 'Makefile');
  if (!makefile?.isFile() || makefile.size > SOURCE_LIMITS.fileBytes) return [];
  // Without its zero bytes, the ASCII in a UTF-16 file reads like any other.
  const text = readFileSync(join(root, 'Makefile'), 'latin1').replaceAll('\0', '');
  const words = new Set(text.replace(/#.*/g, '').split(/[\s=\\]+/));
  const isNamed = (name: string): boolean => words.has(Buffer.from(name).toString('latin1'));
  return namesIn(root).filter(
    (name) => name !== 'Makefile' && isNamed(name) && statInside(root, name)?.isFile(),
  );
}

/** Follows a symbolic link only within the kernel's folder, since the editor will write through it. */
function statInside(root: string, path: string): Stats | null {
  const file = join(root, path);
  const entry = unlessGone(() => lstatSync(file));
  if (!entry?.isSymbolicLink()) return entry;
  const target = unlessGone(() => realpathSync.native(file));
  if (target === null) return null;
  const way = relative(root, target);
  if (isAbsolute(way) || way.split(sep)[0] === '..') {
    throw new InputError(message('workspace.linkLeadsOut', { path: file }));
  }
  return statSync(target);
}

function refuseOver(limit: number, size: number, path: string): void {
  if (size <= limit) return;
  throw new InputError(message('workspace.tooLarge', { path, mebibytes: limit / MIB }));
}

export async function writeSources(folder: string, sources: Sources): Promise<void> {
  for (const [path, bytes] of sources) {
    const parent = dirname(join(folder, path));
    await withFileErrors('create', parent, () => mkdir(parent, { recursive: true }));
    await writeAtomically(join(folder, path), bytes);
  }
}
