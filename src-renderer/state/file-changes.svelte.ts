import type { LabClient } from '../../src-shared/api/lab-api';
import type { DeletedSource } from '../../src-shared/api/workspace-api';
import type { Breakpoints } from './debugging/breakpoints.svelte';
import type { Documents } from './documents.svelte';
import type { Workspace } from './workspace.svelte';

/** Creates, renames, deletes and restores files. Unsaved text and breakpoints go with their file. */
export class FileChanges {
  /** The latest comes first. */
  deleted = $state.raw<DeletedSource[]>([]);
  /** The deletion that the file list offers to undo. */
  justDeleted = $state.raw<DeletedSource | null>(null);

  constructor(
    private readonly client: LabClient,
    private readonly workspace: Workspace,
    private readonly documents: Documents,
    private readonly breakpoints: Breakpoints,
  ) {}

  async refresh(): Promise<void> {
    this.justDeleted = null;
    this.deleted = this.workspace.editable ? await this.client.call('listDeletedSources') : [];
  }

  async create(file: string): Promise<void> {
    this.workspace.target = await this.client.call('createSource', { file });
  }

  rename(from: string, to: string): Promise<void> {
    return this.#withoutEdits(async () => {
      this.workspace.target = await this.client.call('renameSource', { from, to });
      this.breakpoints.renameFile(from, to);
      await this.documents.forget(from, to);
    });
  }

  delete(file: string): Promise<void> {
    return this.#withoutEdits(async () => {
      const { target, deleted } = await this.client.call('deleteSource', { file });
      this.workspace.target = target;
      await Promise.all([this.documents.forget(file), this.refresh()]);
      this.justDeleted = deleted;
    });
  }

  async restore({ id, file }: DeletedSource): Promise<void> {
    this.workspace.target = await this.client.call('restoreSource', { id });
    await Promise.all([this.documents.reveal({ file }), this.refresh()]);
  }

  /** The service moves the drafts that it holds, so it must have the latest ones first. */
  async #withoutEdits(work: () => Promise<void>): Promise<void> {
    this.documents.locked = true;
    try {
      await this.documents.draftsKept();
      await work();
    } finally {
      this.documents.locked = false;
    }
  }
}
