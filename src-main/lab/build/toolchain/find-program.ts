import { statSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';

/** Homebrew's and MacPorts'. An app that is started from Finder does not have them on its PATH. */
const MAC_FOLDERS = ['/opt/homebrew/bin', '/usr/local/bin', '/opt/local/bin'];

export function searchPath(): string[] {
  // A relative entry in PATH could name a program among the student's files.
  const folders = (process.env.PATH ?? '').split(delimiter).filter((folder) => isAbsolute(folder));
  const isMacApp = process.platform === 'darwin' && 'electron' in process.versions;
  return isMacApp ? [...folders, ...MAC_FOLDERS] : folders;
}

export function findProgram(name: string, folders = searchPath()): string | undefined {
  const suffix = process.platform === 'win32' ? '.exe' : '';
  return folders.map((folder) => join(folder, name + suffix)).find(isFile);
}

function isFile(path: string): boolean {
  try {
    return statSync(path, { throwIfNoEntry: false })?.isFile() ?? false;
  } catch {
    return false;
  }
}
