import { homedir } from 'node:os';
import { resolve } from 'node:path';
import type { PathPurpose } from '../../../src-shared/api/types';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import type { Settings } from '../storage/settings';

/** Both return null if the user cancels. */
export interface NativeDialogs {
  open(purpose: PathPurpose): Promise<string | null>;
  save(suggestedName: string): Promise<string | null>;
}

/**
 * Keeps the API to paths that the user chose. With native dialogs, the page can name only what a
 * dialog returned or what was opened before. In a browser the page itself is the chooser.
 */
export class ChosenPaths {
  private readonly chosen = new Set<string>();

  constructor(
    private readonly nativeDialogs: NativeDialogs | null,
    private readonly settings: Settings,
  ) {}

  get areNative(): boolean {
    return this.nativeDialogs !== null;
  }

  get dialogs(): NativeDialogs {
    if (!this.nativeDialogs) throw new InputError(message('storage.noNativeDialogs'));
    return this.nativeDialogs;
  }

  async choose(purpose: PathPurpose): Promise<string | null> {
    const path = await this.dialogs.open(purpose);
    if (path !== null) this.chosen.add(path);
    return path;
  }

  /** For a path that the user chose outside a dialog, as by dropping a file on the window. */
  allow(path: string): void {
    this.chosen.add(path);
  }

  /** The path to use for one that the page named. A typed one may start with `~`. */
  admit(path: string): string {
    if (!this.areNative) return resolve(homedir(), path.replace(/^~(?=$|[\\/])/, '.'));
    const isRecent = this.settings.recent.some((entry) => entry.path === path);
    if (isRecent || this.chosen.has(path)) return path;
    throw new InputError(message('storage.notChosen', { path }));
  }
}
