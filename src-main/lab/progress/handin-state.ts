import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { unzipSync } from 'fflate';
import type { HandinState } from '../../../src-shared/api/progress-api';
import type { Sources } from '../build/sources';
import { unlessMissing } from '../storage';

const MAX_FILE_BYTES = 64 * 2 ** 20;
const SOURCE_NAME = /^os\/.*\.[chS]$/;

/** Reads the archive itself, so the answer also holds for one that `make handin` packed. */
export async function handinStateOf(folder: string, sources: Sources): Promise<HandinState> {
  const archive = await readIfSmall(join(folder, 'handin.zip'));
  if (!archive) return 'none';
  const report = await readIfSmall(join(folder, 'report.pdf'));
  if (!report) return 'outdated';
  const wanted = new Map([...sources].filter(([name]) => name.startsWith('os/')));
  return holdsExactly(archive, wanted.set('report.pdf', report)) ? 'current' : 'outdated';
}

function holdsExactly(archive: Uint8Array, wanted: Sources): boolean {
  let holdsDeletedSource = false;
  try {
    const packed = unzipSync(archive, {
      // Only entries of the right size are unpacked, so no archive can fill the memory.
      filter({ name, originalSize }) {
        holdsDeletedSource ||= SOURCE_NAME.test(name) && !wanted.has(name);
        return originalSize === wanted.get(name)?.length;
      },
    });
    const isPacked = ([name, bytes]: [string, Uint8Array]): boolean =>
      name in packed && Buffer.compare(packed[name], bytes) === 0;
    return !holdsDeletedSource && [...wanted].every(isPacked);
  } catch {
    // A damaged archive must be packed again.
    return false;
  }
}

async function readIfSmall(path: string): Promise<Uint8Array | null> {
  const stats = await unlessMissing(stat(path));
  return stats?.isFile() && stats.size <= MAX_FILE_BYTES ? readFile(path) : null;
}
