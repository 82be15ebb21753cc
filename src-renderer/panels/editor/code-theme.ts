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
  '.cm-scroller': { fontFamily: 'var(--font-mono)', lineHeight: '17px', scrollbarWidth: 'thin' },
  '.cm-cursor': { borderLeft: '2px solid var(--accent)' },
  '.cm-gutters': { border: 'none', background: 'var(--surface)', color: 'var(--text-muted)' },
  '.cm-lineNumbers .cm-gutterElement': { minWidth: '22px', padding: '0 2px 0 0' },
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
    borderRadius: 'var(--radius)',
    boxShadow: 'var(--shadow)',
    overflow: 'hidden',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul': {
    maxWidth: 'min(480px, 85cqw)',
    maxHeight: '160px',
    fontFamily: 'var(--font-mono)',
    scrollbarWidth: 'thin',
  },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li': { padding: '0 8px', lineHeight: '20px' },
  '.cm-tooltip.cm-tooltip-autocomplete > ul > li[aria-selected]': {
    background: 'var(--accent-tint)',
    color: 'inherit',
  },
  '.cm-completionMatchedText': { color: 'var(--accent)', fontWeight: 600, textDecoration: 'none' },
  '.cm-completionDetail': {
    marginLeft: '14px',
    color: 'var(--text-muted)',
    fontSize: '11px',
    fontStyle: 'normal',
  },
  '.cm-name-link, .cm-name-link *': {
    color: 'var(--accent)',
    textDecoration: 'underline',
    cursor: 'pointer',
  },

  '.cm-error': { '--tone': 'var(--danger)', '--tint': 'var(--danger-tint)' },
  '.cm-warning': { '--tone': 'var(--warning)', '--tint': 'var(--warning-tint)' },
  '.cm-culprit': { textDecoration: 'underline wavy var(--tone)', textUnderlineOffset: '3px' },
  '.cm-fix': {
    ...control,
    height: '17px',
    marginLeft: '8px',
    font: '11px var(--font-ui)',
    cursor: 'pointer',
  },
  '.cm-fix:hover': { background: 'var(--surface-hover)' },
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
    fontFamily: 'var(--font-ui)',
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

const note = {
  marginLeft: '12px',
  fontFamily: 'var(--font-ui)',
  fontSize: '11px',
  whiteSpace: 'nowrap',
};
const dot = { boxSizing: 'border-box', width: '11px', height: '11px', borderRadius: '50%' };
const fading = { opacity: 'var(--stop-opacity, 1)', transition: 'opacity 0.1s 0.1s' };

const debugMarks = EditorView.theme({
  '.cm-gutter': { cursor: 'pointer' },
  '.cm-breakpoint-gutter, .cm-stop-gutter': { width: '17px' },
  ':is(.cm-breakpoint-gutter, .cm-stop-gutter) .cm-gutterElement': {
    display: 'grid',
    placeContent: 'start center',
  },
  '.cm-breakpoint-gutter .cm-gutterElement:empty:hover::before': {
    ...dot,
    content: '""',
    marginTop: '3px',
    background: 'var(--danger)',
    opacity: 0.35,
  },
  '.cm-breakpoint': {
    ...dot,
    marginTop: '3px',
    border: '1.5px solid var(--danger)',
    background: 'var(--danger)',
    color: 'var(--surface)',
    font: '700 8px/9px var(--font-ui)',
    textAlign: 'center',
  },
  '.cm-breakpoint.cm-inactive': {
    borderColor: 'var(--text-muted)',
    background: 'none',
    color: 'var(--text-muted)',
  },
  '.cm-breakpoint-note': { ...note, color: 'var(--text-muted)' },

  '.cm-selected': { '--stop': 'var(--warning)', '--glow': '#f5b800' },
  '.cm-caller': { '--stop': 'var(--success)', '--glow': '#2fb56b' },
  '.cm-other': { '--stop': 'var(--text-muted)', '--glow': 'var(--border-strong)' },
  '.cm-stop': {
    ...fading,
    boxSizing: 'border-box',
    width: '16px',
    height: '13px',
    marginTop: '2px',
    paddingLeft: '3px',
    clipPath: 'polygon(0 0, 65% 0, 100% 50%, 65% 100%, 0 100%)',
    background: 'var(--stop)',
    color: 'var(--surface)',
    font: '700 10px/13px var(--font-ui)',
  },
  '.cm-stop-note': { ...note, ...fading, color: 'var(--stop)', fontWeight: 600 },
  // The selection is drawn behind the lines, so their colour must let it through.
  '.cm-line.cm-stop-line, &.cm-focused .cm-line.cm-stop-line': {
    background: 'color-mix(in srgb, var(--glow) calc(16% * var(--stop-opacity, 1)), transparent)',
  },
});

export const codeTheme = [chrome, debugMarks, syntaxHighlighting(highlights)];
