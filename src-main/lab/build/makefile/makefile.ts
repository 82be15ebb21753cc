import { posix } from 'node:path';
import { textOf, type Sources } from '../sources';
import { Expander, stemOf, UNKNOWN, wordsOf } from './expand';
import {
  Conditionals,
  linesOf,
  parseAssignment,
  shellWords,
  splitRule,
  withoutComment,
  type Assignment,
  type Line,
} from './statements';

export interface Rule {
  line: Line;
  targets: string[];
  /** Set in a static pattern rule, which holds only for its own targets. */
  pattern: string | null;
  prerequisites: string[];
  recipe: Line[];
}

/** A line of a recipe. */
export interface Command {
  line: Line;
  /** As it is written, such as `$(CC)` or `perl`. */
  program: string;
  args: string[];
}

export type Place = { file: string; line: number | null };

/** The variables and rules of a Makefile. Reading one runs nothing. */
export class Makefile {
  readonly rules: Rule[] = [];
  /** Lines whose effect only `make` could work out. */
  readonly unreadLines: Line[] = [];
  private readonly variables = new Map<string, { text: string; isExpanded: boolean }>();
  private readonly texts = new Map<string, string>();
  private readonly expander: Expander;

  /** Reads the Makefile in `folder`, such as `user`. One that does not exist is empty. */
  constructor(
    private readonly sources: Sources,
    private readonly folder = '.',
  ) {
    const prefix = folder === '.' ? '' : `${folder}/`;
    const inside = [...sources.keys()].filter((path) => path.startsWith(prefix));
    this.expander = new Expander({
      files: inside.map((path) => path.slice(prefix.length)).sort(),
      valueOf: (name) => this.variables.get(name)?.text,
    });
    if (sources.has(this.path)) this.read(this.path);
  }

  get path(): string {
    return this.resolve('Makefile');
  }

  /** A path as the Makefile writes it, from the kernel's folder. */
  resolve(path: string): string {
    return posix.join(this.folder, path);
  }

  /** The words of a variable, or null if it is not set. */
  list(name: string): string[] | null {
    return this.variables.has(name) ? shellWords(this.expander.expand(`$(${name})`)) : null;
  }

  /** The commands of each rule that could make `target`, with rules that name it first. */
  recipesFor(target: string): Command[][] {
    const named = this.rules.filter(({ targets }) => targets.includes(target));
    const patterns = this.rules.filter(
      ({ targets: [first] }) => first.includes('%') && patternStem(first, target) !== null,
    );
    // A rule without a recipe only adds prerequisites.
    const added = named.flatMap((rule) => (rule.recipe.length > 0 ? [] : rule.prerequisites));
    return [...named, ...patterns]
      .filter(({ recipe }) => recipe.length > 0)
      .map((rule) => this.commandsOf(rule, target, added));
  }

  /** The first line on which some text stands outside a comment. */
  placeOf(text: string): Place {
    for (const [file, content] of this.texts) {
      const index = content.split('\n').findIndex((line) => withoutComment(line).includes(text));
      if (index >= 0) return { file, line: index + 1 };
    }
    return { file: this.path, line: null };
  }

