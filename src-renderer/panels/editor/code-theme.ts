import { HighlightStyle, syntaxHighlighting } from '@codemirror/language';
import { EditorView } from '@codemirror/view';
import { tags } from '@lezer/highlight';

const highlights = HighlightStyle.define([
  { tag: tags.comment, color: 'var(--text-muted)' },
  { tag: [tags.keyword, tags.processingInstruction], color: 'var(--syntax-keyword)' },
  { tag: tags.typeName, color: 'var(--syntax-type)' },
  { tag: tags.function(tags.variableName), color: 'var(--syntax-function)' },
  { tag: [tags.literal, tags.labelName], color: 'var(--syntax-literal)' },
  { tag: [tags.string, tags.character], color: 'var(--syntax-string)' },
]);

const control = {
  height: '24px',
  padding: '0 8px',
  border: '1px solid var(--border-strong)',
  borderRadius: 'var(--radius)',
  background: 'var(--surface)',
  color: 'inherit',
  font: 'inherit',
};

const chrome = EditorView.theme({
  '&': {
    height: '100%',
    background: 'var(--surface)',
    fontSize: '12px',
    containerType: 'inline-size',
  },
  '&.cm-focused': { outline: 'none' },
  '.cm-scroller': { fontFamily: 'var(--font-mono)', lineHeight: '18px', scrollbarWidth: 'thin' },
  '.cm-cursor': { borderLeft: '2px solid var(--accent)' },
  '.cm-gutters': { border: 'none', background: 'var(--surface)', color: 'var(--text-muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '36px', padding: '0 8px 0 4px' },
  '.cm-activeLine, .cm-activeLineGutter': { background: 'none' },
  '.cm-activeLineGutter': { color: 'var(--text)' },
  '&.cm-focused .cm-activeLine': {
    background: 'color-mix(in srgb, var(--accent) 8%, transparent)',
  },
  '.cm-selectionBackground, &.cm-focused > .cm-scroller > .cm-selectionLayer .cm-selectionBackground':
    { background: 'var(--selection)' },
  '.cm-selectionMatch, &.cm-focused .cm-matchingBracket': { background: 'var(--surface-hover)' },
  '.cm-searchMatch': {
    background: 'var(--warning-tint)',
    outline: '1px solid var(--border-strong)',
  },
  '.cm-searchMatch-selected': {
    background: 'var(--warning-tint)',
    outline: '1px solid var(--warning)',
  },

  '.cm-panels': {
    zIndex: 1,
    background: 'var(--surface-sunken)',
    color: 'inherit',
    font: '12px var(--font-ui)',
  },
  '.cm-panels-top': { borderBottom: '1px solid var(--border)' },
  '.cm-panels-bottom': { borderTop: '1px solid var(--border)' },
  '.cm-panel.cm-search': { padding: '4px 28px 4px 8px' },
  '.cm-search .cm-textfield': { width: '140px' },
  '.cm-panel.cm-search :is([name=select], label:has([name=word], [name=re]))': { display: 'none' },
  '.cm-panel.cm-search label': {
    display: 'inline-flex',
    alignItems: 'center',
    gap: '2px',
    fontSize: 'inherit',
    verticalAlign: 'middle',
  },
  '.cm-panel.cm-search [name=close]': {
    top: '6px',
    right: '8px',
    color: 'inherit',
    fontSize: '16px',
  },
  '.cm-textfield, .cm-button, .cm-button:active': { ...control, boxSizing: 'border-box' },
  '.cm-tooltip': {
    border: '1px solid var(--border)',
    background: 'var(--surface-raised)',
    boxShadow: 'var(--shadow)',
  },

  '.cm-error': { '--tone': 'var(--danger)', '--tint': 'var(--danger-tint)' },
  '.cm-warning': { '--tone': 'var(--warning)', '--tint': 'var(--warning-tint)' },
  '.cm-culprit': { textDecoration: 'underline wavy var(--tone)', textUnderlineOffset: '3px' },
  '[data-problem]::after': {
    content: 'attr(data-problem)',
    display: 'block',
    // Wraps inside the visible part of the code, and never widens it.
    contain: 'inline-size',
    maxWidth: 'calc(100cqw - 76px)',
    padding: '3px 8px',
    borderLeft: '2px solid var(--tone)',
    background: 'var(--tint)',
    color: 'var(--tone)',
    font: '12px/18px var(--font-ui)',
    whiteSpace: 'pre-wrap',
  },

  '&.cm-merge-b .cm-changedLine': { background: 'var(--success-tint)' },
  '&.cm-merge-b .cm-changedLineGutter': { background: 'var(--success)' },
  '.cm-deletedChunk': { background: 'var(--danger-tint)' },
  '.cm-deletedLineGutter': { background: 'var(--danger)' },
  '.cm-collapsedLines:before, .cm-collapsedLines:after': { content: 'none' },
  '.cm-collapsedLines': {
    background: 'var(--surface-sunken)',
    color: 'var(--text-muted)',
    font: '12px var(--font-ui)',
  },
});

export const codeTheme = [chrome, syntaxHighlighting(highlights)];
