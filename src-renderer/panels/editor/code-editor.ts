import {
  defaultKeymap,
  history,
  historyKeymap,
  indentWithTab,
  isolateHistory,
} from '@codemirror/commands';
import { cpp } from '@codemirror/lang-cpp';
import { bracketMatching, indentOnInput, indentUnit } from '@codemirror/language';
import { diff, unifiedMergeView } from '@codemirror/merge';
import {
  highlightSelectionMatches,
  openSearchPanel,
  search,
  searchKeymap,
} from '@codemirror/search';
import {
  Annotation,
  Compartment,
  EditorState,
  type Extension,
  type StateEffect,
} from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from '@codemirror/view';
import type { Diagnostic } from '../../../src-shared/api/types';
import { codeTheme } from './code-theme';
import type { Position } from '../../state/documents.svelte';
import { offsetOf, problemMarks, setProblems } from './problem-marks';
import type { SourceDocument } from '../../state/source-document.svelte';

const SEARCH_WORDS = {
  next: 'Next',
  previous: 'Previous',
  'match case': 'Match case',
  replace: 'Replace',
  'replace all': 'Replace all',
};

const comparison = new Compartment();
/** Marks a change that came from the document, and so need not be passed back to it. */
const fromDocument = Annotation.define<true>();

function extensionsFor(source: SourceDocument, readOnly: boolean): Extension {
  return [
    lineNumbers(),
    highlightActiveLineGutter(),
    highlightActiveLine(),
    highlightSpecialChars(),
    highlightSelectionMatches(),
    drawSelection(),
    history(),
    indentOnInput(),
    indentUnit.of(/^\t/m.test(source.text) ? '\t' : '    '),
    bracketMatching(),
    search({ top: true }),
    keymap.of([...defaultKeymap, ...searchKeymap, ...historyKeymap, indentWithTab]),
    /\.[ch]$/.test(source.file) ? cpp() : [],
    codeTheme,
    problemMarks,
    EditorState.phrases.of(SEARCH_WORDS),
    comparison.of([]),
    EditorState.readOnly.of(readOnly),
    EditorView.contentAttributes.of({ 'aria-label': source.file, tabindex: '0' }),
    EditorView.updateListener.of(({ docChanged, transactions, state }) => {
      if (docChanged && !transactions.some((change) => change.annotation(fromDocument))) {
        void source.edit(state.doc.toString());
      }
    }),
  ];
}

/** CodeMirror, showing one document at a time. Each keeps its own history, cursor and scroll. */
export class CodeEditor {
  readonly #view: EditorView;
  readonly #parked = new WeakMap<
    SourceDocument,
    { state: EditorState; scroll: StateEffect<unknown> }
  >();
  readonly #marked = new WeakMap<SourceDocument, Diagnostic[]>();
  #source: SourceDocument | null = null;

  constructor(host: HTMLElement) {
    // In a shadow root CodeMirror needs no <style> element, which the page's policy forbids.
    const root = host.attachShadow({ mode: 'open' });
    this.#view = new EditorView({ parent: root, root });
  }

  show(source: SourceDocument, readOnly: boolean): void {
    const view = this.#view;
    if (this.#source)
      this.#parked.set(this.#source, { state: view.state, scroll: view.scrollSnapshot() });
    this.#source = source;
    const parked = this.#parked.get(source);
    view.setState(
      parked?.state ??
        EditorState.create({ doc: source.text, extensions: extensionsFor(source, readOnly) }),
    );
    view.dispatch({ effects: parked?.scroll ?? EditorView.scrollIntoView(0) });
  }

  /** Changes only what differs, so the cursor stays put. Undo takes it back. */
  setText(text: string): void {
    const shown = this.#view.state.doc.toString();
    if (shown === text) return;
    const changes = diff(shown, text, { timeout: 100 }).map(({ fromA, toA, fromB, toB }) => ({
      from: fromA,
      to: toA,
      insert: text.slice(fromB, toB),
    }));
    this.#view.dispatch({
      changes,
      annotations: [fromDocument.of(true), isolateHistory.of('full')],
    });
  }

  /** Shows what differs from `original`; null ends the comparison. */
  compareWith(original: string | null): void {
    this.#view.dispatch({ effects: comparison.reconfigure([]) });
    if (original === null) return;
    const merge = unifiedMergeView({
      original,
      mergeControls: false,
      highlightChanges: false,
      collapseUnchanged: {},
    });
    this.#view.dispatch({ effects: comparison.reconfigure(merge) });
  }

  /** Marks follow later edits, so one build's are placed in a file only once. */
  setProblems(source: SourceDocument, problems: Diagnostic[]): void {
    if (this.#marked.get(source) === problems) return;
    this.#marked.set(source, problems);
    const here = problems.filter(({ file, line }) => file === source.file && line);
    this.#view.dispatch({ effects: setProblems.of(here) });
  }

  goTo(position: Position): void {
    const anchor = offsetOf(this.#view.state.doc, position);
    this.#view.dispatch({
      selection: { anchor },
      effects: EditorView.scrollIntoView(anchor, { y: 'center' }),
    });
    if (position.focus) this.#view.focus();
  }

  find(): void {
    openSearchPanel(this.#view);
  }

  destroy(): void {
    this.#view.destroy();
  }
}
