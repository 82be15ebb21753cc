import { mkdirSync, mkdtempSync, realpathSync, writeFileSync } from 'node:fs';
import { rm } from 'node:fs/promises';
import { dirname, join } from 'node:path';

export const SCRATCH_PREFIX = 'scratch-';

/** A temporary folder in which tools run, so that they never touch the student's. */
export class ScratchFolder {
  readonly path: string;
  private readonly placed = new Map<string, Uint8Array>();
  private readonly folders = new Set(['.']);

  constructor(parent: string) {
    mkdirSync(parent, { recursive: true });
    this.path = realpathSync.native(mkdtempSync(join(parent, SCRATCH_PREFIX)));
  }

  /** These files are many and small, so a trip through the thread pool would cost more than each. */
  place(file: string, bytes: Uint8Array): void {
    if (this.placed.get(file) === bytes) return;
    writeFileSync(this.makeRoomFor(file), bytes);
    this.placed.set(file, bytes);
  }

  /** Records a file that a tool wrote. */
  notePlaced(file: string, bytes: Uint8Array): void {
    this.placed.set(file, bytes);
  }

  /** Makes the folder of a file, and returns the file's full path. */
  makeRoomFor(file: string): string {
    if (!this.folders.has(dirname(file))) {
      mkdirSync(join(this.path, dirname(file)), { recursive: true });
      this.folders.add(dirname(file));
    }
    return join(this.path, file);
  }

  remove(): Promise<void> {
    return rm(this.path, { recursive: true, maxRetries: 3 });
  }
}
