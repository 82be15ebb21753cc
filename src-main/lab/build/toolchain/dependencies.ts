import { posix } from 'node:path';
import type { Sources } from '../sources';

/**
 * Returns a function that lists a file and all that it might include. It runs no preprocessor:
 * a file counts as included wherever its name comes before a closing `"` or `>`, which errs
 * towards rebuilding.
 */
export function dependencyFinder(files: Sources): (path: string) => string[] {
  const paths = [...files.keys()].sort();
  const mentions = new Map<string, string[]>();

  function mentionedBy(path: string): string[] {
    if (!mentions.has(path)) {
      // Lower case, for file systems that ignore it.
      const text = Buffer.from(files.get(path)!).toString().toLowerCase();
      const computed = /#\s*include\s+[a-z_]/.test(text);
      const named = paths.filter((other) => {
        const name = posix.basename(other).toLowerCase();
        return computed || text.includes(`${name}"`) || text.includes(`${name}>`);
      });
      mentions.set(path, named);
    }
    return mentions.get(path)!;
  }

  return (path) => {
    const found = new Set([path]);
    for (const file of found) mentionedBy(file).forEach((other) => found.add(other));
    return [...found];
  };
}
