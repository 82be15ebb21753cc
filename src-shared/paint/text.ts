import { breakablePieces } from './line-breaks';

/** Chinese and other scripts whose characters are as wide as they are tall. */
export function isWide(character: string): boolean {
  return character.codePointAt(0)! >= 0x2e80;
}

function ems(character: string): number {
  if (" .,:;!|'·ijlI".includes(character)) return 0.27;
  if ('frt()[]/-1'.includes(character)) return 0.4;
  if (isWide(character)) return 1;
  if ('mwMW%@…'.includes(character)) return 0.95;
  return character >= 'a' ? 0.58 : 0.66;
}

/** An estimate for Inter that errs on the wide side. It lets a layout be made without the font. */
export function textWidth(text: string, size: number): number {
  let width = 0;
  for (const character of text) width += ems(character) * size;
  return width;
}

/** Cuts text short, with an ellipsis, where it is wider than `width`. */
export function fitText(text: string, size: number, width: number): string {
  if (textWidth(text, size) <= width) return text;
  let fitted = '';
  for (const character of text) {
    if (textWidth(`${fitted}${character}…`, size) > width) break;
    fitted += character;
  }
  return `${fitted.trimEnd()}…`;
}

/** Breaks text into at most `most` lines. The last is cut short if the text is longer. */
export function wrapText(text: string, size: number, width: number, most: number): string[] {
  const pieces = breakablePieces(text.trim().replace(/\s+/g, ' '));
  const lines: string[] = [];
  for (const piece of pieces) {
    const longer = lines.at(-1) + piece;
    const fits = lines.length === most || textWidth(longer.trimEnd(), size) <= width;
    if (lines.length > 0 && fits) lines[lines.length - 1] = longer;
    else lines.push(piece);
  }
  return lines.map((line) => fitText(line.trimEnd(), size, width));
}
