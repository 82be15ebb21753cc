import { lstat, mkdir, rename, unlink, writeFile } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { SaveResult, SourceFile, Target } from '../../../src-shared/api/types';
import { recogniseAssignment } from '../../../src-shared/assignments';
import type { DeletedSource, SourceText } from '../../../src-shared/api/workspace-api';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import { unlessMissing, withFileErrors, writeAtomically } from '../storage';
import { hashOf, type FolderKernel } from '../build/kernel';
import { defaultCpus } from '../build/plan';
import {
  decodeSource,
  encodeSource,
  isPracticeKernel,
  isSourcePath,
  isTextSource,
  layoutOf,
  readSources,
  revisionOf,
  type Sources,
} from '../build/sources';
import type { Notify } from '../storage/stored-json';
import { TaskQueue } from '../common/task-queue';
import { checkNewName, checkStillKernel, checkUnused } from './source-names';
import { WorkspaceData, type Drafts } from './workspace-data';

/** The version of a file that is not on disk. Saving over it creates the file again. */
const ABSENT = 'absent';

function versionOf(bytes: Uint8Array | undefined): string {
  return bytes ? hashOf(bytes) : ABSENT;
}

function textOf(bytes: Uint8Array | undefined): string {
  return bytes ? decodeSource(bytes).text : '';
}

function differences(before: Sources, after: Sources): string[] {
  const files = new Set([...before.keys(), ...after.keys()]);
  return [...files].filter((file) => versionOf(before.get(file)) !== versionOf(after.get(file)));
}

/** An open folder of sources. Each request reads the disk again, since other programs edit it too. */
export class Workspace {
  /** The user has agreed to run this folder's `make`. It is never stored. */
  buildsByMake = false;
  private readonly queue = new TaskQueue();
  /** The sources as the window has been told of them. */
  private announced: Sources;
  /** Every file seen here since opening, with its last contents. No other name is accepted. */
  private readonly seen: Sources;

  private constructor(
    private readonly opened: FolderKernel,
    readonly isExample: boolean,
    readonly data: WorkspaceData,
    readonly originals: Sources,
    private readonly drafts: Drafts,
  ) {
    this.announced = new Map(opened.sources);
    this.seen = new Map([...originals, ...opened.sources]);
  }

  static async open(kernel: FolderKernel, isExample: boolean, notify: Notify): Promise<Workspace> {
    const data = new WorkspaceData(kernel.path, notify);
    const originals = isExample ? kernel.sources : await data.takeUp(kernel);
    return new Workspace(kernel, isExample, data, originals, await data.readDrafts());
  }

  get path(): string {
    return this.opened.path;
  }

  /** Waits for saves that were asked for earlier, so that Run just after Save sees the edit. */
  read(): Promise<FolderKernel> {
    return this.queue.run(async () => this.kernelOf(await this.readDisk()));
  }

  /** A folder that cannot be read just now is described as it last was, so the app stays usable. */
  async describe(): Promise<Target> {
    const kernel = await this.read().catch(() => this.kernelOf(this.announced));
    const drafts = [...this.drafts.keys()];
    const files = [...new Set([...kernel.sources.keys(), ...drafts])].filter(isTextSource).sort();
    const different = differences(this.originals, kernel.sources);
    return {
      kind: this.isExample ? 'example' : 'workspace',
      name: kernel.name,
      path: kernel.path,
      files,
      modified: files.filter((file) => different.includes(file)),
      drafts,
      revision: kernel.revision,
      assignment: recogniseAssignment(kernel.sources)?.id ?? null,
      lastCheck: await this.data.readLastCheck(),
      isPractice: isPracticeKernel(kernel.sources),
      hasShell: layoutOf(kernel.sources).name !== 'kernel-only',
      defaultCpus: defaultCpus(kernel.sources),
      buildsByMake: this.buildsByMake,
    };
  }

  /** The files that another program has changed since this was last asked. */
  takeOutsideChanges(): Promise<string[]> {
    return this.queue.run(async () => {
      const before = this.announced;
      this.announced = await this.readDisk();
      return differences(before, this.announced);
    });
  }

  readSource(file: string): Promise<SourceFile> {
    return this.queue.run(async () => this.sourceFile(file, await this.bytesOf(file)));
  }

  async readAllSources(): Promise<SourceText[]> {
    const sources = await this.queue.run(() => this.readDisk());
    return [...sources]
      .filter(([file]) => isTextSource(file))
      .map(([file, bytes]) => ({ file, text: textOf(bytes), version: versionOf(bytes) }));
  }

  saveSource(file: string, text: string, baseVersion: string): Promise<SaveResult> {
    return this.queue.run(async () => {
      this.checkWritable();
      const onDisk = await this.bytesOf(file);
      if (versionOf(onDisk) !== baseVersion) {
        return { status: 'conflict', onDisk: this.sourceFile(file, onDisk) };
      }
      const bytes = encodeSource(text, decodeSource(this.seen.get(file) ?? new Uint8Array()).form);
      const path = join(this.path, file);
      if (!onDisk) await mkdir(dirname(path), { recursive: true });
      await writeAtomically(path, bytes);
      this.announced.set(file, bytes);
      if (this.drafts.delete(file)) await this.data.writeDrafts(this.drafts);
      return { status: 'saved', version: versionOf(bytes) };
    });
  }

