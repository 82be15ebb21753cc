import { randomBytes } from 'node:crypto';
import {
  access,
  constants,
  open,
  readdir,
  realpath,
  rename,
  rm,
  stat,
  writeFile,
} from 'node:fs/promises';
import { dirname, join } from 'node:path';
import { setTimeout as delay } from 'node:timers/promises';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import { errorCode, unlessMissing, withFileErrors } from './file-errors';

const RENAME_ATTEMPTS = 6;
const TEMPORARY_NAME = /^\.preempt-lab-[\da-f]{12}\.tmp$/;
/** A younger temporary file may belong to a write that another process is still making. */
const ABANDONED_AFTER_MILLISECONDS = 10 * 60_000;

/**
 * Replaces a file in one step, so that a crash or a full disk leaves the old one or the new one,
 * whole. The file keeps its permissions, and a symbolic link keeps pointing at it.
 */
export function writeAtomically(path: string, content: Uint8Array | string): Promise<void> {
  return withFileErrors('write', path, async () => {
    const existing = await unlessMissing(stat(path));
    // A pipe or a device such as /dev/stdout must be written to, not replaced.
    if (existing && !existing.isFile()) return writeFile(path, content);

    const target = existing ? await realpath(path) : path;
    // A rename would succeed even over a file that the user has made read-only.
    if (existing) await access(target, constants.W_OK);

    await removeAbandoned(dirname(target)).catch(() => {});
    // The dot hides it from the sources, from make and from the hand-in.
    const temporary = join(dirname(target), `.preempt-lab-${randomBytes(6).toString('hex')}.tmp`);
    try {
      await writeThrough(temporary, content, existing?.mode);
      await renameOver(temporary, target);
    } catch (error) {
      await rm(temporary, { force: true }).catch(() => {});
      throw error;
    }
  });
}

/** A write that was killed leaves its temporary file, which `make handin` would pack. */
async function removeAbandoned(folder: string): Promise<void> {
  for (const name of (await readdir(folder)).filter((name) => TEMPORARY_NAME.test(name))) {
    const path = join(folder, name);
    if (Date.now() - (await stat(path)).mtimeMs > ABANDONED_AFTER_MILLISECONDS) await rm(path);
  }
}

async function writeThrough(
  path: string,
  content: Uint8Array | string,
  mode: number | undefined,
): Promise<void> {
  const file = await open(path, 'wx', mode);
  try {
    await file.writeFile(content);
    // The umask has narrowed the mode. Some disks have no modes, and refuse.
    if (mode !== undefined) await file.chmod(mode).catch(() => {});
    await file.sync();
  } finally {
    await file.close();
  }
}

/** On Windows, virus scanners and indexers hold new files open for a moment, and viewers for long. */
async function renameOver(from: string, to: string): Promise<void> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await rename(from, to);
    } catch (error) {
      const held = ['EPERM', 'EACCES', 'EBUSY'].includes(errorCode(error) ?? '');
      if (process.platform !== 'win32' || !held) throw error;
      if (attempt === RENAME_ATTEMPTS) {
        throw new InputError(message('storage.heldOpen', { path: to }), { cause: error });
      }
      await delay(10 * 2 ** attempt);
    }
  }
}
