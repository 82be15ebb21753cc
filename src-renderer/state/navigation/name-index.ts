import type { Definition } from './definition';
import { IndexedFile } from './indexed-file';
import { Resolver, spaceOf } from './resolver';
import { isMemberSign, lastTokenBefore, partnerOf, syntaxOf, type Span } from './tokens';

export interface Occurrence extends Span {
  file: string;
}

/** An expression such as `p->ofile[fd]`, which a debugger can evaluate. */
export interface Expression extends Span {
  text: string;
  /** What each variable in it stands for. */
  variables: Definition[];
}

/** Every name in a workspace's C, assembly and linker scripts. */
export class NameIndex {
  readonly files = new Map<string, IndexedFile>();
  readonly #resolver: Resolver;

  /** Files whose text is as it was in `earlier` are not parsed again. */
  constructor(texts: ReadonlyMap<string, string>, earlier?: NameIndex) {
    for (const [file, text] of texts) {
      const [syntax, known] = [syntaxOf(file), earlier?.files.get(file)];
      if (!syntax) continue;
      this.files.set(file, known?.text === text ? known : new IndexedFile(file, text, syntax));
    }
    const sources = [...this.files.values()];
    const attributeMacros = new Set(sources.flatMap((source) => source.attributeMacros));
    for (const source of sources) source.parse(attributeMacros);
    this.#resolver = new Resolver(this.files);
  }

  /** What quick open lists: all that is defined outside functions and structs. */
  get outline(): Definition[] {
    return [...this.files.values()]
      .flatMap(({ definitions }) => definitions)
      .filter(({ scope, kind, isDeclaration }) => !scope && !isDeclaration && kind !== 'member');
  }

  /** The name that touches this offset, and what it stands for. */
  nameAt(
    file: string,
    offset: number,
  ): (Span & { name: string; definitions: Definition[] }) | null {
    const found = this.#tokenAt(file, offset);
    if (!found) return null;
    const { from, to, text } = found.source.tokens[found.index];
    return { from, to, name: text, definitions: this.#resolver.resolve(found.source, found.index) };
  }

  /** The file that an `#include` at this offset names. */
  includeAt(file: string, offset: number): Occurrence | null {
    const { includes = [] } = this.files.get(file) ?? {};
    const include = includes.find(({ from, to }) => from <= offset && offset <= to);
    const included = include && this.#resolver.visibility.included(file, include.path);
    return included ? { file: included, from: include.from, to: include.to } : null;
  }

  /** Every place where a name stands for one of these definitions, the definitions included. */
  referencesTo(definitions: Definition[]): Occurrence[] {
    const name = definitions[0]?.name;
    return [...this.files.values()].flatMap((source) => {
      const { file, tokens } = source;
      const uses = tokens.filter(
        ({ text }, index) =>
          text === name &&
          this.#resolver.resolve(source, index).some((found) => definitions.includes(found)),
      );
      const own = definitions.filter((found) => found.file === file);
      const ends = new Map([...own, ...uses].map(({ from, to }) => [from, to]));
      return [...ends].sort(([a], [b]) => a - b).map(([from, to]) => ({ file, from, to }));
    });
  }

  /** The names that may be written where a word starts at `offset`. */
  completionsAt(file: string, offset: number): Definition[] {
    const source = this.files.get(file);
    if (!source) return [];
    const before = lastTokenBefore(source.tokens, offset);
    const space = this.#resolver.spaceAfter(source, before);
    const members = space === 'member' ? this.#resolver.membersAfter(source, before) : null;
    const names =
      members ??
      [...this.#resolver.byName]
        .filter(([, named]) => named.some((found) => spaceOf(found) === space))
        .flatMap(([name]) => this.#resolver.lookUp(file, offset, name, space).slice(0, 1));
    return names.filter((found) => found.file !== file || found.from !== offset);
  }

  /** The variable or member at this offset, with all that leads up to it. Null after a call. */
  expressionAt(file: string, offset: number): Expression | null {
    const found = this.#tokenAt(file, offset);
    if (found?.source.syntax !== 'c') return null;
    const { source, index: last } = found;
    const { tokens } = source;
    let first = last;
    while (isMemberSign(tokens[first - 1])) {
      first -= 2;
      while (tokens[first]?.text === ']') first = partnerOf(tokens, first) - 1;
      if (!tokens[first]?.isName) return null;
    }
    const variables: Definition[] = [];
    for (let index = first; index <= last; index++) {
      if (!tokens[index].isName || isMemberSign(tokens[index - 1])) continue;
      const [variable] = this.#resolver.resolve(source, index);
      if (variable?.kind !== 'variable' || tokens[index].inDirective) return null;
      variables.push(variable);
    }
    const [from, to] = [tokens[first].from, tokens[last].to];
    return { from, to, text: source.text.slice(from, to).replace(/\s+/g, ' '), variables };
  }

  /** Whether a debugger that stands on this line would take the expression's names as meant. */
  meansTheSameAt({ variables }: Expression, file: string, line: number): boolean {
    const lines = this.files.get(file)?.lines;
    if (!lines || line > lines.lines) return false;
    const { from, to } = lines.line(line);
    return variables.every((variable) => {
      const meant = [from, to].flatMap((at) => this.#resolver.lookUp(file, at, variable.name));
      if (meant.length > 0) return meant.every((found) => found === variable);
      // Debuggers also find another file's static variable, which is safe if only one has the name.
      const named = this.#resolver.byName.get(variable.name)!;
      return !variable.scope && !named.some((other) => other !== variable && isFileVariable(other));
    });
  }

  #tokenAt(file: string, offset: number): { source: IndexedFile; index: number } | null {
    const source = this.files.get(file);
    if (!source) return null;
    const last = lastTokenBefore(source.tokens, offset + 1);
    const index = [last, last - 1].find(
      (at) => source.tokens[at]?.isName && source.tokens[at].to >= offset,
    );
    return index === undefined ? null : { source, index };
  }
}

function isFileVariable({ kind, scope, isDeclaration }: Definition): boolean {
  return kind === 'variable' && !scope && !isDeclaration;
}
