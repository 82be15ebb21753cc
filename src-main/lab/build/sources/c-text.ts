/** Just enough of C's lexical rules to edit defines and calls. No edit moves a line. */

export interface Span {
  start: number;
  end: number;
}

const COMMENT_OR_LITERAL =
  /\/\/(?:\\\n|[^\n])*|\/\*[^]*?(?:\*\/|$)|"(?:\\[^]|[^"\\\n])*"|'(?:\\[^]|[^'\\\n])*'/g;

/** The text with comments and literals blanked out and continued lines joined. Offsets are kept. */
export function codeOf(text: string): string {
  return text
    .replace(COMMENT_OR_LITERAL, (match) => (match[0] === '/' ? ' ' : '"').repeat(match.length))
    .replaceAll('\\\n', '  ');
}

function replaceSpans(text: string, spans: Span[], replacement: string): string {
  return spans.reduceRight((result, { start, end }) => {
    const lineEnds = result.slice(start, end).match(/\\?\n/g)?.join('') ?? '';
    // Line ends from within a comment must not end a define, so they go after the value.
    return result.slice(0, start) + replacement + lineEnds + result.slice(end);
  }, text);
}

/** The value in each `#define NAME value`, as written. */
export function findDefines(text: string, name: string): (Span & { value: string })[] {
  const pattern = new RegExp(
    String.raw`(?<=^|\n)[^\S\n]*#[^\S\n]*define[^\S\n]+${name}[^\S\n]+(\S(?:[^\n]*\S)?)`,
    'g',
  );
  return [...codeOf(text).matchAll(pattern)].map(({ 0: line, 1: value, index }) => {
    const end = index + line.length;
    return { start: end - value.length, end, value };
  });
}

/** The value of a plain integer, such as `(4)`, `0x10` or `500UL`; null for any other expression. */
export function integerOf(expression: string): number | null {
  const digits = /^[(\s]*(0x[\da-f]+|\d+)[ul]*[)\s]*$/i.exec(expression)?.[1];
  if (digits === undefined) return null;
  return /^0\d/.test(digits) ? parseInt(digits, 8) : Number(digits);
}

export function setDefine(text: string, name: string, value: number): string {
  const spans = findDefines(text, name).filter((define) => integerOf(define.value) !== value);
  return replaceSpans(text, spans, String(value));
}

/** Each call of a function or macro, from its name to its closing parenthesis. */
export function findCalls(text: string, name: string): Span[] {
  const code = codeOf(text);
  const opening = new RegExp(String.raw`\b${name}\s*\(`, 'g');
  const calls: Span[] = [];
  for (let match; (match = opening.exec(code));) {
    const lineStart = code.lastIndexOf('\n', match.index) + 1;
    if (/^\s*#\s*define\s+$/.test(code.slice(lineStart, match.index))) continue;
    let end = opening.lastIndex;
    let depth = 1;
    for (; depth > 0 && end < code.length; end++) {
      if (code[end] === '(') depth++;
      if (code[end] === ')') depth--;
    }
    // An unclosed call is left for the compiler to report.
    if (depth > 0) break;
    calls.push({ start: match.index, end });
    opening.lastIndex = end;
  }
  return calls;
}

/** The top-level definition around an offset in `code`: the part before its braces, and the rest. */
export function enclosingDefinition(code: string, offset: number): { head: string; body: string } {
  let [start, bodyStart, depth] = [0, 0, 0];
  for (const { 0: token, index } of code.matchAll(/^[ \t]*#.*|[{};]/gm)) {
    if (token === '{' && depth++ === 0) bodyStart = index;
    if (token === '}') depth--;
    if (depth > 0) continue;
    if (index >= offset) {
      const headEnd = token === '}' ? bodyStart : index;
      return { head: code.slice(start, headEnd), body: code.slice(headEnd, index) };
    }
    start = index + token.length;
  }
  return { head: code.slice(start), body: '' };
}

/** Leaves a statement in each call's place, which an `if` without braces needs. */
export function removeCalls(text: string, name: string): string {
  return replaceSpans(text, findCalls(text, name), '(void)0');
}
