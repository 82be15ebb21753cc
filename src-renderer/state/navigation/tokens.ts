export interface Span {
  from: number;
  to: number;
}

export interface Token extends Span {
  text: string;
  isName: boolean;
  /** Whether it is part of a preprocessor directive. */
  inDirective: boolean;
  startsLine: boolean;
}

export interface Scan {
  /** Everything but comments and white space. */
  tokens: Token[];
  /** The tokens of each directive, from its `#` on. */
  directives: Token[][];
  comments: Span[];
}

export type Syntax = 'c' | 'assembly' | 'linker' | 'syscall-list';

const TOKEN = new RegExp(
  [
    /\/\/(?:\\\n|.)*/,
    /\/\*[^]*?(?:\*\/|$)/,
    /"(?:\\[^]|[^"\\\n])*"?/,
    /'(?:\\.[^'\n]*|[^'\\\n])'/,
    /\w+|->|\.\.\.|\\\n|\n|\S/,
  ]
    .map(({ source }) => source)
    .join('|'),
  'g',
);
const DIRECTIVE = /#(?:include|define|undef|if|ifdef|ifndef|elif|else|endif|error)\b/y;
const CLOSERS: Partial<Record<string, string>> = { '(': ')', '[': ']', '{': '}' };
const OPENERS: Partial<Record<string, string>> = { ')': '(', ']': '[', '}': '{' };

export function syntaxOf(file: string): Syntax | null {
  if (/\.[ch]$/i.test(file)) return 'c';
  if (/\.(s|inc)$/i.test(file)) return 'assembly';
  if (/\.lds?$/i.test(file)) return 'linker';
  return /(^|\/)usys\.pl$/.test(file) ? 'syscall-list' : null;
}

/** Splits a file into tokens. It accepts any text, since the student may be halfway through a line. */
export function scan(text: string, syntax: Syntax): Scan {
  const result: Scan = { tokens: [], directives: [], comments: [] };
  let directive: Token[] | null = null;
  let startsLine = true;
  TOKEN.lastIndex = 0;
  for (let match; (match = TOKEN.exec(text));) {
    const { 0: word, index: from } = match;
    if (word === '\\\n') continue;
    if (word === '\n') {
      [directive, startsLine] = [null, true];
      continue;
    }
    if (word === '#' && !directive) {
      DIRECTIVE.lastIndex = from;
      if (startsLine && (syntax === 'c' || DIRECTIVE.test(text))) {
        result.directives.push((directive = []));
      } else if (syntax !== 'c') {
        const end = text.indexOf('\n', from);
        TOKEN.lastIndex = end < 0 ? text.length : end;
        result.comments.push({ from, to: TOKEN.lastIndex });
        continue;
      }
    }
    const to = TOKEN.lastIndex;
    if (/^\/[/*]/.test(word)) {
      result.comments.push({ from, to });
      continue;
    }
    const isName = /^[A-Za-z_]/.test(word);
    const token = { from, to, text: word, isName, inDirective: directive !== null, startsLine };
    result.tokens.push(token);
    directive?.push(token);
    startsLine = false;
  }
  return result;
}

/** The index of the bracket that pairs with the one at `index`, or -1. */
export function partnerOf(tokens: Token[], index: number): number {
  const own = tokens[index].text;
  const other = CLOSERS[own] ?? OPENERS[own];
  let depth = 0;
  for (let at = index; tokens[at]; at += CLOSERS[own] ? 1 : -1) {
    if (tokens[at].text === own) depth++;
    else if (tokens[at].text === other && --depth === 0) return at;
  }
  return -1;
}

/** The index of the last token that starts before `offset`, or -1. */
export function lastTokenBefore(tokens: Token[], offset: number): number {
  let [low, high] = [0, tokens.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (tokens[middle].from < offset) low = middle + 1;
    else high = middle;
  }
  return low - 1;
}

export function isMemberSign(token: Token | undefined): boolean {
  return token?.text === '.' || token?.text === '->';
}

export function isTagWord(token: Token | undefined): boolean {
  return token?.text === 'struct' || token?.text === 'union' || token?.text === 'enum';
}
