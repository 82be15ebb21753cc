/** A colour from 0 to 15 in the terminal's order, or DEFAULT_COLOUR; BOLD may be added to it. */
export type TextStyle = number;
export const DEFAULT_COLOUR = 16;
export const BOLD = 32;

export interface StyledText {
  text: string;
  style: TextStyle;
}

/* eslint-disable no-control-regex -- control codes are this file's subject */
const ESCAPE = /\x1b(?:\[([0-?]*)[ -/]*([@-~]|$)|[ -/]*[0-~]?)/g;
const CONTROL = /[\x00-\x1f\x7f]/;
/* eslint-enable no-control-regex */

const TAB_WIDTH = 8;

function applyCodes(style: TextStyle, parameters: string): TextStyle {
  let colour = style & ~BOLD;
  let bold = style & BOLD;
  const codes = parameters.split(';').map(Number);
  for (let index = 0; index < codes.length; index++) {
    const code = codes[index];
    if (code === 0 || code === 22) bold = 0;
    if (code === 0 || code === 39) colour = DEFAULT_COLOUR;
    else if (code === 1) bold = BOLD;
    else if (code >= 30 && code <= 37) colour = code - 30;
    else if (code >= 90 && code <= 97) colour = code - 90 + 8;
    // The operands of a 256-colour or true-colour code are no codes themselves.
    else if (code === 38 || code === 48) index += codes[index + 1] === 5 ? 2 : 4;
  }
  return colour | bold;
}

/** The style in force after `raw`. */
export function styleAfter(raw: string, style: TextStyle): TextStyle {
  // Nearly every line is one of these two.
  if (raw.endsWith('\x1b[0m\n')) return DEFAULT_COLOUR;
  if (!raw.includes('\x1b')) return style;
  for (const [, parameters, command] of raw.matchAll(ESCAPE)) {
    if (command === 'm') style = applyCodes(style, parameters);
  }
  return style;
}

/** One line as a terminal would leave it, with tabs, backspaces and carriage returns acted on. */
export function styledLine(raw: string, style: TextStyle): StyledText[] {
  const cells: StyledText[] = [];
  let column = 0;
  const write = (text: string): void => {
    for (const character of text) {
      if (character === '\r') column = 0;
      else if (character === '\b') column = Math.max(0, column - 1);
      else if (character === '\t') write(' '.repeat(TAB_WIDTH - (column % TAB_WIDTH)));
      else if (!CONTROL.test(character)) cells[column++] = { text: character, style };
    }
  };
  let position = 0;
  for (const escape of raw.matchAll(ESCAPE)) {
    write(raw.slice(position, escape.index));
    position = escape.index + escape[0].length;
    if (escape[2] === 'm') style = applyCodes(style, escape[1]);
    if (escape[2] === 'K') cells.length = Math.min(cells.length, column);
  }
  write(raw.slice(position));

  const runs: StyledText[] = [];
  for (const cell of cells) {
    const last = runs.at(-1);
    if (last?.style === cell.style) last.text += cell.text;
    else runs.push(cell);
  }
  return runs;
}

/** The text of `styledLine`, found much faster for an ordinary line. */
export function plainLine(raw: string): string {
  const text = raw.replace(ESCAPE, '').replace(/\r?\n$/, '');
  if (!CONTROL.test(text)) return text;
  return styledLine(raw, DEFAULT_COLOUR)
    .map((run) => run.text)
    .join('');
}
