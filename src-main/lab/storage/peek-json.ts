import { readFileSync, statSync } from 'node:fs';

const MAX_BYTES = 2 ** 20;

/**
 * A small stored file's fields, unchecked, or null if it cannot be read. It spares a short command
 * the loading of the schemas. Whoever finds something unexpected goes on to `StoredJson`.
 */
export function peekJson(path: string): Record<string, unknown> | null {
  try {
    const stats = statSync(path);
    const isSmallFile = stats.isFile() && stats.size <= MAX_BYTES;
    const stored = isSmallFile ? JSON.parse(readFileSync(path, 'utf8')) : null;
    return stored?.version === 1 ? stored : null;
  } catch {
    return null;
  }
}