  private commandsOf(rule: Rule, target: string, added: string[]): Command[] {
    const pattern = rule.pattern ?? rule.targets[0];
    const { folder, stem } = patternStem(pattern, target) ?? { folder: '', stem: '' };
    const needed = rule.prerequisites
      .map((name) => (name.includes('%') ? folder + name.replace('%', () => stem) : name))
      .concat(added);
    const all = [...new Set(needed)].join(' ');
    const locals = { '@': target, '<': needed[0] ?? '', '^': all, '?': all, '*': folder + stem };
    return rule.recipe.flatMap((line) => {
      const [, program, rest] = /^[\s@+-]*([^\s#]\S*)(.*)/.exec(line.text) ?? [];
      if (!program || /^[\s@+-]*#/.test(line.text)) return [];
      const args = shellWords(this.expander.expand(rest.replace(/\s#.*/, ''), locals));
      return { line, program: program.replace(/^\$\{(.*)\}$/, '$($1)'), args };
    });
  }

  private read(file: string): void {
    this.texts.set(file, textOf(this.sources.get(file)!));
    const conditionals = new Conditionals({
      expand: (text) => this.expander.expand(text),
      has: (name) => Boolean(this.variables.get(name)?.text),
    });
    let rule: Rule | null = null;
    let isInDefine = false;
    for (const line of linesOf(file, this.texts.get(file)!)) {
      const text = withoutComment(line.text);
      const defined = /^define\s+([^\s=]+)/.exec(text)?.[1];
      if (defined) this.assign({ name: defined, operator: '=', value: UNKNOWN });
      if (defined || isInDefine) {
        isInDefine = text !== 'endef';
      } else if (rule && line.text.startsWith('\t')) {
        if (conditionals.isActive) rule.recipe.push(line);
      } else if (text && !conditionals.take(text) && conditionals.isActive) {
        // An editor may have turned a recipe's tab into spaces.
        if (rule && /^\s/.test(line.text) && !parseAssignment(text) && !/:(\s|$)/.test(text)) {
          rule.recipe.push(line);
        } else {
          rule = this.readStatement(line, text);
        }
      }
    }
  }

  /** Returns the rule that the line starts, if it starts one. */
  private readStatement(line: Line, text: string): Rule | null {
    const assignment = parseAssignment(text);
    const include = /^(-|s)?include\s+(.*)/.exec(text);
    const parts = splitRule(text.split(';')[0]);
    if (assignment) this.assign(assignment);
    else if (include) this.include(line, include[2], Boolean(include[1]));
    else if (parts.length > 1) return this.addRule(line, parts);
    else if (/\$[({](eval|call)\s/.test(text)) this.unreadLines.push(line);
    return null;
  }

  private assign({ name, operator, value }: Assignment): void {
    const old = this.variables.get(name);
    if (operator === '?=' && old) return;
    const isAppended = operator === '+=' && old !== undefined;
    const isExpanded = isAppended ? old.isExpanded : operator.startsWith(':');
    let text = operator === '!=' ? UNKNOWN : value;
    if (isExpanded) text = this.expander.expand(text).replaceAll('$', '$$$$');
    this.variables.set(name, { text: isAppended ? `${old.text} ${text}` : text, isExpanded });
  }

  private include(line: Line, names: string, isOptional: boolean): void {
    for (const file of wordsOf(this.expander.expand(names)).map((name) => this.resolve(name))) {
      if (this.texts.has(file) || file.endsWith('.d')) continue;
      if (this.sources.has(file)) this.read(file);
      else if (!isOptional) this.unreadLines.push(line);
    }
  }

  private addRule(line: Line, parts: string[]): Rule {
    // Flags that are set for some targets only.
    if (/^\s*\w*FLAGS\s*[:+?]?=/.test(parts.slice(1).join(':'))) this.unreadLines.push(line);
    const [targets, ...rest] = parts.map((part) => wordsOf(this.expander.expand(part)));
    const prerequisites = rest.at(-1)!.join(' ').split('|')[0];
    const pattern = rest.length > 1 ? rest[0][0] : null;
    const rule = { line, targets, pattern, prerequisites: wordsOf(prerequisites), recipe: [] };
    if (targets.length > 0) this.rules.push(rule);
    return rule;
  }
}

/** A pattern without a slash is matched against the target's name, whatever its folder. */
function patternStem(pattern: string, target: string): { folder: string; stem: string } | null {
  const folder = pattern.includes('/') ? '' : target.replace(/[^/]*$/, '');
  const stem = stemOf(pattern, target.slice(folder.length));
  return stem === null ? null : { folder, stem };
}
