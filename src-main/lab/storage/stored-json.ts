import { mkdir, readFile, rename, stat } from 'node:fs/promises';
import { dirname } from 'node:path';
import type * as z from 'zod';
import { InputError } from '../../../src-shared/input-error';
import { message, type Message } from '../../../src-shared/messages/message';
import { writeAtomically } from './atomic-write';
import { explainFailure } from './failure';
import { unlessMissing } from './file-errors';

export type Notify = (notice: Message) => void;

const FORMAT_VERSION = 1;
const MAX_STORED_MEBIBYTES = 64;
const MAX_STORED_BYTES = MAX_STORED_MEBIBYTES * 2 ** 20;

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
      this.notify(explainFailure(error));
      return null;
    }
    try {
      const stored = JSON.parse(text) as { version: number };
      if (stored.version === FORMAT_VERSION) return this.schema.parse(stored);
      if (stored.version > FORMAT_VERSION)
        return this.setAside(message('storage.fromNewerVersion', { path: this.path }));
    } catch {
      // Reported below, like a missing version.
    }
    return this.setAside(message('storage.damaged', { path: this.path }));
  }

  async write(value: T): Promise<void> {
    await mkdir(dirname(this.path), { recursive: true });
    const text = JSON.stringify({ version: FORMAT_VERSION, ...value }, null, 2);
    if (Buffer.byteLength(text) >= MAX_STORED_BYTES) {
      const limit = { path: this.path, mebibytes: MAX_STORED_MEBIBYTES };
      throw new InputError(message('storage.wouldGrowTooLarge', limit));
    }
    await writeAtomically(this.path, `${text}\n`);
  }

  /** For what is merely remembered: the work at hand goes on if it cannot be. */
  async writeOrNotify(value: T): Promise<void> {
    await this.write(value).catch((error: unknown) => this.notify(explainFailure(error)));
  }

  private async setAside(problem: Message): Promise<null> {
    const aside = `${this.path}.unread-${Date.now()}`;
    const notice = await rename(this.path, aside).then(
      () => message('storage.keptAs', { problem, path: aside }),
      () => problem,
    );
    this.notify(notice);
    return null;
  }
}
