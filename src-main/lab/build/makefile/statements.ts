import { findOutsideBrackets, splitArguments, UNKNOWN } from './expand';

export interface Line {
  file: string;
  number: number;
  text: string;
}

/** The lines of a Makefile, each joined to the next where it ends in a backslash. */
export function linesOf(file: string, text: string): Line[] {
  const lines: Line[] = [];
  let isContinued = false;
  text.split('\n').forEach((part, index) => {
    // Spaces after the backslash are a slip that cannot be seen, so they are forgiven.
    const content = part.replace(/\\[ \t]*$/, ' ');
    if (isContinued) lines.at(-1)!.text += content.trimStart();
    else lines.push({ file, number: index + 1, text: content });
    isContinued = content !== part;
  });
  return lines;
}

export function withoutComment(text: string): string {
  return text.replace(/(?<!\\)#.*/, '').trim();
}

export interface Assignment {
  name: string;
  operator: string;
  value: string;
}

export function parseAssignment(text: string): Assignment | null {
  const match = /^(?:(?:export|override)\s+)*([^\s:=]+?)\s*(:{1,3}=|[+?!]?=)\s*(.*)$/.exec(text);
  return match && { name: match[1], operator: match[2], value: match[3] };
}

/** The parts of `targets: prerequisites` or `targets: pattern: prerequisites`. */
export function splitRule(text: string): string[] {
  const colon = findOutsideBrackets(text, ':');
  if (colon < 0) return [text];
  return [text.slice(0, colon), ...splitRule(text.slice(colon + 1).replace(/^:/, ''))];
}

interface Variables {
  expand(text: string): string;
  has(name: string): boolean;
}

/** Follows `ifeq` and its kin, and knows whether the current line counts. */
export class Conditionals {
  private readonly open: { isTaken: boolean; wasTaken: boolean }[] = [];

  constructor(private readonly variables: Variables) {}

  get isActive(): boolean {
    return this.open.every(({ isTaken }) => isTaken);
  }

  /** False if the line is no conditional. */
  take(text: string): boolean {
    const [, keyword, rest] = /^(ifn?eq|ifn?def|else|endif)(?=[\s(]|$)\s*(.*)/.exec(text) ?? [];
    if (!keyword) return false;
    if (keyword.startsWith('if')) this.open.push({ isTaken: false, wasTaken: false });
    const branch = this.open.at(-1);
    if (keyword === 'endif' || !branch) {
      this.open.pop();
      return true;
    }
    branch.isTaken = !branch.wasTaken && this.holds(keyword === 'else' ? rest : text);
    branch.wasTaken ||= branch.isTaken;
    return true;
  }

  private holds(condition: string): boolean {
    const [, negation, kind, rest] = /^if(n?)(eq|def)\s*(.*)/.exec(condition) ?? [];
    if (!kind) return true;
    // Such tests ask a shell what the compiler can do, and "nothing special" is a safe answer.
    const expand = (text = ''): string =>
      this.variables.expand(text.trim()).replaceAll(UNKNOWN, '');
    if (kind === 'def') return this.variables.has(expand(rest)) !== Boolean(negation);
    const [left, right] = rest.startsWith('(')
      ? splitArguments(rest.slice(1, -1))
      : [...rest.matchAll(/(["'])(.*?)\1/g)].map((match) => match[2]);
    return (expand(left) === expand(right)) !== Boolean(negation);
  }
}

/** Splits a command as a shell would, for quotes and backslashes alone. */
export function shellWords(command: string): string[] {
  const words = command.match(/(?:\\.|"(?:\\.|[^"\\])*"|'[^']*'|[^\s\\])+/g) ?? [];
  return words.map((word) =>
    word.replace(
      /\\(.)|"((?:\\.|[^"\\])*)"|'([^']*)'/g,
      (_, escaped, double, single) => escaped ?? single ?? double.replace(/\\(["\\])/g, '$1'),
    ),
  );
}
