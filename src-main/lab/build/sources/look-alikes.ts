// A Chinese input method types `；` for `;`, and code that is copied from a web page or a PDF brings
// spaces and dashes of its own. They look right, and compilers report them only as bytes.
import type { SourceFix } from '../../../../src-shared/api/types';
import { message, type Message } from '../../../../src-shared/messages/message';
import { codeOf } from './c-text';

export interface LookAlikes {
  reason: Message;
  /** Replaces all of them on the line. */
  fix: SourceFix;
}

const FULL_WIDTH = /[\uFF01-\uFF5E]/;
const SPACE = /[\u00A0\u2000-\u200A\u202F\u205F\u3000]/;
const INVISIBLE = /[\u00AD\u200B-\u200F\u2060\uFEFF]/;
/** Each of the first string stands for the character at its place in the second. */
const PUNCTUATION = ['“”‘’。、【】《》〈〉‐‑–—−×∗', `""''.,[]<><>-----**`];

function plainFormOf(character: string): string | undefined {
  if (FULL_WIDTH.test(character)) return character.normalize('NFKC');
  if (SPACE.test(character)) return ' ';
  if (INVISIBLE.test(character)) return '';
  return PUNCTUATION[1][PUNCTUATION[0].indexOf(character)];
}

/** The look-alikes outside comments and literals, by line. */
export function findLookAlikes(file: string, text: string): Map<number, LookAlikes> {
  const byLine = new Map<number, LookAlikes>();
  const hasHashComments = !/\.([ch]|lds?)$/.test(file);
  const code = codeOf(text);
  let start = 0;
  text.split('\n').forEach((line, index) => {
    let visible = code.slice(start, start + line.length);
    start += line.length + 1;
    if (hasHashComments) visible = visible.replace(/#(?!\s*(define|include|if|elif)).*/, '');
    // What stands between typographic quotes was meant as a literal, and stays as it is.
    visible = visible.replace(/(?<=[“”])[^“”]+(?=[“”])/g, (inner, offset: number) =>
      visible.slice(0, offset).split(/[“”]/).length % 2 === 0 ? ' '.repeat(inner.length) : inner,
    );
    const found = [...visible.matchAll(/[^\0-\x7F]/g)].filter(
      ([character]) => plainFormOf(character) !== undefined,
    );
    if (found.length === 0) return;

    const [from, to] = [found[0].index, found.at(-1)!.index + 1];
    const characters = line.split('');
    for (const match of found) characters[match.index] = plainFormOf(match[0])!;
    const fix = {
      line: index + 1,
      column: from + 1,
      found: line.slice(from, to),
      replacement: characters.slice(from, to).join(''),
    };
    byLine.set(index + 1, { fix, reason: describe(found.map(([character]) => character)) });
  });
  return byLine;
}

function describe(characters: string[]): Message {
  const [character] = characters;
  const unicode = `U+${character.charCodeAt(0).toString(16).toUpperCase().padStart(4, '0')}`;
  const plain = plainFormOf(character)!;
  let first = message('build.typographic', { character, plain });
  if (/[\uFF01-\uFF5E。、【】《》]/.test(character)) {
    first = message('build.fullWidth', { character, plain });
  } else if (character === '\u00A0') first = message('build.noBreakSpace');
  else if (character === '\u3000') first = message('build.fullWidthSpace');
  else if (plain === ' ') first = message('build.unusualSpace', { unicode });
  else if (plain === '') first = message('build.invisibleCharacter', { unicode });
  const count = characters.length;
  return count === 1 ? first : message('build.severalLookAlikes', { first, count });
}
