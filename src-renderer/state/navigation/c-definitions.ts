import type { SyntaxNode } from '@lezer/common';
import { parser } from '@lezer/cpp';
import type { Definition, TypeName } from './definition';
import { partnerOf, type Token } from './tokens';

/** Ordinary names in C, which the C++ grammar would take for keywords. */
const CPP_WORDS = new Set(
  `catch class delete explicit friend mutable namespace new operator private protected public
  template this throw try typename using virtual`.split(/\s+/),
);
const ASM = /^(asm|__asm|__asm__)$/;
const TYPEOF = /^(typeof|__typeof|__typeof__)$/;
const EXTENSION =
  /^(__attribute__|_Noreturn|_Alignas|__(inline|volatile|restrict|extension)(__)?)$/;
const TAKES_TYPE = /^(__builtin_)?(va_arg|offsetof)$|^container_of$/;
const SPECIFIER = /^(Struct|Union|Enum)Specifier$/;
const DECLARED_NAME = /^(Field|Type)?Identifier$/;

/** The functions, variables, types, members and labels that a C file defines or declares. */
export function definitionsInC(
  file: string,
  text: string,
  tokens: Token[],
  unparsedMacros: Set<string>,
): Definition[] {
  const reader = new DefinitionReader(file, text);
  parser.parse(plainC(tokens, unparsedMacros)).iterate({ enter: ({ node }) => reader.read(node) });
  return reader.definitions;
}

/** The code without directives and GNU extensions, with every other token at its own offset. */
function plainC(all: Token[], unparsedMacros: Set<string>): string {
  const tokens = all.filter(({ inDirective }) => !inDirective);
  let plain = '';
  for (let index = 0; index < tokens.length; index++) {
    const { from, text } = tokens[index];
    let word = CPP_WORDS.has(text) ? 'x'.repeat(text.length) : text;
    if (startsFunctionPointer(tokens, index)) {
      // In a block, C++ would read `void (*fn)(int)` as a call. It becomes `void *fn`.
      const name = tokens[index + 2];
      word = '*'.padEnd(name.from - from) + 'x'.repeat(name.text.length);
      index = Math.max(index + 3, partnerOf(tokens, index + 4));
    } else if (TAKES_TYPE.test(text) && tokens[index + 1]?.text === '(') {
      index = Math.max(index, partnerOf(tokens, index + 1));
    } else if (
      ASM.test(text) ||
      TYPEOF.test(text) ||
      EXTENSION.test(text) ||
      unparsedMacros.has(text)
    ) {
      word = TYPEOF.test(text) ? 'int' : '';
      while (ASM.test(text) && tokens[index + 1]?.isName) index++;
      if (tokens[index + 1]?.text === '(') index = Math.max(index, partnerOf(tokens, index + 1));
    }
    plain += ' '.repeat(from - plain.length) + word;
  }
  return plain;
}

