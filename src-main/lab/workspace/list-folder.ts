import type { Dirent } from 'node:fs';
import { open, readdir, stat } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { FolderListing, PathPurpose } from '../../../src-shared/api/types';
import { isKernel } from '../build/sources';
import { SAVED_RUN_EXTENSION } from '../runs/saved-run';

const MAX_LISTED_ENTRIES = 2000;

type Entry = FolderListing['entries'][number];

async function startsLikeElf(path: string): Promise<boolean> {
  const file = await open(path);
  try {
    const { buffer } = await file.read(Buffer.alloc(4), 0, 4, 0);
    return buffer.toString('latin1') === '\x7fELF';
  } finally {
    await file.close();
  }
}

async function kindOf(
  path: string,
  entry: Dirent,
  purpose: PathPurpose,
): Promise<Entry['kind'] | null> {
  const type = entry.isSymbolicLink() ? await stat(path) : entry;
  if (type.isDirectory()) return isKernel(path) ? 'workspace' : 'folder';
  if (!type.isFile()) return null;
  if (purpose === 'workspace' || purpose === 'archive') return /\.zip$/i.test(path) ? 'file' : null;
  if (purpose === 'saved-run') return path.endsWith(`.${SAVED_RUN_EXTENSION}`) ? 'file' : null;
  return purpose === 'elf' && (await startsLikeElf(path)) ? 'file' : null;
}

/** A folder's subfolders, then those of its files that suit the purpose. */
export async function listFolder(folder: string, purpose: PathPurpose): Promise<FolderListing> {
  const visible = (await readdir(folder, { withFileTypes: true }))
    .filter(({ name }) => !name.startsWith('.'))
    .sort((a, b) => a.name.localeCompare(b.name, undefined, { numeric: true }));

  const entries: Entry[] = [];
  for (const entry of visible) {
    if (entries.length === MAX_LISTED_ENTRIES) break;
    const path = join(folder, entry.name);
    const kind = await kindOf(path, entry, purpose).catch(() => null);
    if (kind) entries.push({ name: entry.name, path, kind });
  }
  entries.sort((a, b) => Number(a.kind === 'file') - Number(b.kind === 'file'));
  return { path: folder, parent: dirname(folder) === folder ? null : dirname(folder), entries };
}
