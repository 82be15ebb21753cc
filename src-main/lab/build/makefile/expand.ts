/** Stands for text that only `make` itself could produce, such as the output of `$(shell …)`. */
export const UNKNOWN = '\0';

const MAX_DEPTH = 64;
const MAX_LENGTH = 2 ** 20;
const MAX_REFERENCES = 500_000;

export interface Scope {
  /** A variable's text, not yet expanded. */
  valueOf(name: string): string | undefined;
  /** The files that `$(wildcard …)` can see, in order. */
  files: readonly string[];
}

export function wordsOf(text: string): string[] {
  return text.split(/\s+/).filter(Boolean);
}

/** The index of the first of `characters` that is not inside brackets, or -1. */
export function findOutsideBrackets(text: string, characters: string, from = 0): number {
  for (let index = from, depth = 0; index < text.length; index++) {
    if (depth === 0 && characters.includes(text[index])) return index;
    if ('({'.includes(text[index])) depth++;
    if (')}'.includes(text[index])) depth--;
  }
  return -1;
}

export function splitArguments(text: string): string[] {
  const comma = findOutsideBrackets(text, ',');
  return comma < 0 ? [text] : [text.slice(0, comma), ...splitArguments(text.slice(comma + 1))];
}

/** What the `%` of a pattern stands for in a word, or null if the word does not match. */
export function stemOf(pattern: string, word: string): string | null {
  const [before, after] = pattern.split('%');
  if (after === undefined) return pattern === word ? '' : null;
  const fits = word.length >= before.length + after.length;
  if (!fits || !word.startsWith(before) || !word.endsWith(after)) return null;
  return word.slice(before.length, word.length - after.length);
}

function eachWord(text: string, change: (word: string) => string | string[]): string {
  return wordsOf(text).flatMap(change).join(' ');
}

function replacePattern(pattern: string, replacement: string, text: string): string {
  return eachWord(text, (word) => {
    const stem = stemOf(pattern.trim(), word);
    return stem === null ? word : replacement.trim().replace('%', () => stem);
  });
}

function matchesAny(patterns: string, word: string): boolean {
  return wordsOf(patterns).some((pattern) => stemOf(pattern, word) !== null);
}

function matchingFiles(glob: string, files: readonly string[]): string[] {
  const source = glob
    .replace(/^\.\//, '')
    .replace(/[.+^${}()|\\]|\[(?![\w.-]+\])/g, '\\$&')
    .replace(/\*+|\?/g, (wild) => (wild === '?' ? '[^/]' : '[^/]*'));
  const pattern = new RegExp(`^${source}$`);
  return files.filter((file) => pattern.test(file));
}

/** The functions of GNU make that only turn text into text. */
const FUNCTIONS: Record<string, (...texts: string[]) => string> = {
  addprefix: (prefix, text) => eachWord(text, (word) => prefix + word),
  addsuffix: (suffix, text) => eachWord(text, (word) => word + suffix),
  basename: (text) => eachWord(text, (word) => word.replace(/\.[^./]*$/, '')),
  dir: (text) => eachWord(text, (word) => word.replace(/[^/]*$/, '') || './'),
  notdir: (text) => eachWord(text, (word) => word.replace(/.*\//, '')),
  filter: (patterns, text) => eachWord(text, (word) => (matchesAny(patterns, word) ? word : [])),
  'filter-out': (patterns, text) =>
    eachWord(text, (word) => (matchesAny(patterns, word) ? [] : word)),
  findstring: (part, text) => (text.includes(part) ? part : ''),
  firstword: (text) => wordsOf(text)[0] ?? '',
  patsubst: replacePattern,
  sort: (text) => [...new Set(wordsOf(text))].sort().join(' '),
  strip: (text) => wordsOf(text).join(' '),
  subst: (from, to, text) =>
    (text.split(from).length - 1) * to.length > MAX_LENGTH ? UNKNOWN : text.split(from).join(to),
  info: () => '',
  warning: () => '',
};

/** Expands references as GNU make does, but runs nothing. */
export class Expander {
  /** A few lines of a Makefile can ask for more text than there is time to make. */
  private references = 0;

  constructor(private readonly scope: Scope) {}

  /** `locals` holds variables such as `$@`, which come before the scope's. */
  expand(text: string, locals: Record<string, string> = {}, depth = 0): string {
    if (depth > MAX_DEPTH) return UNKNOWN;
    let result = '';
    let next = 0;
    for (let start; (start = text.indexOf('$', next)) >= 0;) {
      result += text.slice(next, start);
      const isBracketed = /[({]/.test(text[start + 1] ?? '');
      const end = isBracketed ? findOutsideBrackets(text, ')}', start + 2) : start + 1;
      const isTooMuch = ++this.references > MAX_REFERENCES || result.length > MAX_LENGTH;
      if (end < 0 || isTooMuch) return UNKNOWN;
      const reference = isBracketed ? text.slice(start + 2, end) : (text[end] ?? '');
      result += reference === '$' ? '$' : this.resolve(reference, locals, depth + 1);
      next = end + 1;
    }
    return result + text.slice(next);
  }

  private resolve(reference: string, locals: Record<string, string>, depth: number): string {
    const expand = (text = '', more = {}): string =>
      this.expand(text, { ...locals, ...more }, depth);
    const call = /^([a-z-]+)\s+([^]*)$/.exec(reference);
    if (call) return this.call(call[1], splitArguments(call[2]), expand);

    const [name, substitution] = expand(reference).split(':');
    const value = Object.hasOwn(locals, name) ? locals[name] : expand(this.scope.valueOf(name));
    if (!substitution?.includes('=')) return value;
    const [from, to] = substitution.split('=');
    return from.includes('%')
      ? replacePattern(from, to, value)
      : replacePattern(`%${from}`, `%${to}`, value);
  }

  private call(
    name: string,
    texts: string[],
    expand: (text?: string, more?: Record<string, string>) => string,
  ): string {
    const [first, second, third] = texts;
    if (name === 'if') return expand(expand(first).trim() ? second : third);
    if (name === 'foreach') {
      return eachWord(expand(second), (word) => expand(third, { [first.trim()]: word }));
    }
    if (name !== 'wildcard' && !Object.hasOwn(FUNCTIONS, name)) return UNKNOWN;
    const values = texts.map((text) => expand(text));
    if (values.join('').includes(UNKNOWN)) return UNKNOWN;
    if (name === 'wildcard') {
      return eachWord(values[0], (glob) => matchingFiles(glob, this.scope.files));
    }
    return values.length < FUNCTIONS[name].length ? UNKNOWN : FUNCTIONS[name](...values);
  }
}
