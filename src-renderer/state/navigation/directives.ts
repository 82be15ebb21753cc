import type { Definition, Include } from './definition';
import { partnerOf, type Scan, type Token } from './tokens';

/** The macros of a file, and their parameters. */
export function macrosIn(file: string, { directives }: Scan): Definition[] {
  return directives.filter(isDefine).flatMap((tokens) => {
    const { from, to, text: name } = tokens[2];
    const scope = { from: to, to: tokens.at(-1)!.to };
    const parameters = tokens
      .slice(3, bodyStartOf(tokens))
      .filter(({ isName }) => isName)
      .map(({ from, to, text }): Definition => {
        return { file, from, to, name: text, kind: 'variable', scope };
      });
    return [{ file, from, to, name, kind: 'macro' }, ...parameters];
  });
}

/** Macros such as `__user` and `__noreturn`, which stand in a declaration and declare nothing. */
export function attributeMacrosIn({ directives }: Scan): string[] {
  return directives
    .filter(isDefine)
    .filter((tokens) => {
      const first = tokens[bodyStartOf(tokens)];
      return first ? first.text === '__attribute__' : tokens.length === 3;
    })
    .map((tokens) => tokens[2].text);
}

/**
 * The functions that calls of the file's own macros define by `##`, as `DEFINE_CSR(sepc)` defines
 * `r_sepc`. Each stands at the argument that it is named after.
 */
export function pastedFunctionsIn(
  file: string,
  { tokens, directives }: Scan,
): { macro: string; definition: Definition }[] {
  return directives.filter(isDefine).flatMap((define) => {
    const [macro, start] = [define[2].text, bodyStartOf(define)];
    const parameters = define.slice(3, start).filter(({ isName }) => isName);
    const body = define.slice(start).map(({ text }) => text);
    const pasted = [...body.join(' ').matchAll(/(\w+) # # (\w+) \([^()]*\) \{/g)];
    return pasted.flatMap(([, prefix, parameter]) => {
      const position = parameters.findIndex(({ text }) => text === parameter);
      return tokens.flatMap(({ text, inDirective }, at) => {
        const argument = tokens[at + 2 + 2 * position];
        if (position < 0 || text !== macro || inDirective || !argument?.isName) return [];
        const { from, to } = argument;
        const name = prefix + argument.text;
        return { macro, definition: { file, from, to, name, kind: 'function' as const } };
      });
    });
  });
}

export function includesIn(text: string, { directives }: Scan): Include[] {
  return directives
    .filter((tokens) => tokens[1]?.text === 'include' && tokens.length > 2)
    .map((tokens) => {
      const [from, to] = [tokens[2].from, tokens.at(-1)!.to];
      return { from, to, path: text.slice(from + 1, to - 1) };
    });
}

function isDefine(tokens: Token[]): boolean {
  return tokens[1]?.text === 'define' && tokens[2]?.isName;
}

/** A macro has parameters only if no space comes between its name and the bracket. */
function bodyStartOf(tokens: Token[]): number {
  const hasParameters = tokens[3]?.text === '(' && tokens[3].from === tokens[2].to;
  return hasParameters ? Math.max(3, partnerOf(tokens, 3) + 1) : 3;
}
