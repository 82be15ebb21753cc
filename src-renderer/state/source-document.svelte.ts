import type { LabClient } from '../../src-shared/api/lab-api';
import type { SourceFile } from '../../src-shared/api/types';
import { serially } from './serially';

/** One open file: the text in the editor, and how it differs from the file on disk. */
export class SourceDocument {
  readonly file: string;
  /** As first opened. */
  readonly original: string;
  text: string;
  /** Where the text cursor is. The editor keeps this up to date. */
  caret = { line: 1, column: 1 };
  /** The file as last seen. */
  #onDisk: SourceFile;
  /** The version that the edits started from. */
  #baseVersion: string;
  #draftText = $state<string>();
  #lastWork: Promise<unknown> = Promise.resolve();

  /** Hands unsaved text to the service, which holds it across a crash. */
  readonly keepDraft = serially(async () => {
    const { file, text, dirty } = this;
    const baseVersion = this.#baseVersion;
    await this.client.call('keepDraft', { file, text: dirty ? text : null, baseVersion });
    this.#draftText = text;
  });

  constructor(
    private readonly client: LabClient,
    source: SourceFile,
  ) {
    this.file = source.file;
    this.original = source.original;
    this.#draftText = source.draft?.text;
    this.text = $state(source.draft?.text ?? source.text);
    this.#onDisk = $state.raw(source);
    this.#baseVersion = $state(source.draft?.baseVersion ?? source.version);
  }

  get textOnDisk(): string {
    return this.#onDisk.text;
  }

  get dirty(): boolean {
    return this.text !== this.textOnDisk;
  }

  get draftKept(): boolean {
    return this.#draftText === this.text;
  }

  /** The file changed on disk under unsaved edits. */
  get inConflict(): boolean {
    return this.dirty && this.#baseVersion !== this.#onDisk.version;
  }

  edit(text: string): Promise<void> {
    if (!this.dirty) this.#baseVersion = this.#onDisk.version;
    this.text = text;
    return this.keepDraft();
  }

  /** Writes nothing while there is a conflict, or if saving reveals one. */
  save(): Promise<void> {
    return this.#enqueue(async () => {
      if (!this.dirty || this.inConflict) return;
      const { file, text } = this;
      const result = await this.client.call('saveSource', {
        file,
        text,
        baseVersion: this.#baseVersion,
      });
      if (result.status === 'saved') {
        this.#onDisk = { ...this.#onDisk, text, version: result.version };
        this.#baseVersion = result.version;
      } else {
        this.#onDisk = result.onDisk;
      }
      await this.keepDraft();
    });
  }

  /** Takes in another program's change. Unsaved edits stay, and make it a conflict. */
  reload(): Promise<void> {
    return this.#enqueue(async () => {
      const source = await this.client.call('readSource', { file: this.file });
      if (!this.dirty) this.text = source.text;
      this.#onDisk = source;
    });
  }

  /** Ends a conflict in favour of the editor; the next save replaces the file. */
  keepMine(): void {
    this.#baseVersion = this.#onDisk.version;
  }

  #enqueue(work: () => Promise<void>): Promise<void> {
    const done = this.#lastWork.then(work, work);
    this.#lastWork = done;
    return done;
  }
}