  keepDraft(file: string, text: string | null, baseVersion: string): Promise<void> {
    return this.queue.run(async () => {
      this.checkWritable();
      this.checkKnown(file);
      if (text !== null) this.drafts.set(file, { text, baseVersion });
      else if (!this.drafts.delete(file)) return;
      await this.data.writeDrafts(this.drafts);
    });
  }

  createSource(file: string): Promise<void> {
    return this.queue.run(async () => {
      this.checkWritable();
      const sources = await this.readDisk();
      checkNewName(sources, file);
      checkUnused([...sources.keys(), ...this.drafts.keys()], file);
      await this.writeNew(file, new Uint8Array());
    });
  }

  renameSource(from: string, to: string): Promise<void> {
    return this.queue.run(async () => {
      this.checkWritable();
      const sources = await this.readDisk();
      this.checkKnown(from);
      checkNewName(sources, to);
      const others = [...sources.keys(), ...this.drafts.keys()].filter((file) => file !== from);
      checkUnused(others, to);
      checkStillKernel(sources, from, to);

      const [before, after] = [join(this.path, from), join(this.path, to)];
      await withFileErrors('rename', before, async () => {
        // A rename would replace even what is no source, such as a broken link.
        const [moved, inTheWay] = [await lstat(before), await unlessMissing(lstat(after))];
        if (inTheWay && inTheWay.ino !== moved.ino) checkUnused([to], to);
        await mkdir(dirname(after), { recursive: true });
        await rename(before, after);
      });
      this.announced.delete(from);
      this.announced.set(to, sources.get(from) ?? new Uint8Array());
      const draft = this.drafts.get(from);
      if (!draft) return;
      this.drafts.delete(from);
      await this.data.writeDrafts(this.drafts.set(to, draft));
    });
  }

  deleteSource(file: string): Promise<DeletedSource> {
    return this.queue.run(async () => {
      this.checkWritable();
      const sources = await this.readDisk();
      const [bytes, draft = null] = [sources.get(file), this.drafts.get(file)];
      if (!bytes && !draft) throw new InputError(message('workspace.notSource', { file }));
      checkStillKernel(sources, file);

      const base64 = bytes ? Buffer.from(bytes).toString('base64') : null;
      const deleted = await this.data.deleted.keep({ file, base64, draft });
      const path = join(this.path, file);
      try {
        await withFileErrors('delete', path, () => unlessMissing(unlink(path)));
      } catch (error) {
        await this.data.deleted.forget(deleted.id);
        throw error;
      }
      this.announced.delete(file);
      if (this.drafts.delete(file)) await this.data.writeDrafts(this.drafts);
      return deleted;
    });
  }

  restoreSource(id: string): Promise<void> {
    return this.queue.run(async () => {
      this.checkWritable();
      const { file, base64, draft } = await this.data.deleted.read(id);
      const sources = await this.readDisk();
      if (!isSourcePath(layoutOf(sources), file) && !/^\w[\w.-]*$/.test(file)) {
        throw new InputError(message('workspace.notSource', { file }));
      }
      checkUnused([...sources.keys(), ...this.drafts.keys()], file);
      if (base64 !== null) await this.writeNew(file, Buffer.from(base64, 'base64'));
      if (draft) await this.data.writeDrafts(this.drafts.set(file, draft));
      await this.data.deleted.forget(id);
    });
  }

  /** Resolves once no save or draft is on its way to the disk. */
  settled(): Promise<void> {
    return this.queue.drained();
  }

  kernelOf(sources: Sources): FolderKernel {
    return { ...this.opened, sources, revision: revisionOf(sources) };
  }

  private async readDisk(): Promise<Sources> {
    const sources = this.isExample ? this.opened.sources : await readSources(this.path);
    for (const [file, bytes] of sources) this.seen.set(file, bytes);
    return sources;
  }

  private async writeNew(file: string, bytes: Uint8Array): Promise<void> {
    const path = join(this.path, file);
    await withFileErrors('create', path, async () => {
      await mkdir(dirname(path), { recursive: true });
      await writeFile(path, bytes, { flag: 'wx' });
    });
    this.announced.set(file, bytes);
  }

  private async bytesOf(file: string): Promise<Uint8Array | undefined> {
    const sources = await this.readDisk();
    this.checkKnown(file);
    return sources.get(file);
  }

  private sourceFile(file: string, bytes: Uint8Array | undefined): SourceFile {
    return {
      file,
      text: textOf(bytes),
      version: versionOf(bytes),
      original: textOf(this.originals.get(file)),
      draft: this.drafts.get(file) ?? null,
    };
  }

  private checkKnown(file: string): void {
    if (!isTextSource(file) || (!this.seen.has(file) && !this.drafts.has(file))) {
      throw new InputError(message('workspace.notSource', { file }));
    }
  }

  checkWritable(): void {
    if (this.isExample) throw new InputError(message('workspace.readOnlyExample'));
  }
}