function startsFunctionPointer(tokens: Token[], index: number): boolean {
  if (tokens[index].text !== '(' || index === 0) return false;
  const words = tokens.slice(index - 1, index + 5).map(({ text }) => text);
  return /^(?!return |else )(\w+|\*) \( \* \w+ \) \($/.test(words.join(' '));
}

class DefinitionReader {
  readonly definitions: Definition[] = [];

  constructor(
    private readonly file: string,
    private readonly text: string,
  ) {}

  read(node: SyntaxNode): void {
    switch (node.name) {
      case 'FunctionDefinition':
      case 'Declaration':
        return this.#readDeclaration(node);
      case 'ParameterDeclaration': {
        // A prototype's parameters mean nothing outside its brackets.
        const owner = ancestorOf(node, /^(FunctionDefinition|(Field)?Declaration|TypeDefinition)$/);
        const scope = owner?.name === 'FunctionDefinition' ? owner : node.parent!;
        return this.#addAll(node, { kind: 'variable', scope: spanOf(scope) });
      }
      case 'TypeDefinition':
        return this.#addAll(node, { kind: 'typedef', scope: blockOf(node) });
      case 'FieldDeclaration':
        return this.#addAll(node, { kind: 'member', owner: this.#ownerOf(node) });
      case 'Enumerator':
        return this.#add(node.firstChild, { kind: 'constant', scope: blockOf(node) });
      case 'LabeledStatement': {
        const scope = spanOf(ancestorOf(node, /^FunctionDefinition$/) ?? node);
        return this.#add(node.firstChild, { kind: 'label', scope });
      }
    }
    if (SPECIFIER.test(node.name) && bodyOf(node)) {
      this.#add(node.getChild('TypeIdentifier'), { kind: 'tag', type: this.#typeOf(node) });
    }
  }

  #readDeclaration(node: SyntaxNode): void {
    const { specifier, declarators } = partsOf(node);
    // C has no function inside another. The parser sees one where it has lost its way.
    if (!specifier || (node.name === 'FunctionDefinition' && blockOf(node))) return;
    const type = this.#typeOf(specifier);
    const isExtern = node.getChild('extern') !== null;
    for (const declarator of declarators) {
      const name = nameIn(declarator);
      const isFunction = name?.parent?.name === 'FunctionDeclarator';
      const isDeclaration = isFunction ? node.name === 'Declaration' : isExtern;
      const scope = isFunction || isExtern ? undefined : blockOf(node);
      const isGlobal = !scope && !node.getChild('static');
      const kind = isFunction ? 'function' : 'variable';
      this.#add(name, { kind, type, scope, isGlobal, isDeclaration });
    }
  }

  #addAll(node: SyntaxNode, facts: Facts): void {
    const { specifier, declarators } = partsOf(node);
    const type = this.#typeOf(specifier);
    for (const declarator of declarators) this.#add(nameIn(declarator), { ...facts, type });
  }

  #add(name: SyntaxNode | null, facts: Facts): void {
    if (!name || !/^\w+$/.test(this.#textOf(name))) return;
    this.definitions.push({ file: this.file, name: this.#textOf(name), ...spanOf(name), ...facts });
  }

  #typeOf(specifier: SyntaxNode | null): TypeName | undefined {
    if (specifier?.name === 'TypeIdentifier') return { typedef: this.#textOf(specifier) };
    if (!specifier || !SPECIFIER.test(specifier.name)) return undefined;
    const [body, tag] = [bodyOf(specifier), specifier.getChild('TypeIdentifier')];
    if (body) return { body: this.#idOf(body) };
    return tag ? { tag: this.#textOf(tag) } : undefined;
  }

  /** The members of a nameless struct or union belong to the one around it. */
  #ownerOf(field: SyntaxNode): string {
    const outer = field.parent!.parent?.parent;
    const isNameless = outer?.name === 'FieldDeclaration' && !partsOf(outer).declarators.length;
    return isNameless ? this.#ownerOf(outer) : this.#idOf(field.parent!);
  }

  #idOf(body: SyntaxNode): string {
    return `${this.file}:${body.from}`;
  }

  #textOf({ from, to }: SyntaxNode): string {
    return this.text.slice(from, to);
  }
}

type Facts = Omit<Definition, 'file' | 'name' | 'from' | 'to'>;

/** A declaration is one type, and then its declarators. */
function partsOf(node: SyntaxNode): { specifier: SyntaxNode | null; declarators: SyntaxNode[] } {
  let specifier: SyntaxNode | null = null;
  const declarators: SyntaxNode[] = [];
  for (let child = node.firstChild; child; child = child.nextSibling) {
    if (!specifier && /^(TypeIdentifier|PrimitiveType|\w+Specifier)$/.test(child.name)) {
      specifier = child;
    } else if (isDeclarator(child)) {
      declarators.push(child);
    }
  }
  return { specifier, declarators };
}

function isDeclarator({ name }: SyntaxNode): boolean {
  return DECLARED_NAME.test(name) || name.endsWith('Declarator');
}

function nameIn(declarator: SyntaxNode): SyntaxNode | null {
  if (DECLARED_NAME.test(declarator.name)) return declarator;
  for (let child = declarator.firstChild; child && child.name !== '['; child = child.nextSibling) {
    if (isDeclarator(child)) return nameIn(child);
  }
  return null;
}

function bodyOf(specifier: SyntaxNode): SyntaxNode | null {
  return specifier.getChild('FieldDeclarationList') ?? specifier.getChild('EnumeratorList');
}

function ancestorOf(node: SyntaxNode, name: RegExp): SyntaxNode | null {
  let ancestor = node.parent;
  while (ancestor && !name.test(ancestor.name)) ancestor = ancestor.parent;
  return ancestor;
}

/** From a declaration to the end of its block. There is none at the top of a file. */
function blockOf(node: SyntaxNode): Definition['scope'] {
  const block = ancestorOf(node, /^(Compound|For)Statement$/);
  return block ? { from: node.from, to: block.to } : undefined;
}

function spanOf({ from, to }: SyntaxNode): { from: number; to: number } {
  return { from, to };
}
