import { readdir, rename } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import * as z from 'zod';
import { StoredJson, type Notify } from '../storage/stored-json';
import { identityOf, OWNER_FILE } from './identity';

const ownerSchema = z.object({ identity: z.string() });

/** Ties a data folder to a workspace's folder itself, so that renaming a workspace loses nothing. */
export class DataOwner {
  constructor(
    private readonly workspace: string,
    private readonly data: string,
    private readonly notify: Notify,
  ) {}

  /** If the workspace has moved, its data moves to match. Otherwise it takes the data at its path. */
  async follow(): Promise<void> {
    const identity = identityOf(this.workspace);
    if (identity === null || (await this.owns(this.data, identity))) return;
    const earlier = await this.find(identity);
    if (earlier) {
      await this.setAside();
      await rename(earlier, this.data).catch(() => {});
    }
    await this.recordIn(this.data).writeOrNotify({ identity });
  }

  /** Sets aside the results, diff and drafts of any earlier workspace at this path. */
  async startAfresh(): Promise<void> {
    await this.setAside();
    const identity = identityOf(this.workspace);
    if (identity !== null) await this.recordIn(this.data).writeOrNotify({ identity });
  }

  private async find(identity: string): Promise<string | null> {
    const all = dirname(this.data);
    const names = await readdir(all).catch(() => []);
    // Data in use has the shorter name, and comes before data that was set aside.
    for (const name of names.sort((a, b) => a.length - b.length)) {
      if (await this.owns(join(all, name), identity)) return join(all, name);
    }
    return null;
  }

  private async owns(data: string, identity: string): Promise<boolean> {
    return (await this.recordIn(data).read())?.identity === identity;
  }

  private recordIn(data: string): StoredJson<z.infer<typeof ownerSchema>> {
    return new StoredJson(join(data, OWNER_FILE), ownerSchema, this.notify);
  }

  private async setAside(): Promise<void> {
    await rename(this.data, `${this.data}.replaced-${Date.now()}`).catch(() => {});
  }
}
