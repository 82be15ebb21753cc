import { join } from 'node:path';
import * as z from 'zod';
import type { CheckResult, SourceFile } from '../../../src-shared/api/types';
import { workspaceDataFolder } from '../storage/data-folder';
import type { FolderKernel } from '../build/kernel';
import { checkResultSchema } from '../grading/check-schema';
import type { Sources } from '../build/sources';
import { StoredJson, type Notify } from '../storage/stored-json';
import { DataOwner } from './data-owner';
import { DeletedSources } from './deleted-sources';
import { ORIGINALS_FILE } from './identity';

export type Drafts = Map<string, NonNullable<SourceFile['draft']>>;

const originalsSchema = z.object({ files: z.record(z.string(), z.base64()) });
const draftsSchema = z.object({
  files: z.record(z.string(), z.object({ text: z.string(), baseVersion: z.string() })),
});

function topOf(file: string): string {
  return file.split('/')[0];
}

/** What the app keeps about one workspace. */
export class WorkspaceData {
  readonly folder: string;
  readonly owner: DataOwner;
  readonly deleted: DeletedSources;
  private readonly originals;
  private readonly drafts;
  private readonly lastCheck;

  constructor(workspace: string, notify: Notify) {
    this.folder = workspaceDataFolder(workspace);
    this.owner = new DataOwner(workspace, this.folder, notify);
    this.deleted = new DeletedSources(join(this.folder, 'deleted'), notify);
    this.originals = new StoredJson(join(this.folder, ORIGINALS_FILE), originalsSchema, notify);
    this.drafts = new StoredJson(join(this.folder, 'drafts.json'), draftsSchema, notify);
    this.lastCheck = new StoredJson(join(this.folder, 'check.json'), checkResultSchema, notify);
  }

  /** Call this first. It returns the sources as the app first saw them, which may be now. */
  async takeUp({ sources }: FolderKernel): Promise<Sources> {
    await this.owner.follow();
    const stored = Object.entries((await this.originals.read())?.files ?? {});
    const originals: Sources = new Map(
      stored.map(([file, base64]) => [file, Buffer.from(base64, 'base64')]),
    );
    // The first release kept only os/ and the Makefile. Other folders start when they are first seen.
    const known = new Set(stored.map(([file]) => topOf(file)));
    const unseen = [...sources].filter(([file]) => !known.has(topOf(file)));
    if (stored.length > 0 && !unseen.some(([file]) => file.includes('/'))) return originals;

    for (const [file, bytes] of unseen) originals.set(file, bytes);
    const entries = [...originals].map(([file, bytes]) => [
      file,
      Buffer.from(bytes).toString('base64'),
    ]);
    await this.originals.writeOrNotify({ files: Object.fromEntries(entries) });
    return originals;
  }

  async readDrafts(): Promise<Drafts> {
    return new Map(Object.entries((await this.drafts.read())?.files ?? {}));
  }

  writeDrafts(drafts: Drafts): Promise<void> {
    return this.drafts.writeOrNotify({ files: Object.fromEntries(drafts) });
  }

  readLastCheck(): Promise<CheckResult | null> {
    return this.lastCheck.read();
  }

  writeLastCheck(result: CheckResult): Promise<void> {
    return this.lastCheck.writeOrNotify(result);
  }
}
