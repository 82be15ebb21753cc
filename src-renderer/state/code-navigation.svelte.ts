import type { AllSources } from './all-sources.svelte';
import type { Documents, Position } from './documents.svelte';
import { language } from './language.svelte';
import type { Definition } from './navigation/definition';
import { matchesOf, type Match, type SearchQuery } from './navigation/text-search';
import { toasts } from './toasts.svelte';
import type { View } from './view.svelte';

export interface References {
  name: string;
  matches: Match[];
  /** The files as they were when the matches were found. */
  texts: ReadonlyMap<string, string>;
}

/** Quick open with the text that it starts with, or a choice between the definitions of a name. */
type Picker = { query: string } | { definitions: Definition[] };

/** Going to definitions, and the lists of places that the student picks from. */
export class CodeNavigation {
  picker = $state.raw<Picker | null>(null);
  /** What the sidebar shows in place of the files. A new object also asks for the keyboard. */
  results = $state.raw<{ references: References | null } | null>(null);
  query = $state<SearchQuery>({
    text: '',
    matchesCase: false,
    isWholeWord: false,
    isRegExp: false,
  });
  /** The text that is selected in the editor. */
  selectedText = '';
  /** Where the name starts that the pointer rests on. */
  hoveredOffset = $state<number | null>(null);

  constructor(
    private readonly sources: AllSources,
    private readonly documents: Documents,
    private readonly view: View,
  ) {}

  reset(): void {
    this.picker = this.results = null;
  }

  /** On the only definition itself, this lists the references, as VS Code does. */
  async goToDefinition(): Promise<void> {
    const caret = this.#caret();
    const include = caret && this.sources.names.includeAt(caret.file, caret.offset);
    if (include) return this.documents.reveal({ file: include.file });
    const definitions = this.#definitionsAtCaret();
    const others = definitions.filter(
      ({ file, from, to }) => file !== caret?.file || caret.offset < from || caret.offset > to,
    );
    if (others.length > 1) this.picker = { definitions: others };
    else if (others.length === 1) await this.documents.reveal(this.positionOf(others[0]));
    else if (definitions.length > 0) this.findReferences();
  }

  findReferences(): void {
    const definitions = this.#definitionsAtCaret();
    if (definitions.length === 0) return;
    const { names, searchable: texts } = this.sources;
    const matches = matchesOf(texts, names.referencesTo(definitions));
    this.#showResults({ name: definitions[0].name, matches, texts });
  }

  searchAllFiles(): void {
    if (/^.+$/.test(this.selectedText)) this.query.text = this.selectedText;
    this.#showResults(null);
  }

  positionOf({ file, from }: Definition): Position & { line: number } {
    const line = this.sources.names.files.get(file)!.lines.lineAt(from);
    return { file, line: line.number, column: from - line.from + 1 };
  }

  #showResults(references: References | null): void {
    this.results = { references };
    this.view.layout = 'writing';
  }

  /** Says so if there are none. */
  #definitionsAtCaret(): Definition[] {
    const caret = this.#caret();
    const found = caret && this.sources.names.nameAt(caret.file, caret.offset);
    const text = language.text.editor;
    if (!found) toasts.show(text.notOnName, 'accent');
    else if (found.definitions.length === 0) toasts.show(text.noDefinition(found), 'accent');
    return found?.definitions ?? [];
  }

  #caret(): { file: string; offset: number } | null {
    const { current } = this.documents;
    const lines = current && this.sources.names.files.get(current.file)?.lines;
    if (!lines) return null;
    const { line, column } = current.caret;
    return {
      file: current.file,
      offset: lines.line(Math.min(line, lines.lines)).from + column - 1,
    };
  }
}
