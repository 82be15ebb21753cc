import type { Occurrence } from './name-index';

export interface SearchQuery {
  text: string;
  matchesCase: boolean;
  isWholeWord: boolean;
  isRegExp: boolean;
}

/** An occurrence with its line, as a list shows it. */
export interface Match {
  file: string;
  line: number;
  column: number;
  length: number;
  lineText: string;
}

export const MOST_MATCHES = 1000;

/** Null if the query is a regular expression with a mistake in it. */
export function patternOf({
  text,
  matchesCase,
  isWholeWord,
  isRegExp,
}: SearchQuery): RegExp | null {
  const source = isRegExp ? text : text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&');
  try {
    const pattern = new RegExp(source, matchesCase ? 'gm' : 'gim');
    return isWholeWord ? new RegExp(`(?<!\\w)(?:${source})(?!\\w)`, pattern.flags) : pattern;
  } catch {
    return null;
  }
}

/** Stops after one more than `MOST_MATCHES`, which tells that there are more. */
export function searchTexts(texts: ReadonlyMap<string, string>, pattern: RegExp): Match[] {
  const found: Occurrence[] = [];
  for (const [file, text] of texts) {
    for (const { 0: word, index } of text.matchAll(pattern)) {
      if (word) found.push({ file, from: index, to: index + word.length });
      if (found.length > MOST_MATCHES) return matchesOf(texts, found);
    }
  }
  return matchesOf(texts, found);
}

/** The occurrences of each file must be together, and in order. */
export function matchesOf(texts: ReadonlyMap<string, string>, found: Occurrence[]): Match[] {
  let [line, lineStart] = [1, 0];
  return found.map(({ file, from, to }, index) => {
    const text = texts.get(file)!;
    if (file !== found[index - 1]?.file) [line, lineStart] = [1, 0];
    let lineEnd: number;
    while ((lineEnd = endOfLine(text, lineStart)) < from)
      [line, lineStart] = [line + 1, lineEnd + 1];
    const lineText = text.slice(lineStart, lineEnd);
    return { file, line, column: from - lineStart + 1, length: to - from, lineText };
  });
}

/** The part of a match's line that a narrow list has room for, cut at the match. */
export function excerptOf({ lineText, column, length }: Match, roomBefore: number): string[] {
  const span = { from: column - 1, to: column - 1 + length };
  const before = lineText.slice(0, span.from).trimStart();
  return [
    before.length > roomBefore ? `…${before.slice(1 - roomBefore)}` : before,
    lineText.slice(span.from, span.to),
    lineText.slice(span.to, span.to + 200),
  ];
}

function endOfLine(text: string, start: number): number {
  const end = text.indexOf('\n', start);
  return end < 0 ? text.length : end;
}
