import { SvelteMap } from 'svelte/reactivity';
import type { LabClient } from '../../src-shared/api/lab-api';
import type { Documents } from './documents.svelte';
import { LineMap } from './line-map';
import { NameIndex } from './navigation/name-index';
import { serially } from './serially';
import type { Workspace } from './workspace.svelte';

type Texts = ReadonlyMap<string, string>;

/** These maps are replaced whole and never changed, so they need not be reactive. */
function textsOf(entries: (readonly [string, string])[]): Texts {
  return new Map(entries);
}

const MOST_REVISIONS = 50;
const FILES_A_PAUSE = 3;

/** The text of every file, open or not, as it is now and as it was at each revision seen here. */
export class AllSources {
  #onDisk = $state.raw<Texts>(textsOf([]));
  readonly #revisions = new SvelteMap<string, Texts>();
  /** The last comparison of each file, since many places are looked up in one. */
  // eslint-disable-next-line svelte/prefer-svelte-reactivity -- a cache, which no view follows
  readonly #comparisons = new Map<string, { before: string; after: string; map: LineMap }>();
  #index: { of: Texts; names: NameIndex } | null = null;

  /** With unsaved edits. */
  readonly texts: Texts = $derived.by(() => {
    const edited = this.documents.loaded.map(({ file, text }) => [file, text] as const);
    return textsOf([...this.#onDisk, ...edited]);
  });

  /** Leaves out a file that holds the assignment's answer. */
  readonly searchable: Texts = $derived.by(() =>
    textsOf([...this.texts].filter(([file]) => !this.documents.isHidden(file))),
  );

  readonly refresh = serially(async () => {
    const { kind, revision } = this.workspace.target;
    // A folder that cannot be read is reported when the student saves or builds.
    const sources =
      kind === 'elf' ? [] : await this.client.call('readAllSources').catch(() => null);
    if (!sources) return;
    // An unchanged file keeps its string, so that many revisions take little memory.
    const texts = sources.map(({ file, text }) => {
      const known = this.#onDisk.get(file);
      return [file, known === text ? known : text] as const;
    });
    this.#onDisk = textsOf(texts.sort(([a], [b]) => (a < b ? -1 : 1)));
    const { target } = await this.client.call('getState');
    if (target.revision !== revision) return;
    this.#revisions.delete(revision);
    this.#revisions.set(revision, this.#onDisk);
    const [oldest] = this.#revisions.keys();
    if (this.#revisions.size > MOST_REVISIONS) this.#revisions.delete(oldest);
  });

  constructor(
    private readonly client: LabClient,
    private readonly workspace: Workspace,
    private readonly documents: Documents,
  ) {}

  get names(): NameIndex {
    if (this.#index?.of !== this.searchable) this.#indexTexts(this.searchable);
    return this.#index!.names;
  }

  /** Parses a few files in each idle moment, so that the first jump to a definition is quick. */
  async prepareNames(): Promise<void> {
    for (let count = FILES_A_PAUSE; ; count += FILES_A_PAUSE) {
      await new Promise((resolve) => (window.requestIdleCallback ?? setTimeout)(resolve));
      const all = [...this.searchable];
      if (all.every(([file]) => this.#index?.of.has(file))) return;
      this.#indexTexts(textsOf(all.slice(0, count)));
    }
  }

  /** Undefined for a revision that this window has not seen, such as that of an old saved run. */
  textAt(revision: string, file: string): string | undefined {
    return this.#revisions.get(revision)?.get(file);
  }

  /** From a file's lines at a revision to its lines now. Null if either text is not known. */
  changesSince(revision: string, file: string): LineMap | null {
    const [before, after] = [this.textAt(revision, file), this.texts.get(file)];
    if (before === undefined || after === undefined) return null;
    const known = this.#comparisons.get(file);
    if (known?.before === before && known.after === after) return known.map;
    const map = new LineMap(before, after);
    this.#comparisons.set(file, { before, after, map });
    return map;
  }

  #indexTexts(texts: Texts): void {
    this.#index = { of: texts, names: new NameIndex(texts, this.#index?.names) };
  }
}
