import type { Definition, TypeName } from './definition';
import type { IndexedFile } from './indexed-file';
import { isMemberSign, isTagWord, partnerOf } from './tokens';
import { Visibility } from './visibility';

/** C keeps these kinds of name apart, so `proc` can be a struct, a member and an array at once. */
export type NameSpace = 'ordinary' | 'tag' | 'member' | 'label';

/** Ends a chain of typedefs that leads back to itself. */
const LONGEST_TYPE_CHAIN = 16;

export function spaceOf({ kind }: Definition): NameSpace {
  return kind === 'tag' || kind === 'member' || kind === 'label' ? kind : 'ordinary';
}

/** Finds what a name stands for. It reads tokens, so it also works in macros and unfinished code. */
export class Resolver {
  readonly visibility: Visibility;
  readonly byName = new Map<string, Definition[]>();

  constructor(files: Map<string, IndexedFile>) {
    this.visibility = new Visibility(files);
    for (const { definitions } of files.values()) {
      for (const found of definitions) {
        const named = this.byName.get(found.name);
        if (named) named.push(found);
        else this.byName.set(found.name, [found]);
      }
    }
  }

  /** The definitions of the token at `index`. There are several where `#if` or the type is unclear. */
  resolve(source: IndexedFile, index: number): Definition[] {
    const { file, tokens, syntax } = source;
    const { text: name, from, isName, startsLine } = tokens[index];
    if (!isName) return [];
    const own = this.byName.get(name)?.find((found) => found.file === file && found.from === from);
    if (own && (own.scope || spaceOf(own) !== 'ordinary')) return [own];
    if (!own && syntax !== 'c' && !tokens[index].inDirective) {
      // Directives, section names and instructions are not the C functions of the same name.
      if (tokens[index - 1]?.text === '.' && tokens[index - 1].to === from) return [];
      if (startsLine) return this.lookUp(file, from, name).filter(({ kind }) => kind === 'macro');
    }

    const space = this.spaceAfter(source, index - 1);
    if (space !== 'member') return this.lookUp(file, from, name, space);
    const members = this.membersAfter(source, index - 1)?.filter((found) => found.name === name);
    return members?.length ? members : this.lookUp(file, from, name, 'member');
  }

  /** What `name` would stand for if it were written at this offset. */
  lookUp(file: string, offset: number, name: string, space: NameSpace = 'ordinary'): Definition[] {
    const named = (this.byName.get(name) ?? []).filter((found) => spaceOf(found) === space);
    const local = named.findLast(
      ({ scope, file: own }) => own === file && scope && scope.from <= offset && offset <= scope.to,
    );
    if (local) return [local];
    return this.visibility.choose(
      file,
      named.filter(({ scope }) => !scope),
    );
  }

  /** The kind of name that follows the token at `index`. */
  spaceAfter({ tokens, syntax }: IndexedFile, index: number): NameSpace {
    if (syntax !== 'c') return 'ordinary';
    if (isMemberSign(tokens[index])) return 'member';
    if (isTagWord(tokens[index])) return 'tag';
    return tokens[index]?.text === 'goto' ? 'label' : 'ordinary';
  }

  /** The members that may follow the `.` or `->` at `index`. Null if the struct is not known. */
  membersAfter(source: IndexedFile, index: number): Definition[] | null {
    const body = this.#structOf(source, startOfInitialised(source, index) ?? index - 1);
    return body ? [...this.byName.values()].flat().filter(({ owner }) => owner === body) : null;
  }

  /** The struct that the expression ending at `index` holds or points to. */
  #structOf(source: IndexedFile, index: number): string | null {
    const { tokens, file } = source;
    const token = tokens[index];
    if (token?.isName) return this.#bodyOf(this.resolve(source, index)[0]);
    if (token?.text !== ']' && token?.text !== ')') return null;
    const opener = partnerOf(tokens, index);
    if (opener < 0) return null;
    const before = tokens[opener - 1];
    const isCall = before?.isName && this.byName.has(before.text);
    if (token.text === ']' || isCall) return this.#structOf(source, opener - 1);

    const cast = tokens[opener + 1].text === '(' ? opener + 2 : opener + 1;
    const space = isTagWord(tokens[cast]) ? 'tag' : 'ordinary';
    const typeName = tokens[space === 'tag' ? cast + 1 : cast];
    const [type] = typeName ? this.lookUp(file, token.from, typeName.text, space) : [];
    if (type?.kind === 'tag' || type?.kind === 'typedef') return this.#bodyOf(type);
    return this.#structOf(source, index - 1);
  }

  #bodyOf(definition: Definition | undefined): string | null {
    for (let step = 0; definition?.type && step < LONGEST_TYPE_CHAIN; step++) {
      const { file, from } = definition;
      const type: TypeName = definition.type;
      if ('body' in type) return type.body;
      [definition] =
        'tag' in type
          ? this.lookUp(file, from, type.tag, 'tag')
          : this.lookUp(file, from, type.typedef);
    }
    return null;
  }
}

/** For the `.` in `x = { .a = 1 }` or `(struct s){ .a = 1 }`: the last token of `x` or the cast. */
function startOfInitialised({ tokens }: IndexedFile, sign: number): number | null {
  if (tokens[sign - 1]?.text !== '{' && tokens[sign - 1]?.text !== ',') return null;
  let at = sign - 1;
  while (at > 0 && tokens[at].text !== '{') {
    at = (tokens[at].text === '}' ? partnerOf(tokens, at) : at) - 1;
  }
  return tokens[at - 1]?.text === '=' ? at - 2 : at - 1;
}
