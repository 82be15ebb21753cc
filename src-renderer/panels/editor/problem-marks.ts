import {
  EditorState,
  StateEffect,
  StateField,
  type ChangeSpec,
  type Extension,
  type Range,
  type Text,
} from '@codemirror/state';
import { Decoration, EditorView, keymap, WidgetType, type DecorationSet } from '@codemirror/view';
import type { Diagnostic, SourceFix } from '../../../src-shared/api/types';
import type { Position } from '../../state/documents.svelte';
import { language } from '../../state/language.svelte';

/** A compiler's message, with offsets that follow later edits. */
interface PlacedProblem {
  problem: Diagnostic;
  at: number;
  fixAt: number;
}

export const setProblems = StateEffect.define<Diagnostic[]>();
const dropFixed = StateEffect.define<PlacedProblem[]>();

/** The offset of a line and column, kept inside the text. With no column, the line's first word. */
export function offsetOf(doc: Text, { line, column }: Omit<Position, 'file'>): number {
  const { from, to, text } = doc.line(Math.min(Math.max(line ?? 1, 1), doc.lines));
  return Math.min(from + (column ? column - 1 : text.search(/\S|$/)), to);
}

const problems = StateField.define<PlacedProblem[]>({
  create: () => [],
  update(placed, { effects, changes, newDoc }) {
    const fresh = effects.find((effect) => effect.is(setProblems))?.value;
    if (fresh) {
      return fresh.map((problem) => ({
        problem,
        at: offsetOf(newDoc, problem),
        fixAt: offsetOf(newDoc, problem.fix ?? problem),
      }));
    }
    if (changes.empty) return placed;
    const fixed = effects.find((effect) => effect.is(dropFixed))?.value ?? [];
    return placed
      .filter((one) => !fixed.includes(one))
      .map(({ problem, at, fixAt }) => {
        return { problem, at: changes.mapPos(at, 1), fixAt: changes.mapPos(fixAt, 1) };
      });
  },
});

/** The problems whose fix still finds its text, on one line or in the whole file. */
function fixable({ doc }: EditorState, placed: PlacedProblem[], line?: number): PlacedProblem[] {
  return placed.filter(
    ({ problem: { fix }, at, fixAt }) =>
      fix &&
      doc.sliceString(fixAt, fixAt + fix.found.length) === fix.found &&
      (line === undefined || doc.lineAt(at).number === line),
  );
}

function changeOf(from: number, { found, replacement }: SourceFix): ChangeSpec {
  return { from, to: from + found.length, insert: replacement };
}

class FixButton extends WidgetType {
  constructor(
    readonly label: string,
    readonly fix: (view: EditorView, offset: number) => void,
  ) {
    super();
  }

  override eq({ label }: FixButton): boolean {
    return label === this.label;
  }

  toDOM(view: EditorView): HTMLElement {
    const button = document.createElement('button');
    button.className = 'cm-fix';
    button.textContent = this.label;
    button.onclick = () => this.fix(view, view.posAtDOM(button));
    return button;
  }
}

/** Underlines what the compiler objects to, prints its message under the line, and offers fixes. */
export function problemMarks(afterFix: () => void): Extension {
  function applyFixes(view: EditorView, offset?: number): boolean {
    const { state } = view;
    const line = offset === undefined ? undefined : state.doc.lineAt(offset).number;
    const fixed = fixable(state, state.field(problems), line);
    if (fixed.length === 0 || state.readOnly) return false;
    const changes = fixed
      .filter(({ fixAt }, index) => fixed.findIndex((other) => other.fixAt === fixAt) === index)
      .map(({ problem, fixAt }) => changeOf(fixAt, problem.fix!));
    view.dispatch({ changes, effects: dropFixed.of(fixed), userEvent: 'input.fix' });
    view.focus();
    afterFix();
    return true;
  }

  function buttonsOf(state: EditorState, line: number): FixButton[] {
    const text = language.text.editor;
    const all = fixable(state, state.field(problems));
    const here = fixable(state, all, line);
    if (here.length === 0) return [];
    const forAll = new FixButton(text.fixAll({ count: all.length }), (view) => applyFixes(view));
    return [new FixButton(text.fix, applyFixes), ...(all.length > here.length ? [forAll] : [])];
  }

  function marksOf(state: EditorState): DecorationSet {
    const placed = state.field(problems);
    const marks: Range<Decoration>[] = [];
    for (const number of new Set(placed.map(({ at }) => state.doc.lineAt(at).number))) {
      const { from, to } = state.doc.line(number);
      const here = placed.filter(({ at }) => from <= at && at <= to);
      const severity = here.some(({ problem }) => problem.severity === 'error')
        ? 'error'
        : 'warning';
      const messages = here.map(({ problem }) => language.words.field(problem, 'message'));
      // The style sheet prints `data-problem`, so that no element stands in the way of typing.
      const attributes = { 'data-problem': [...new Set(messages)].join('\n').replaceAll('`', '') };
      marks.push(Decoration.line({ class: `cm-${severity}`, attributes }).range(from));

      const culprits = fixable(state, here).map(({ problem, fixAt }) => {
        return { from: fixAt, to: fixAt + problem.fix!.found.length };
      });
      const word = culprits.length === 0 && here[0].problem.column && state.wordAt(here[0].at);
      for (const { from, to } of word ? [word] : culprits) {
        if (to > from) marks.push(Decoration.mark({ class: 'cm-culprit' }).range(from, to));
      }
      for (const widget of buttonsOf(state, number)) {
        marks.push(Decoration.widget({ widget, side: 1 }).range(to));
      }
    }
    return Decoration.set(marks, true);
  }

  return [
    problems,
    // The phrases change with the language, and the marks must be worded again then.
    EditorView.decorations.compute([problems, 'doc', EditorState.phrases], marksOf),
    keymap.of([
      { key: 'Alt-Enter', run: (view) => applyFixes(view, view.state.selection.main.head) },
    ]),
  ];
}
