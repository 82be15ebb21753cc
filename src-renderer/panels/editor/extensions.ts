import { closeBrackets, closeBracketsKeymap } from '@codemirror/autocomplete';
import { defaultKeymap, history, historyKeymap, indentWithTab } from '@codemirror/commands';
import { cpp } from '@codemirror/lang-cpp';
import { bracketMatching, indentOnInput, indentUnit } from '@codemirror/language';
import { highlightSelectionMatches, search, searchKeymap } from '@codemirror/search';
import { EditorState, Prec, type Extension } from '@codemirror/state';
import {
  drawSelection,
  EditorView,
  highlightActiveLine,
  highlightActiveLineGutter,
  highlightSpecialChars,
  hoverTooltip,
  keymap,
  tooltips,
} from '@codemirror/view';
import type { NameIndex } from '../../state/navigation/name-index';
import { syntaxOf, type Span } from '../../state/navigation/tokens';
import type { SourceDocument } from '../../state/source-document.svelte';
import { assemblyLanguage } from './assembly-language';
import { codeTheme } from './code-theme';
import { nameCompletion } from './completion';
import { debugGutters } from './debug-marks';
import { nameLinks } from './name-links';
import { problemMarks } from './problem-marks';

/** What the editor needs from the rest of the window. */
export interface EditorHooks {
  names(): NameIndex;
  edit(source: SourceDocument, text: string): void;
  select(text: string): void;
  /** Offers a key to the window's own commands before CodeMirror's. */
  obeyKey(event: KeyboardEvent): void;
  goToDefinition(): void;
  toggleBreakpoint(file: string, line: number): void;
  afterFix(): void;
  /** The pointer rests on a name at this offset; null when it has left. */
  hover(offset: number | null): void;
}

const KEYS = [
  ...closeBracketsKeymap,
  ...defaultKeymap,
  ...searchKeymap,
  ...historyKeymap,
  indentWithTab,
];

export function extensionsFor({ file, text }: SourceDocument, hooks: EditorHooks): Extension {
  const syntax = syntaxOf(file);
  const nameAt = (offset: number): Span | null => {
    const found = hooks.names().nameAt(file, offset);
    return found?.definitions.length ? found : null;
  };
  return [
    debugGutters((line) => hooks.toggleBreakpoint(file, line)),
    highlightActiveLineGutter(),
    highlightActiveLine(),
    highlightSpecialChars(),
    highlightSelectionMatches(),
    drawSelection(),
    EditorState.allowMultipleSelections.of(true),
    history(),
    indentOnInput(),
    indentUnit.of(indentOf(text, file)),
    bracketMatching(),
    closeBrackets(),
    search({ top: true }),
    problemMarks(hooks.afterFix),
    Prec.highest(EditorView.domEventHandlers({ keydown: hooks.obeyKey, beforeinput: insertLines })),
    keymap.of(KEYS),
    syntax === 'c' ? cpp() : syntax === 'assembly' ? assemblyLanguage : [],
    nameCompletion(file, hooks.names),
    nameLinks(
      (offset) => hooks.names().includeAt(file, offset) ?? nameAt(offset),
      hooks.goToDefinition,
    ),
    hoverCard(nameAt, hooks.hover),
    tooltips({ tooltipSpace: (view) => view.dom.getBoundingClientRect() }),
    codeTheme,
    EditorView.contentAttributes.of({ 'aria-label': file, tabindex: '0' }),
  ];
}

/** Chromium can lose a line break when it puts several lines into the page itself, as for dictation. */
function insertLines({ inputType, data }: InputEvent, view: EditorView): boolean {
  if (inputType !== 'insertText' || !data?.includes('\n') || view.state.readOnly) return false;
  view.dispatch(view.state.replaceSelection(data), { scrollIntoView: true, userEvent: 'input' });
  return true;
}

/** The course indents by four spaces, and xv6 by two. */
function indentOf(text: string, file: string): string {
  if (/^\t/m.test(text) || file.endsWith('Makefile')) return '\t';
  return /\{\n {2}\w/.test(text) ? '  ' : '    ';
}

/** The card is the host element's child. A slot shows it here, with the page's own styles. */
function hoverCard(
  nameAt: (offset: number) => Span | null,
  hover: EditorHooks['hover'],
): Extension {
  return hoverTooltip(
    (_, offset) => {
      const span = nameAt(offset);
      if (!span) return null;
      const dom = document.createElement('div');
      dom.append(document.createElement('slot'));
      const card = { dom, mount: () => hover(span.from), destroy: () => hover(null) };
      return { pos: span.from, end: span.to, above: true, create: () => card };
    },
    { hideOn: ({ docChanged, selection }) => docChanged || selection !== undefined },
  );
}
