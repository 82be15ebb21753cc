import { isolateHistory } from '@codemirror/commands';
import { diff, unifiedMergeView } from '@codemirror/merge';
import { openSearchPanel } from '@codemirror/search';
import { Annotation, Compartment, EditorState, type StateEffect } from '@codemirror/state';
import { EditorView, type ViewUpdate } from '@codemirror/view';
import type { BuildReport } from '../../../src-shared/api/types';
import type { Position } from '../../state/documents.svelte';
import type { SourceDocument } from '../../state/source-document.svelte';
import { setLineMarks, type LineMark } from './debug-marks';
import { extensionsFor, type EditorHooks } from './extensions';
import { offsetOf, setProblems } from './problem-marks';

/** A line this close to the top or bottom edge is brought to the middle. In pixels. */
const EDGE = 36;

const comparison = new Compartment();
const phrases = new Compartment();
/** Marks a change that came from the document, and so need not be passed back to it. */
const fromDocument = Annotation.define<true>();

/** These outlast one `CodeEditor`, so that undo still works after the last tab was closed. */
const parked = new WeakMap<SourceDocument, { state: EditorState; scroll: StateEffect<unknown> }>();
const marked = new WeakMap<SourceDocument, BuildReport | null>();

/** CodeMirror, showing one document at a time. Each keeps its own history, cursor and scroll. */
export class CodeEditor {
  readonly #view: EditorView;
  #source: SourceDocument | null = null;
  #hasSettled = false;
  #height = 0;
  readonly #sizeObserver = new ResizeObserver(() => this.#keepCaretInSight());

  constructor(
    host: HTMLElement,
    private readonly hooks: EditorHooks,
  ) {
    // In a shadow root CodeMirror needs no <style> element, which the page's policy forbids.
    const root = host.attachShadow({ mode: 'open' });
    this.#view = new EditorView({ parent: root, root });
    this.#sizeObserver.observe(host);
  }

  get caretOffset(): number {
    return this.#view.state.selection.main.head;
  }

  show(source: SourceDocument, readOnly: boolean): void {
    this.#park();
    this.#source = source;
    const { hooks } = this;
    const extensions = (): ReturnType<typeof extensionsFor> => [
      extensionsFor(source, hooks),
      phrases.of([]),
      comparison.of([]),
      EditorState.readOnly.of(readOnly),
      EditorView.updateListener.of((update) => report(update, source, hooks)),
    ];
    const { state, scroll } = parked.get(source) ?? {};
    this.#view.setState(
      state ?? EditorState.create({ doc: source.text, extensions: extensions() }),
    );
    this.#view.dispatch({ effects: scroll ?? EditorView.scrollIntoView(0) });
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

  setPhrases(translations: Record<string, string>): void {
    this.#view.dispatch({ effects: phrases.reconfigure(EditorState.phrases.of(translations)) });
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
  setProblems(source: SourceDocument, report: BuildReport | null): void {
    if (marked.get(source) === report) return;
    marked.set(source, report);
    const here = [...(report?.diagnostics ?? []), ...(report?.warnings ?? [])].filter(
      ({ severity, file, line }) => severity !== 'note' && file === source.file && line,
    );
    this.#view.dispatch({ effects: setProblems.of(here) });
  }

  setLineMarks(marks: LineMark[]): void {
    this.#view.dispatch({ effects: setLineMarks.of(marks) });
  }

  /** Scrolls only if the line is not in plain sight, so that the code stands still during steps. */
  goTo(position: Position): void {
    const view = this.#view;
    const anchor = offsetOf(view.state.doc, position);
    const head = Math.min(anchor + (position.length ?? 0), view.state.doc.length);
    const depth = this.#depthOf(anchor);
    const isInSight = this.#hasSettled && depth > EDGE && depth < this.#height - 2 * EDGE;
    view.dispatch({
      selection: { anchor, head },
      effects: EditorView.scrollIntoView(anchor, { y: isInSight ? 'nearest' : 'center' }),
    });
  }

  /** Puts the text cursor under the pointer, unless that is in the selection. */
  pointAt(point: { x: number; y: number }): void {
    const anchor = this.#view.posAtCoords(point, false);
    const { from, to } = this.#view.state.selection.main;
    if (anchor < from || anchor > to) this.#view.dispatch({ selection: { anchor } });
  }

  focus(): void {
    this.#view.focus();
  }

  find(): void {
    openSearchPanel(this.#view);
  }

  destroy(): void {
    this.#park();
    this.#sizeObserver.disconnect();
    this.#view.destroy();
  }

  /** In pixels from the top of what is on show. */
  #depthOf(offset: number): number {
    const view = this.#view;
    return (
      view.documentTop + view.lineBlockAt(offset).top - view.scrollDOM.getBoundingClientRect().top
    );
  }

  /** A line that was in sight stays so when the pane gets lower, as on a change of layout. */
  #keepCaretInSight(): void {
    const [depth, before] = [this.#depthOf(this.caretOffset), this.#height];
    this.#height = this.#view.scrollDOM.clientHeight;
    if (this.#height >= before || depth > before || depth < this.#height - EDGE) return;
    this.#view.dispatch({
      effects: EditorView.scrollIntoView(this.caretOffset, { yMargin: EDGE }),
    });
  }

  #park(): void {
    const { state } = this.#view;
    if (this.#source) parked.set(this.#source, { state, scroll: this.#view.scrollSnapshot() });
    // Until the next frame, the scroll position is still that of the document before.
    this.#hasSettled = false;
    requestAnimationFrame(() => (this.#hasSettled = true));
  }
}

function report(update: ViewUpdate, source: SourceDocument, hooks: EditorHooks): void {
  const { docChanged, transactions, state } = update;
  const { from, to, head } = state.selection.main;
  const line = state.doc.lineAt(head);
  source.caret = { line: line.number, column: head - line.from + 1 };
  hooks.select(state.sliceDoc(from, to));
  if (docChanged && !transactions.some((change) => change.annotation(fromDocument))) {
    hooks.edit(source, state.doc.toString());
  }
}
