import { mkdir, readFile, rename, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import type * as z from 'zod';
import { InputError } from '../../../src-shared/input-error';
import { describeFailure } from './failure';
import { unlessMissing, writeAtomically } from '.';

export type Notify = (message: string) => void;

const FORMAT_VERSION = 1;
const MAX_STORED_BYTES = 64 * 2 ** 20;

/** One versioned JSON file in the data folder. */
export class StoredJson<T extends object> {
  constructor(
    private readonly path: string,
    private readonly schema: z.ZodType<T>,
    private readonly notify: Notify,
  ) {}

  /** Null if there is nothing usable. An unusable file is set aside, never overwritten. */
  async read(): Promise<T | null> {
    let text: string;
    try {
      const stats = await unlessMissing(stat(this.path));
      if (!stats) return null;
      const readable = stats.isFile() && stats.size <= MAX_STORED_BYTES;
      text = readable ? await readFile(this.path, 'utf8') : '';
    } catch (error) {
      this.notify(describeFailure(error));
      return null;
    }
    try {
      const stored = JSON.parse(text) as { version: number };
      if (stored.version === FORMAT_VERSION) return this.schema.parse(stored);
      if (stored.version > FORMAT_VERSION) return this.setAside('is from a newer Preempt Lab');
    } catch {
      // Reported below, like a missing version.
    }
    return this.setAside('is damaged');
  }

  async write(value: T): Promise<void> {
    await mkdir(dirname(this.path), { recursive: true });
    const text = JSON.stringify({ version: FORMAT_VERSION, ...value }, null, 2);
    if (Buffer.byteLength(text) >= MAX_STORED_BYTES) {
      throw new InputError(`${this.path} would grow past the limit of 64 MiB.`);
    }
    await writeAtomically(this.path, `${text}\n`);
  }

  /** For what is merely remembered: the work at hand goes on if it cannot be. */
  async writeOrNotify(value: T): Promise<void> {
    await this.write(value).catch((error: unknown) => this.notify(describeFailure(error)));
  }

  private async setAside(problem: string): Promise<null> {
    const aside = `${this.path}.unread-${Date.now()}`;
    const kept = await rename(this.path, aside).then(
      () => ` It is kept as ${aside}.`,
      () => '',
    );
    this.notify(`${this.path} ${problem}, so Preempt Lab goes on without it.${kept}`);
    return null;
  }
}
