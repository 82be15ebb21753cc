import { readElf } from '../../../emulator/image/elf';
import type { Target } from '../../../src-shared/api/types';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import { ENGLISH } from '../../../src-shared/messages/words';
import { explainFailure } from '../storage/failure';
import { readKernel, type Kernel } from '../build/kernel';
import { KERNEL_FOLDER } from '../common/resources';
import { revisionOf, stageSources } from '../build/sources';
import type { WindowLink } from '../common/window-link';
import { unpackIfZip } from './import';
import { watchSources } from './watcher';
import { Workspace } from './workspace';

/** What the window has open: the example, a workspace that is being watched, or an ELF. */
export class OpenTarget {
  private stopWatching = async (): Promise<void> => {};

  private constructor(
    private readonly opened: Kernel,
    private readonly folder: Workspace | null,
  ) {}

  /** A null path opens the example. */
  static async open(path: string | null, { emit, notify }: WindowLink): Promise<OpenTarget> {
    if (path === null) {
      const sources = await stageSources(KERNEL_FOLDER, 'solution');
      const identity = {
        name: ENGLISH.text.workspace.exampleName,
        path: KERNEL_FOLDER,
        revision: revisionOf(sources),
      };
      const example = { kind: 'folder', ...identity, sources } as const;
      return new OpenTarget(example, await Workspace.open(example, true, notify));
    }
    const kernel = await readKernel(await unpackIfZip(path, notify));
    if (kernel.kind === 'elf') {
      // A bad file is refused now, and not at its first run.
      readElf(kernel.elf);
      return new OpenTarget(kernel, null);
    }

    const workspace = await Workspace.open(kernel, false, notify);
    const report = (error: unknown): void => notify(explainFailure(error));
    const announce = async (): Promise<void> => {
      const changed = await workspace.takeOutsideChanges();
      if (changed.length === 0) return;
      emit({ event: 'sourcesChanged', payload: { changed, target: await workspace.describe() } });
    };
    const target = new OpenTarget(kernel, workspace);
    target.stopWatching = await watchSources(kernel.path, () => announce().catch(report), report);
    return target;
  }

  get path(): string {
    return this.opened.path;
  }

  get isEditable(): boolean {
    return this.folder?.isExample === false;
  }

  get buildsByMake(): boolean {
    return this.folder?.buildsByMake ?? false;
  }

  get workspace(): Workspace {
    if (this.folder) return this.folder;
    throw new InputError(message('workspace.isElf', { name: this.opened.name }));
  }

  /** An ELF is read again too, since `make` may have replaced it. */
  read(): Promise<Kernel> {
    return this.folder?.read() ?? readKernel(this.path);
  }

  async describe(): Promise<Target> {
    if (this.folder) return this.folder.describe();
    const { name, path, revision } = this.opened;
    return {
      kind: 'elf',
      name,
      path,
      files: [],
      modified: [],
      drafts: [],
      revision,
      assignment: null,
      lastCheck: null,
      isPractice: false,
      hasShell: false,
      defaultCpus: 1,
      buildsByMake: false,
    };
  }

  async close(): Promise<void> {
    await this.stopWatching();
    await this.folder?.settled();
  }
}
