import { Text } from '@codemirror/state';
import { definitionsInC } from './c-definitions';
import type { Definition, Include } from './definition';
import { attributeMacrosIn, includesIn, macrosIn, pastedFunctionsIn } from './directives';
import {
  definitionsInAssembly,
  definitionsInLinkerScript,
  definitionsInSyscallList,
} from './symbol-definitions';
import { scan, type Scan, type Syntax, type Token } from './tokens';

/** What one version of a file says by itself, whatever the other files hold. */
export class IndexedFile {
  readonly tokens: Token[];
  readonly includes: Include[];
  readonly attributeMacros: string[];
  readonly lines: Text;
  definitions: Definition[] = [];
  readonly #scan: Scan;
  /** The attribute macros that the file used when it was last parsed. */
  #parsedWith: string | null = null;

  constructor(
    readonly file: string,
    readonly text: string,
    readonly syntax: Syntax,
  ) {
    this.#scan = scan(text, syntax);
    this.tokens = this.#scan.tokens;
    this.includes = includesIn(text, this.#scan);
    this.attributeMacros = attributeMacrosIn(this.#scan);
    this.lines = Text.of(text.split('\n'));
  }

  /** Fills `definitions`. C can be parsed only once the attribute macros of all files are known. */
  parse(attributeMacros: Set<string>): void {
    const used = this.tokens.filter(({ text }) => attributeMacros.has(text));
    const parsedWith = used.map(({ text }) => text).join();
    if (parsedWith === this.#parsedWith) return;
    this.#parsedWith = parsedWith;
    const all = [...macrosIn(this.file, this.#scan), ...this.#ownDefinitions(attributeMacros)];
    this.definitions = all.sort((a, b) => a.from - b.from);
  }

  /** Whether text typed at this offset would be part of a comment or a string. */
  isProseAt(offset: number): boolean {
    return (
      this.#scan.comments.some(({ from, to }) => from < offset && offset <= to) ||
      this.tokens.some(({ from, to, text }) => from < offset && offset <= to && /^["']/.test(text))
    );
  }

  /** The definition's own line or lines, without a function's body. */
  excerptOf({ from, kind }: Definition): string {
    const rest = this.text.slice(this.lines.lineAt(from).from, from + 2000);
    if (kind === 'macro')
      return /^(?:\\\n|.)*/
        .exec(rest)![0]
        .replace(/\s*\\\n/g, '\n')
        .trim();
    const excerpt = kind === 'function' ? /^[^{;]*/.exec(rest)![0] : /.*/.exec(rest)![0];
    return excerpt
      .replace(/\s+/g, ' ')
      .replace(/ ?\{ ?$/, '')
      .trim();
  }

  /** The comment on the lines just above a definition, without its marks. */
  commentOn({ from }: Definition): string {
    let { number } = this.lines.lineAt(from);
    // xv6 writes a function's result type on a line of its own.
    if (number > 1 && /^\w[\w *]*$/.test(this.lines.line(number - 1).text)) number--;
    const lines: string[] = [];
    while (--number >= 1 && /^\s*(\/[/*]|\*|# )/.test(this.lines.line(number).text)) {
      lines.unshift(this.lines.line(number).text.replace(/^\s*[/*#]+ ?|\*\/\s*$/g, ''));
    }
    return lines.join('\n').trim();
  }

  #ownDefinitions(attributeMacros: Set<string>): Definition[] {
    const { file, text, tokens, syntax } = this;
    if (syntax === 'c') {
      const pasted = pastedFunctionsIn(file, this.#scan);
      const unparsed = new Set([...attributeMacros, ...pasted.map(({ macro }) => macro)]);
      const written = definitionsInC(file, text, tokens, unparsed);
      return [...written, ...pasted.map(({ definition }) => definition)];
    }
    if (syntax === 'assembly') return definitionsInAssembly(file, tokens);
    if (syntax === 'linker') return definitionsInLinkerScript(file, tokens);
    return definitionsInSyscallList(file, tokens);
  }
}
