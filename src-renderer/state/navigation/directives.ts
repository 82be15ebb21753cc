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
