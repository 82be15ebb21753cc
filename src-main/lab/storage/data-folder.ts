import envPaths from 'env-paths';
import { createHash } from 'node:crypto';
import {
  accessSync,
  constants,
  mkdirSync,
  mkdtempSync,
  readdirSync,
  rmdirSync,
  unlinkSync,
} from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const standardFolders = envPaths('preempt-lab', { suffix: '' });

/** Holds all that the app keeps, so that none of it lands among a student's sources. */
export function dataFolder(): string {
  return resolve(process.env.PREEMPT_LAB_HOME || standardFolders.data);
}

/** `workspace` is a real path, so that every way of naming a folder leads to the same data. */
export function workspaceDataFolder(workspace: string): string {
  const key = createHash('sha256').update(workspace).digest('hex').slice(0, 16);
  return join(dataFolder(), 'workspaces', key);
}

let throwawayCache: string | undefined;

/** Where compiled objects are kept. A read-only home makes builds slower, but never stops them. */
export function cacheFolder(): string {
  const { PREEMPT_LAB_CACHE, PREEMPT_LAB_HOME } = process.env;
  const folder = resolve(
    PREEMPT_LAB_CACHE ||
      (PREEMPT_LAB_HOME ? join(PREEMPT_LAB_HOME, 'cache') : standardFolders.cache),
  );
  try {
    mkdirSync(folder, { recursive: true });
    accessSync(folder, constants.W_OK);
    return folder;
  } catch {
    return (throwawayCache ??= makeThrowawayFolder());
  }
}

function makeThrowawayFolder(): string {
  const folder = mkdtempSync(join(tmpdir(), 'preempt-lab-'));
  process.once('exit', () => {
    try {
      removeNow(folder);
    } catch {
      // The system clears its temporary folder in time.
    }
  });
  return folder;
}

/** In several releases of Node, rmSync crashes on Windows if a path is not ASCII. */
function removeNow(folder: string): void {
  for (const entry of readdirSync(folder, { withFileTypes: true })) {
    (entry.isDirectory() ? removeNow : unlinkSync)(join(folder, entry.name));
  }
  rmdirSync(folder);
}
