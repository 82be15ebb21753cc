import { mkdir, readFile, realpath, rm, stat, writeFile } from 'node:fs/promises';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { DroppedFile } from '../../../src-shared/api/workspace-api';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import { layoutOfPaths } from '../build/sources';
import { errorCode, withFileErrors } from '../storage';
import type { Notify } from '../storage/stored-json';
import { WorkspaceData } from './workspace-data';
import { listZip, ZIP_LIMITS, type PackedFile } from './zip';

const ZIP = /\.zip$/i;
const SYSTEM_LITTER = /(^|\/)(__MACOSX\/|\.DS_Store$|\._[^/]*$)/;
/** A part of a path that could lead elsewhere. On Windows, `:` names a drive or a hidden stream. */
const UNSAFE_PART =
  process.platform === 'win32'
    ? /^[. ]*$|[\\:\p{Cc}]|^(con|prn|aux|nul|com\d|lpt\d)(\.|$)/iu
    : /^\.{0,2}$|^[a-z]:|[\\\p{Cc}]/iu;

/** For a zip, unpacks it into a new folder beside it. Any other path is returned as it is. */
export async function unpackIfZip(path: string, notify: Notify): Promise<string> {
  if (!ZIP.test(path)) return path;
  const stats = await withFileErrors('open', path, () => stat(path));
  if (!stats.isFile()) return path;
  const mebibytes = ZIP_LIMITS.fileMebibytes;
  if (stats.size > mebibytes * 2 ** 20) {
    throw new InputError(message('workspace.tooLarge', { path, mebibytes }));
  }
  const zip = await withFileErrors('read', path, () => readFile(path));
  return unpackZip(zip, basename(path), dirname(path), notify);
}

/** Copies what was dropped on a browser's page into a new folder, and returns the kernel's. */
export async function importDropped(
  parent: string | null,
  name: string,
  dropped: DroppedFile[],
  notify: Notify,
): Promise<string> {
  parent ??= await documentsFolder();
  const files = dropped.map(({ path, base64 }) => ({
    path,
    kind: 'file' as const,
    read: () => Buffer.from(base64, 'base64'),
  }));
  if (files.length === 1 && ZIP.test(name)) return unpackZip(files[0].read(), name, parent, notify);
  const path = await writeNewWorkspace(files, name, parent, notify);
  notify(message('workspace.copied', { name, path }));
  return path;
}

async function documentsFolder(): Promise<string> {
  const documents = join(homedir(), 'Documents');
  return (await stat(documents).catch(() => null))?.isDirectory() ? documents : homedir();
}

async function unpackZip(
  zip: Buffer,
  name: string,
  parent: string,
  notify: Notify,
): Promise<string> {
  const path = await writeNewWorkspace(listZip(zip, name), name, parent, notify);
  notify(message('workspace.unpacked', { name, path }));
  return path;
}

async function writeNewWorkspace(
  packed: PackedFile[],
  name: string,
  parent: string,
  notify: Notify,
): Promise<string> {
  const files = withoutWrapper(safeFiles(packed, name));
  const kernel = kernelAmong(files, name);
  const folder = await makeUnusedFolder(parent, name.replace(ZIP, '').replace(/^\.*$/, 'kernel'));
  try {
    for (const { path, kind, read } of files.filter(({ kind }) => kind !== 'link')) {
      const file = join(folder, path);
      await withFileErrors('write', file, async () => {
        await mkdir(dirname(file), { recursive: true });
        await writeFile(file, read(), { flag: 'wx', mode: kind === 'program' ? 0o777 : 0o666 });
      });
    }
  } catch (error) {
    await rm(folder, { recursive: true, force: true }).catch(() => {});
    throw error;
  }

  const links = files.filter(({ kind }) => kind === 'link').map(({ path }) => path);
  if (links.length > 0) notify(message('workspace.linksLeftOut', { name, example: links[0] }));
  const path = await realpath(join(folder, kernel));
  await new WorkspaceData(path, notify).owner.startAfresh();
  return path;
}

function safeFiles(files: PackedFile[], name: string): PackedFile[] {
  return files
    .map((file) => ({ ...file, path: file.path.replace(/^(\.\/)+/, '') }))
    .filter(({ path }) => {
      if (!path.split('/').some((part) => UNSAFE_PART.test(part))) return !SYSTEM_LITTER.test(path);
      throw new InputError(message('workspace.unsafePath', { name, path }));
    });
}

/** Drops the folders that merely wrap everything else, as a download's usually does. */
function withoutWrapper(files: PackedFile[]): PackedFile[] {
  const paths = files.map(({ path }) => path);
  const wrapper = /^[^/]+\//.exec(paths[0] ?? '')?.[0];
  if (!wrapper || layoutOfPaths(paths) || !paths.every((path) => path.startsWith(wrapper))) {
    return files;
  }
  return withoutWrapper(files.map((file) => ({ ...file, path: file.path.slice(wrapper.length) })));
}

/** The kernel's folder among the files: their root, or one folder directly inside it. */
function kernelAmong(files: PackedFile[], name: string): string {
  const paths = files.map(({ path }) => path);
  if (layoutOfPaths(paths)) return '';
  const folders = new Map<string, string[]>();
  for (const [folder, ...inner] of paths.map((path) => path.split('/'))) {
    if (!folders.has(folder)) folders.set(folder, []);
    folders.get(folder)!.push(inner.join('/'));
  }
  const names = [...folders].filter(([, inner]) => layoutOfPaths(inner)).map(([folder]) => folder);
  if (names.length === 1) return names[0];
  throw new InputError(
    names.length === 0
      ? message('workspace.holdsNoKernel', { name })
      : message('workspace.holdsSeveralKernels', { name, names }),
  );
}

/** Makes `name`, or else `name-2`, `name-3` and so on. */
function makeUnusedFolder(parent: string, name: string): Promise<string> {
  return withFileErrors('create', join(parent, name), async () => {
    for (let attempt = 1; ; attempt++) {
      const folder = join(parent, attempt === 1 ? name : `${name}-${attempt}`);
      try {
        await mkdir(folder);
        return folder;
      } catch (error) {
        if (errorCode(error) !== 'EEXIST') throw error;
      }
    }
  });
}
