import { setDiagnostics } from '@codemirror/lint';
import {
  StateEffect,
  StateField,
  type EditorState,
  type Text,
  type TransactionSpec,
} from '@codemirror/state';
import { Decoration, EditorView, WidgetType, type DecorationSet } from '@codemirror/view';
import type { Diagnostic } from '../../src-shared/api/types';
import type { Position } from './documents.svelte';

class Message extends WidgetType {
  constructor(private readonly problem: Diagnostic) {
    super();
  }

  toDOM(): HTMLElement {
    const element = document.createElement('div');
    element.className = `cm-problem cm-problem-${this.problem.severity}`;
    element.textContent = this.problem.message;
    return element;
  }
}

const setMessages = StateEffect.define<DecorationSet>();

/** Prints each of the compiler's messages under its line. */
export const problemMessages = StateField.define<DecorationSet>({
  create: () => Decoration.none,
  update: (messages, { effects, changes }) =>
    effects.find((effect) => effect.is(setMessages))?.value ?? messages.map(changes),
  provide: (field) => EditorView.decorations.from(field),
});

/** The offset of a line and column, kept inside the text. With no column, the line's first word. */
export function offsetOf(doc: Text, { line, column }: Position): number {
  const { from, to, text } = doc.line(Math.min(Math.max(line ?? 1, 1), doc.lines));
  return Math.min(from + (column ? column - 1 : text.search(/\S|$/)), to);
}

export function markProblems(state: EditorState, problems: Diagnostic[]): TransactionSpec[] {
  const underlines = problems.map((problem) => {
    const at = offsetOf(state.doc, problem);
    const { from, to } = state.wordAt(at) ?? { from: at, to: at };
    const severity = problem.severity === 'error' ? ('error' as const) : ('warning' as const);
    return { from, to, severity, message: problem.message };
  });
  const messages = problems.map((problem, index) => {
    const widget = Decoration.widget({ widget: new Message(problem), block: true, side: 1 });
    return widget.range(state.doc.lineAt(underlines[index].from).to);
  });
  return [
    setDiagnostics(state, underlines),
    { effects: setMessages.of(Decoration.set(messages, true)) },
  ];
}
