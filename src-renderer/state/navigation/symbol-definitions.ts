import type { Definition } from './definition';
import type { Token } from './tokens';

/** The labels, `.macro`s and `.equ` constants of an assembly file. */
export function definitionsInAssembly(file: string, tokens: Token[]): Definition[] {
  const exported = new Set<string>();
  const definitions: Definition[] = [];
  let directive = '';
  tokens.forEach(({ from, to, text: name, isName, inDirective, startsLine }, index) => {
    if (startsLine) directive = '';
    if (!isName || inDirective) return;
    const follows = (words: RegExp): boolean =>
      words.test(directive) && tokens[index - 1].text === directive;
    if (tokens[index + 1]?.text === ':') definitions.push({ file, from, to, name, kind: 'symbol' });
    else if (tokens[index - 1]?.text === '.' && !directive) directive = name;
    else if (/^(globl|global|weak)$/.test(directive)) exported.add(name);
    else if (follows(/^macro$/)) definitions.push({ file, from, to, name, kind: 'macro' });
    else if (follows(/^(equ|set)$/)) definitions.push({ file, from, to, name, kind: 'constant' });
  });
  return definitions.map((found) => ({ ...found, isGlobal: exported.has(found.name) }));
}

/** The names that a linker script sets, as in `ekernel = .;`. */
export function definitionsInLinkerScript(file: string, tokens: Token[]): Definition[] {
  return tokens
    .filter(({ isName }, at) => isName && tokens[at + 1]?.text === '=')
    .map(({ from, to, text }) => ({ file, from, to, name: text, kind: 'symbol', isGlobal: true }));
}

/** The stubs that `usys.pl` makes for user programs, one for each `entry("fork")`. */
export function definitionsInSyscallList(file: string, tokens: Token[]): Definition[] {
  return tokens
    .filter(({ text }, at) => /^"\w+"$/.test(text) && tokens[at - 2]?.text === 'entry')
    .map(({ from, to, text }) => {
      const name = text.slice(1, -1);
      return { file, from: from + 1, to: to - 1, name, kind: 'symbol', isGlobal: true };
    });
}
