import type { Stats } from 'node:fs';
import { lstat, mkdir, opendir, readFile, realpath, stat } from 'node:fs/promises';
import { basename, dirname, isAbsolute, join, relative, resolve, sep } from 'node:path';
import { InputError } from '../../../../src-shared/input-error';
import { unlessMissing, withFileErrors, writeAtomically } from '../../storage';
import type { Sources } from './sources';

const MIB = 1024 * 1024;
export const SOURCE_LIMITS = { entries: 2000, fileBytes: 4 * MIB, totalBytes: 32 * MIB };

/** Hidden files, editors' backups and build output. */
const LITTER = /^\.|^#.*#$|~$|\.(o|d|swp|bak|orig|tmp)$|^(Thumbs\.db|desktop\.ini|__MACOSX)$/i;

/** The folder that holds `os/`: `path` itself, the one folder inside it that does, or its parent. */
export function findKernelFolder(path: string): Promise<string> {
  const folder = resolve(path);
  return withFileErrors('open', folder, async () => {
    if (!(await stat(folder)).isDirectory()) throw new InputError(`${folder} is not a folder.`);
    if (await holdsKernel(folder)) return folder;
    if (basename(folder) === 'os' && (await holdsKernel(dirname(folder)))) return dirname(folder);

    const kernels: string[] = [];
    for (const name of await listNames(folder)) {
      // One unreadable neighbour must not hide the kernel.
      if (await holdsKernel(join(folder, name)).catch(() => false)) kernels.push(name);
    }
    if (kernels.length === 1) return join(folder, kernels[0]);
    throw new InputError(
      kernels.length === 0
        ? `${folder} is not a kernel folder: it has no os/ with C or assembly files in it.`
        : `${folder} holds several kernels (${kernels.join(', ')}). Choose one of them.`,
    );
  });
}

async function holdsKernel(folder: string): Promise<boolean> {
  const names = await unlessMissing(listNames(join(folder, 'os')));
  return names?.some((name) => /\.[cS]$/.test(name)) ?? false;
}

async function listNames(folder: string): Promise<string[]> {
  const names: string[] = [];
  for await (const { name } of await opendir(folder)) {
    if (!LITTER.test(name)) names.push(name);
    if (names.length > SOURCE_LIMITS.entries) throw tooManyFiles(folder);
  }
  return names.sort();
}

function tooManyFiles(folder: string): InputError {
  return new InputError(`${folder} holds more than the limit of ${SOURCE_LIMITS.entries} files.`);
}

/** Reads the Makefile and all of `os/`. An oversized folder is refused before any file is read. */
export async function readSources(folder: string): Promise<Sources> {
  const sources: Sources = new Map();
  for (const path of await withFileErrors('read', folder, () => listSources(folder))) {
    const file = join(folder, path);
    // An editor that saves by renaming makes a file vanish for a moment.
    const bytes = await withFileErrors('read', file, () => unlessMissing(readFile(file)));
    if (bytes) sources.set(path, bytes);
  }
  return sources;
}

async function listSources(folder: string): Promise<string[]> {
  const root = await realpath(folder);
  const pending = ['Makefile', 'os'];
  const files: string[] = [];
  let totalBytes = 0;
  for (const path of pending) {
    const entry = await statInside(root, path);
    if (entry?.isDirectory()) {
      pending.push(...(await listNames(join(root, path))).map((name) => `${path}/${name}`));
      if (pending.length > SOURCE_LIMITS.entries) throw tooManyFiles(join(folder, 'os'));
    } else if (entry?.isFile()) {
      totalBytes += entry.size;
      refuseOver(SOURCE_LIMITS.fileBytes, entry.size, join(folder, path));
      refuseOver(SOURCE_LIMITS.totalBytes, totalBytes, join(folder, 'os'));
      files.push(path);
    } else if (path === 'os') {
      throw new InputError(`${folder} is not a kernel folder: it has no os/.`);
    }
  }
  return files.sort();
}

/** Follows a symbolic link only within the kernel's folder, since the editor will write through it. */
async function statInside(root: string, path: string): Promise<Stats | null> {
  const file = join(root, path);
  const entry = await unlessMissing(lstat(file));
  if (!entry?.isSymbolicLink()) return entry;
  const target = await unlessMissing(realpath(file));
  if (target === null) return null;
  const way = relative(root, target);
  if (isAbsolute(way) || way.split(sep)[0] === '..') {
    throw new InputError(
      `${file} is a link that leads out of the folder. Put a copy in its place.`,
    );
  }
  return stat(target);
}

function refuseOver(limit: number, size: number, path: string): void {
  if (size > limit) throw new InputError(`${path} is larger than the limit of ${limit / MIB} MiB.`);
}

export async function writeSources(folder: string, sources: Sources): Promise<void> {
  for (const [path, bytes] of sources) {
    const parent = dirname(join(folder, path));
    await withFileErrors('create', parent, () => mkdir(parent, { recursive: true }));
    await writeAtomically(join(folder, path), bytes);
  }
}
