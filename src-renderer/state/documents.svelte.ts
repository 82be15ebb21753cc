import { SvelteMap } from 'svelte/reactivity';
import type { LabClient } from '../../src-shared/api/lab-api';
import type { WindowState } from '../../src-shared/api/progress-api';
import { JumpHistory } from './jump-history.svelte';
import { language } from './language.svelte';
import { LineMap } from './line-map';
import { SourceDocument } from './source-document.svelte';
import { toasts } from './toasts.svelte';
import type { Workspace } from './workspace.svelte';

/** The example is the practice kernel with the assignment done, in this file. */
const ANSWER_FILE = 'os/trap.c';
/** Where the editor opens at first: at the first of these that the folder has. */
const STARTS = [
  { file: 'os/trap.c', text: 'SupervisorTimer' },
  { file: 'kernel/main.c', text: 'main(' },
];
const EXAMPLE_START = { file: 'os/nommu_init.c', text: 'sleepms(' };

export interface Position {
  file: string | null;
  line?: number | null;
  column?: number | null;
  /** How many characters to select there. */
  length?: number;
  /** The text whose lines `line` counts, where the file may have been edited since. */
  inText?: string;
}

/** The files that are open in the editor, and which of them is showing. */
export class Documents {
  current = $state.raw<SourceDocument | null>(null);
  /** The tabs, from the left. */
  openFiles = $state.raw<string[]>([]);
  /** The tab that the next `preview` reuses, so that stepping does not open a tab for each file. */
  previewFile = $state<string | null>(null);
  /** An edited file whose tab stays until the student says what to do with the edits. */
  closing = $state.raw<SourceDocument | null>(null);
  /** Where the editor is to go in the current file. */
  wanted = $state.raw<(Position & { focus: boolean }) | null>(null);
  answerShown = $state(false);
  /** While a workspace opens or a file is renamed, an edit would be kept for the wrong file. */
  locked = $state(false);
  /** Counts jumps and edits, so that a slow answer does not pull the editor away from either. */
  actions = 0;
  readonly jumps = new JumpHistory<Position>();
  readonly #loaded = new SvelteMap<string, SourceDocument>();
  #requests = 0;
  #isPreviewing = false;

