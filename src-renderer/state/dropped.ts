import type { LabClient } from '../../src-shared/api/lab-api';
import { DROP_LIMITS, type DroppedFile } from '../../src-shared/api/workspace-api';
import { language } from './language.svelte';

/** Electron knows where a dropped file is. A browser gives only its name and bytes. */
export type Drop = { path: string } | { name: string; files: DroppedFile[] };

/** Large, and no part of the sources. */
const LEFT_OUT = ['.git', 'build', 'node_modules'];

/** Call this within the `drop` event, after which the browser empties `transfer`. */
export async function readDrop(client: LabClient, transfer: DataTransfer): Promise<Drop | null> {
  const item = [...transfer.items].find(({ kind }) => kind === 'file');
  const file = item?.getAsFile();
  if (!item || !file) return null;
  const entry = item.webkitGetAsEntry();
  const path = await client.admitDropped?.(file);
  if (path) return { path };

  const found = entry?.isDirectory
    ? filesIn(entry as FileSystemDirectoryEntry, '')
    : [{ path: file.name, file }];
  const files: DroppedFile[] = [];
  let bytes = 0;
  for await (const inner of found) {
    bytes += inner.file.size;
    if (files.length === DROP_LIMITS.files || bytes > DROP_LIMITS.mebibytes * 2 ** 20) {
      throw new Error(language.words.text.workspace.dropTooLarge(DROP_LIMITS));
    }
    files.push({ path: inner.path, base64: await base64Of(inner.file) });
  }
  return { name: file.name, files };
}

async function* filesIn(
  folder: FileSystemDirectoryEntry,
  prefix: string,
): AsyncGenerator<{ path: string; file: File }> {
  const reader = folder.createReader();
  // Each call gives only some of the entries.
  const next = (): Promise<FileSystemEntry[]> => new Promise(reader.readEntries.bind(reader));
  for (let entries = await next(); entries.length > 0; entries = await next()) {
    for (const entry of entries) {
      const path = prefix + entry.name;
      if (entry.isFile) {
        const inner = entry as FileSystemFileEntry;
        yield { path, file: await new Promise<File>(inner.file.bind(inner)) };
      } else if (!LEFT_OUT.includes(entry.name)) {
        yield* filesIn(entry as FileSystemDirectoryEntry, `${path}/`);
      }
    }
  }
}

function base64Of(file: File): Promise<string> {
  return new Promise((resolve, reject) => {
    const reader = new FileReader();
    reader.onload = () => resolve(String(reader.result).split('base64,')[1] ?? '');
    reader.onerror = () => reject(reader.error);
    reader.readAsDataURL(file);
  });
}
