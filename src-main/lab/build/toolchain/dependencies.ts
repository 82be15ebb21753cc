import { posix } from 'node:path';
import type { Sources } from '../sources';

/** The assembler reads these files itself, so `-MMD` does not list them. */
const ASSEMBLER_INCLUDE = /\.(incbin|include)\b(?:\s*\\?"([^"\\]+))?/g;

/**
 * The files that went into an object, from the rule that the compiler's `-MMD` wrote. Null if one
 * of them is not among `files`, so that a change to it would go unnoticed.
 */
export function inputsOf(rule: string, files: Sources): string[] | null {
  const names = rule.replace(/\\\r?\n/g, ' ').match(/(?:\\ |\S)+/g) ?? [];
  const start = names.findIndex((name) => name.endsWith(':')) + 1;
  const inputs = new Set(
    names
      .slice(start)
      .map((name) => posix.normalize(name.replace(/\\([ #])/g, '$1').replaceAll('\\', '/'))),
  );
  for (const input of inputs) {
    const bytes = files.get(input);
    if (!bytes) return null;
    for (const [, , path] of Buffer.from(bytes).toString().matchAll(ASSEMBLER_INCLUDE)) {
      inputs.add(posix.normalize(path ?? ''));
    }
  }
  return inputs.size > 0 ? [...inputs] : null;
}