  constructor(
    private readonly client: LabClient,
    private readonly workspace: Workspace,
  ) {
    client.on('sourcesChanged', ({ changed }) => changed.forEach((file) => this.#reload(file)));
  }

  get loaded(): SourceDocument[] {
    return [...this.#loaded.values()];
  }

  get unsaved(): SourceDocument[] {
    return this.loaded.filter(({ dirty }) => dirty);
  }

  get hidesAnswer(): boolean {
    return this.isHidden(this.current?.file ?? null);
  }

  /** Whether a file holds the assignment's answer, and the student has not asked to see it. */
  isHidden(file: string | null): boolean {
    return this.workspace.target.kind === 'example' && file === ANSWER_FILE && !this.answerShown;
  }

  has(file: string | null): file is string {
    return file !== null && this.workspace.target.files.includes(file);
  }

  /** Starts afresh with the workspace's target, and brings back its tabs and its unsaved text. */
  async reset(remembered: Pick<WindowState, 'files' | 'currentFile'> | null): Promise<void> {
    const { kind, files, drafts } = this.workspace.target;
    this.#loaded.clear();
    this.jumps.rewrite(() => null);
    this.current = this.previewFile = this.closing = null;
    this.openFiles = (remembered?.files ?? []).filter((file) => this.has(file));
    this.answerShown = false;
    await Promise.allSettled(drafts.map((file) => this.#load(file)));
    const restored = this.unsaved.map(({ file }) => file);
    if (restored.length > 0) {
      toasts.show(language.text.editor.draftsRestored({ files: restored }), 'accent');
    }
    this.openFiles = [...this.openFiles, ...restored].filter(
      (file, at, all) => all.indexOf(file) === at,
    );

    const starts = kind === 'example' ? [EXAMPLE_START] : STARTS;
    const choices = [remembered?.currentFile ?? null, ...restored, ...this.openFiles];
    const file = [...choices, ...starts.map(({ file }) => file), ...files].find((file) =>
      this.has(file),
    );
    if (!file) return;
    const { text } = await this.#load(file);
    const start = starts.find((start) => start.file === file);
    const line = start && text.split('\n').findIndex((line) => line.includes(start.text)) + 1;
    await this.#show({ file, line }, { focus: false });
  }

  /** Jumps to a place, and gives the editor the keyboard. */
  async reveal(position: Position): Promise<void> {
    if (!this.has(position.file)) return;
    this.actions++;
    this.#noteJump(position);
    this.keepTab(position.file);
    await this.#show(position, { focus: true });
  }

  /** Shows a place without taking the keyboard. A series of these counts as one jump. */
  async preview(position: Position): Promise<void> {
    if (!this.has(position.file)) return;
    if (!this.#isPreviewing) this.#isPreviewing = this.#noteJump(position);
    await this.#show(position, { focus: false, isPreview: true });
  }

  /** Goes back to where the last jump started, or forward again. */
  async retrace(direction: 1 | -1): Promise<void> {
    this.actions++;
    const place = this.jumps.go(direction, this.#here());
    if (place) await this.#show(place, { focus: true });
  }

  /** Shows the tab to the left or right. */
  async turnTab(direction: 1 | -1): Promise<void> {
    const index = this.openFiles.indexOf(this.current?.file ?? '') + direction;
    await this.reveal({ file: this.openFiles.at(index % this.openFiles.length) ?? null });
  }

  keepTab(file: string): void {
    if (this.previewFile === file) this.previewFile = null;
  }

  /** The editor reports typing here. */
  edit(document: SourceDocument, text: string): Promise<void> {
    this.actions++;
    this.#isPreviewing = false;
    this.keepTab(document.file);
    return document.edit(text);
  }

  async close(file: string): Promise<void> {
    const document = this.#loaded.get(file);
    this.closing = document?.dirty ? document : null;
    if (!this.closing) await this.#removeTab(file);
  }

  /** Lets go of a file that is no longer there. If it was renamed, its tab and jumps follow it. */
  async forget(file: string, renamedTo: string | null = null): Promise<void> {
    const here = this.current?.file === file ? this.#here() : null;
    const wasDirty = this.#loaded.get(file)?.dirty;
    this.#loaded.delete(file);
    this.jumps.rewrite((place) => {
      if (place.file !== file) return place;
      return renamedTo === null ? null : { ...place, file: renamedTo };
    });
    if (renamedTo === null) return this.#removeTab(file);
    this.#loaded.delete(renamedTo);
    this.openFiles = this.openFiles.map((open) => (open === file ? renamedTo : open));
    if (wasDirty) await this.#load(renamedTo);
    if (here) await this.#show({ ...here, file: renamedTo }, { focus: false });
  }

  /** Saves every edited file. False if one is in conflict; it is then shown. */
  async saveAll(): Promise<boolean> {
    return this.save(this.unsaved);
  }

  async save(edited: SourceDocument[]): Promise<boolean> {
    if (edited.length === 0) return true;
    const isSaved = await this.write(edited);
    await this.workspace.refresh();
    return isSaved;
  }

  /** As `save`, but the caller must refresh the workspace. False if a file is in conflict. */
  async write(edited: SourceDocument[]): Promise<boolean> {
    await Promise.all(edited.map((document) => document.save()));
    const blocked = edited.find(({ inConflict }) => inConflict);
    if (!blocked) return true;
    this.current = blocked;
    toasts.show(language.text.editor.chooseVersion({ file: blocked.file }), 'accent');
    return false;
  }

  async draftsKept(): Promise<void> {
    await Promise.all(this.unsaved.map((document) => document.keepDraft()));
  }

  #here(): Position | null {
    const { current } = this;
    return current && { file: current.file, ...current.caret, inText: current.text };
  }

  /** False if going there is no jump, because the editor is there already. */
  #noteJump({ file, line }: Position): boolean {
    const here = this.#here();
    const staysHere = here?.file === file && (!line || line === here.line);
    if (here && !staysHere) this.jumps.leave(here);
    return !staysHere;
  }

  async #show(
    position: Position,
    { focus, isPreview = false }: { focus: boolean; isPreview?: boolean },
  ): Promise<void> {
    const request = ++this.#requests;
    this.#isPreviewing &&= isPreview;
    const document = await this.#load(position.file!);
    if (request !== this.#requests) return;
    const { file, text } = document;
    if (!this.openFiles.includes(file)) {
      const reused = isPreview ? this.openFiles.indexOf(this.previewFile ?? '') : -1;
      this.openFiles = reused < 0 ? [...this.openFiles, file] : this.openFiles.with(reused, file);
      if (isPreview) this.previewFile = file;
    }
    const { line, inText = text } = position;
    const lineNow = line && inText !== text ? new LineMap(inText, text).follow(line) : line;
    this.current = document;
    this.wanted = { ...position, line: lineNow, focus };
  }

  async #removeTab(file: string): Promise<void> {
    const index = this.openFiles.indexOf(file);
    this.keepTab(file);
    this.openFiles = this.openFiles.filter((open) => open !== file);
    if (this.current?.file !== file) return;
    const next = this.openFiles[index] ?? this.openFiles.at(-1);
    if (next) await this.#show({ file: next }, { focus: false });
    else this.current = null;
  }

  async #load(file: string): Promise<SourceDocument> {
    if (!this.#loaded.has(file)) {
      const source = await this.client.call('readSource', { file });
      if (!this.#loaded.has(file)) this.#loaded.set(file, new SourceDocument(this.client, source));
    }
    return this.#loaded.get(file)!;
  }

  /** A file that was deleted outside is closed, unless it has unsaved edits. */
  async #reload(file: string): Promise<void> {
    const document = this.#loaded.get(file);
    await document?.reload();
    if (!document?.dirty && !this.has(file)) await this.forget(file);
  }
}
