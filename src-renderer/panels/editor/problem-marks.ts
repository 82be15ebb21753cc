import {
  StateEffect,
  StateField,
  type EditorState,
  type Range,
  type Text,
} from '@codemirror/state';
import { Decoration, EditorView, type DecorationSet } from '@codemirror/view';
import type { Diagnostic } from '../../../src-shared/api/types';
import type { Position } from '../../state/documents.svelte';

export const setProblems = StateEffect.define<Diagnostic[]>();

/** The offset of a line and column, kept inside the text. With no column, the line's first word. */
export function offsetOf(doc: Text, { line, column }: Position): number {
  const { from, to, text } = doc.line(Math.min(Math.max(line ?? 1, 1), doc.lines));
  return Math.min(from + (column ? column - 1 : text.search(/\S|$/)), to);
}

/** The style sheet prints `data-problem`, so that no element stands in the way of typing. */
function marksOf(state: EditorState, problems: Diagnostic[]): DecorationSet {
  const marks: Range<Decoration>[] = [];
  for (const line of new Set(problems.map((problem) => problem.line))) {
    const here = problems.filter((problem) => problem.line === line);
    const severity = here.some(({ severity }) => severity === 'error') ? 'error' : 'warning';
    const attributes = { 'data-problem': here.map(({ message }) => message).join('\n') };
    const at = offsetOf(state.doc, here[0]);
    const word = here[0].column && state.wordAt(at);
    marks.push(
      Decoration.line({ class: `cm-${severity}`, attributes }).range(state.doc.lineAt(at).from),
    );
    if (word) marks.push(Decoration.mark({ class: 'cm-culprit' }).range(word.from, word.to));
  }
  return Decoration.set(marks, true);
}

/** Underlines what the compiler objects to, and prints its message under the line. */
export const problemMarks = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update(marks, { effects, changes, state }) {
    const problems = effects.find((effect) => effect.is(setProblems))?.value;
    return problems ? marksOf(state, problems) : marks.map(changes);
  },
  provide: (field) => EditorView.decorations.from(field),
});
