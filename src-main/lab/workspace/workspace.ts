import { mkdir } from 'node:fs/promises';
import { dirname, join } from 'node:path';
import type { SaveResult, SourceFile, Target } from '../../../src-shared/api/types';
import { recogniseAssignment } from '../../../src-shared/assignments';
import { InputError } from '../../../src-shared/input-error';
import { writeAtomically } from '../storage';
import { hashOf, type FolderKernel } from '../build/kernel';
import {
  decodeSource,
  encodeSource,
  isTextSource,
  readSources,
  revisionOf,
  type Sources,
} from '../build/sources';
import type { Notify } from '../storage/stored-json';
import { TurnQueue } from '../common/turn-queue';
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

/** An open folder of sources. The disk is the truth: each question reads it afresh. */
export class Workspace {
  private readonly queue = new TurnQueue();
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
      if (text === null) this.drafts.delete(file);
      else this.drafts.set(file, { text, baseVersion });
      await this.data.writeDrafts(this.drafts);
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
      throw new InputError(`${file} is not a source file of this workspace.`);
    }
  }

  checkWritable(): void {
    if (this.isExample) throw new InputError('The example is read-only. Create a workspace first.');
  }
}
