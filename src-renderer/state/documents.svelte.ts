import { SvelteMap } from 'svelte/reactivity';
import type { LabClient } from '../../src-shared/api/lab-api';
import { toasts } from './toasts.svelte';
import type { Workspace } from './workspace.svelte';
import { SourceDocument } from './source-document.svelte';

/** Where the assignment is done, and so where the example holds the answer. */
const ASSIGNMENT_START = { file: 'os/trap.c', text: 'SupervisorTimer' };
const EXAMPLE_START = { file: 'os/nommu_init.c', text: 'sleepms(' };

export interface Position {
  file: string | null;
  line?: number | null;
  column?: number | null;
  /** Whether going there also takes the keyboard's focus. */
  focus?: boolean;
}

/** The files that are open in the editor, and which of them is showing. */
export class Documents {
  current = $state.raw<SourceDocument | null>(null);
  /** Where the editor is to go in the current file. */
  wanted = $state.raw<Position | null>(null);
  answerShown = $state(false);
  /** While another workspace opens, an edit would be kept as a draft of that one's file. */
  locked = $state(false);
  readonly #open = new SvelteMap<string, SourceDocument>();
  #requests = 0;

  constructor(
    private readonly client: LabClient,
    private readonly workspace: Workspace,
  ) {
    client.on('sourcesChanged', ({ changed }) => changed.forEach((file) => this.#reload(file)));
  }

  get unsaved(): SourceDocument[] {
    return [...this.#open.values()].filter(({ dirty }) => dirty);
  }

  get hidesAnswer(): boolean {
    const inExample = this.workspace.target.kind === 'example';
    return inExample && this.current?.file === ASSIGNMENT_START.file && !this.answerShown;
  }

  /** Starts afresh with the workspace's target, and brings back its unsaved text. */
  async reset(): Promise<void> {
    const { kind, files, drafts } = this.workspace.target;
    this.#open.clear();
    this.current = null;
    this.answerShown = false;
    await Promise.allSettled(drafts.map((file) => this.#load(file)));
    const restored = this.unsaved.map(({ file }) => file);
    if (restored.length > 0)
      toasts.show(`Restored your unsaved edits to ${restored.join(', ')}.`, 'accent');
    const start = kind === 'example' ? EXAMPLE_START : ASSIGNMENT_START;
    const file = restored[0] ?? (files.includes(start.file) ? start.file : files[0]);
    if (!file) return;
    const document = await this.#load(file);
    const line = document.text.split('\n').findIndex((text) => text.includes(start.text)) + 1;
    this.#show(document, { file, line });
  }

  /** Whether the workspace, unsaved text included, has moved on from a revision. */
  editedSince(revision: string): boolean {
    const { editable, target } = this.workspace;
    return editable && (revision !== target.revision || this.unsaved.length > 0);
  }

  has(file: string | null): file is string {
    return file !== null && this.workspace.target.files.includes(file);
  }

  async reveal(position: Position): Promise<void> {
    if (!this.has(position.file)) return;
    const request = ++this.#requests;
    const document = await this.#load(position.file);
    if (request === this.#requests) this.#show(document, { ...position, focus: true });
  }

  /** Saves every edited file. False if one is in conflict; it is then shown. */
  async saveAll(): Promise<boolean> {
    const edited = this.unsaved;
    if (edited.length === 0) return true;
    await Promise.all(edited.map((document) => document.save()));
    await this.workspace.refresh();
    const blocked = edited.find(({ inConflict }) => inConflict);
    if (!blocked) return true;
    this.current = blocked;
    toasts.show(`Choose which version of ${blocked.file} to keep first.`, 'accent');
    return false;
  }

  async draftsKept(): Promise<void> {
    await Promise.all(this.unsaved.map((document) => document.keepDraft()));
  }

  #show(document: SourceDocument, position: Position): void {
    this.current = document;
    this.wanted = position;
  }

  async #load(file: string): Promise<SourceDocument> {
    if (!this.#open.has(file)) {
      const source = await this.client.call('readSource', { file });
      if (!this.#open.has(file)) this.#open.set(file, new SourceDocument(this.client, source));
    }
    return this.#open.get(file)!;
  }

  /** A file that was deleted outside is closed, unless it has unsaved edits. */
  async #reload(file: string): Promise<void> {
    const document = this.#open.get(file);
    await document?.reload();
    if (document?.dirty || this.workspace.target.files.includes(file)) return;
    this.#open.delete(file);
    if (this.current?.file === file) this.current = null;
  }
}
