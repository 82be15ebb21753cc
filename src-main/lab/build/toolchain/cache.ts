import { createHash } from 'node:crypto';
import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { SCRATCH_PREFIX } from './scratch';

/** An object file or an ELF, with the warnings that making it gave. */
export interface Product {
  bytes: Uint8Array;
  log: string;
}

/** Paths or keys that lead to products. */
export interface List {
  items: string[];
  log: string;
}

/** Part of every key, so that a new layout never meets an old entry. */
const VERSION = 3;
const KEY_PATTERN = /^[\da-f]{64}$/;
const MAX_ENTRIES = 1000;
const ABANDONED_AFTER_MS = 3_600_000;

export function keyOf(parts: (string | Uint8Array)[]): string {
  const hash = createHash('sha256').update(`${VERSION}`);
  for (const part of parts) hash.update(`\0${part.length}\0`).update(part);
  return hash.digest('hex');
}

/**
 * Products by the hash of all that went into them. An entry appears whole, in one
 * step, so any number of processes may share the folder without locks.
 */
export class BuildCache {
  constructor(private readonly folder: string) {}

  /** Null if the entry is missing or damaged. */
  get(key: string): Product | null {
    try {
      const entry = readFileSync(join(this.folder, key));
      const headEnd = entry.indexOf('\n');
      const { log, check } = JSON.parse(entry.toString('utf8', 0, headEnd));
      const bytes = new Uint8Array(entry.subarray(headEnd + 1));
      return check === keyOf([bytes, log]) ? { bytes, log } : null;
    } catch {
      return null;
    }
  }

  /** `scratch` is a folder of the caller's own on the same disk. */
  put(key: string, { bytes, log }: Product, scratch: string): void {
    const head = JSON.stringify({ log, check: keyOf([bytes, log]) });
    writeFileSync(join(scratch, key), Buffer.concat([Buffer.from(`${head}\n`), bytes]));
    try {
      renameSync(join(scratch, key), join(this.folder, key));
    } catch {
      // Windows refuses while another process reads the same entry, which is then as good as ours.
    }
  }

  getList(key: string): List | null {
    const entry = this.get(key);
    return entry && { items: Buffer.from(entry.bytes).toString().split('\0'), log: entry.log };
  }

  putList(key: string, { items, log }: List, scratch: string): void {
    this.put(key, { bytes: Buffer.from(items.join('\0')), log }, scratch);
  }

  /** Drops the older half of a full cache, and the scratch folders of builds that were killed. */
  async tidy(): Promise<void> {
    const names = await readdir(this.folder);
    const entries = names.filter((name) => KEY_PATTERN.test(name));
    const scratch = await this.oldestFirst(names.filter((name) => name.startsWith(SCRATCH_PREFIX)));
    const stale = scratch.filter(({ time }) => Date.now() - time > ABANDONED_AFTER_MS);
    if (entries.length > MAX_ENTRIES) {
      stale.push(...(await this.oldestFirst(entries)).slice(0, -MAX_ENTRIES / 2));
    }
    await Promise.allSettled(stale.map(({ path }) => rm(path, { recursive: true, force: true })));
  }

  private async oldestFirst(names: string[]): Promise<{ path: string; time: number }[]> {
    const dated = names.map(async (name) => {
      const path = join(this.folder, name);
      return { path, time: (await stat(path).catch(() => null))?.mtimeMs ?? 0 };
    });
    return (await Promise.all(dated)).sort((a, b) => a.time - b.time);
  }
}
