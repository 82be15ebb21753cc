import { randomUUID } from 'node:crypto';
import { readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import type { DeletedSource } from '../../../src-shared/api/workspace-api';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import { StoredJson, type Notify } from '../storage/stored-json';

const keptSchema = z.object({
  file: z.string(),
  deletedAt: z.number(),
  /** Null if only unsaved text was left of the file. */
  base64: z.base64().nullable(),
  draft: z.object({ text: z.string(), baseVersion: z.string() }).nullable(),
});

type Kept = z.infer<typeof keptSchema>;

const STORED_NAME = /^[\da-f-]{36}\.json$/;

/** The files that were deleted from one workspace, each kept in a JSON file of its own. */
export class DeletedSources {
  constructor(
    private readonly folder: string,
    private readonly notify: Notify,
  ) {}

  /** Throws if the copy cannot be kept, so that the file is then not deleted. */
  async keep(contents: Omit<Kept, 'deletedAt'>): Promise<DeletedSource> {
    const [id, deletedAt] = [randomUUID(), Date.now()];
    await this.stored(id).write({ ...contents, deletedAt });
    return { id, file: contents.file, deletedAt };
  }

  async list(): Promise<DeletedSource[]> {
    const deleted: DeletedSource[] = [];
    for (const id of await this.ids()) {
      const kept = await this.stored(id).read();
      if (kept) deleted.push({ id, file: kept.file, deletedAt: kept.deletedAt });
    }
    return deleted.sort((a, b) => b.deletedAt - a.deletedAt);
  }

  async read(id: string): Promise<Kept> {
    const kept = (await this.ids()).includes(id) ? await this.stored(id).read() : null;
    if (!kept) throw new InputError(message('workspace.noSuchDeletedFile'));
    return kept;
  }

  forget(id: string): Promise<void> {
    return rm(join(this.folder, `${id}.json`), { force: true });
  }

  private async ids(): Promise<string[]> {
    const names = await readdir(this.folder).catch(() => []);
    return names.filter((name) => STORED_NAME.test(name)).map((name) => name.split('.')[0]);
  }

  private stored(id: string): StoredJson<Kept> {
    return new StoredJson(join(this.folder, `${id}.json`), keptSchema, this.notify);
  }
}
