import type { Definition } from './definition';
import type { IndexedFile } from './indexed-file';

/** Knows which files include which, and so which of several definitions a file means. */
export class Visibility {
  readonly #seenFrom = new Map<string, Set<string>>();

  constructor(private readonly files: Map<string, IndexedFile>) {}

  /** The file that `#include "path"` names: the one beside `file`, or else the nearest. */
  included(file: string, path: string): string | null {
    const beside = decodeURI(new URL(encodeURI(path), `file:///${encodeURI(file)}`).pathname);
    if (this.files.has(beside.slice(1))) return beside.slice(1);
    const ending = `/${path.replace(/^(\.\.?\/)+/, '')}`;
    const matches = [...this.files.keys()].filter((other) => `/${other}`.endsWith(ending));
    return matches.find((other) => programOf(other) === programOf(file)) ?? matches[0] ?? null;
  }

  /** Of definitions that share a name, those that the name stands for in `file`. */
  choose(file: string, candidates: Definition[]): Definition[] {
    const seen = this.#filesSeenFrom(file);
    const inProgram = candidates.filter((found) => programOf(found.file) === programOf(file));
    const groups = [
      candidates.filter((found) => found.file === file && !found.isDeclaration),
      candidates.filter((found) => !found.isGlobal && seen.has(found.file)),
      inProgram.filter(({ isGlobal }) => isGlobal),
      // A header may rely on those that its users include before it, as xv6's do.
      inProgram.filter((found) => found.file.endsWith('.h')),
      candidates.filter((found) => seen.has(found.file)),
      candidates.filter((found) => file.endsWith('.h') && found.file.endsWith('.h')),
    ];
    const chosen = groups.find((group) => group.length > 0) ?? [];
    const definitions = chosen.filter(({ isDeclaration }) => !isDeclaration);
    return definitions.length > 0 ? definitions : chosen;
  }

  #filesSeenFrom(file: string): Set<string> {
    let seen = this.#seenFrom.get(file);
    if (seen) return seen;
    seen = new Set([file]);
    for (const includer of seen) {
      for (const { path } of this.files.get(includer)?.includes ?? []) {
        seen.add(this.included(includer, path) ?? file);
      }
    }
    this.#seenFrom.set(file, seen);
    return seen;
  }
}

/** The kernel and the user programs are linked apart, and each has a top folder of its own. */
function programOf(file: string): string {
  return file.slice(0, file.indexOf('/') + 1);
}
