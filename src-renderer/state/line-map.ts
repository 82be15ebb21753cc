import { diffArrays } from 'diff';

/** A file that differs in more lines than this is treated as rewritten. */
const MOST_CHANGED_LINES = 1000;

/** Lines that are the same in both versions, or that stand in each other's place. Indices from 0. */
interface Stretch {
  isSame: boolean;
  before: number[];
  after: number[];
}

/** Says where the lines of one version of a file are in another. Lines count from 1. */
export class LineMap {
  readonly #before: string[];
  readonly #after: string[];
  readonly #stretches: Stretch[];

  constructor(before: string, after: string) {
    [this.#before, this.#after] = [before, after].map((text) =>
      text.split('\n').map((line) => line.trim()),
    );
    this.#stretches = stretchesOf(this.#before, this.#after);
  }

  /** Where a line is now. Null if it was changed, or cannot be told from its lookalikes. */
  forward(line: number): number | null {
    return this.#exactly(line, 'before', 'after');
  }

  /** Where a line was before. Null as for `forward`. */
  backward(line: number): number | null {
    return this.#exactly(line, 'after', 'before');
  }

  /** The best place for something that stood on a line, even if that was edited, moved or removed. */
  follow(line: number): number {
    const index = this.#stretches.findIndex(({ before }) => before.includes(line - 1));
    if (index < 0) return Math.min(line, this.#after.length);
    const { isSame, before, after } = this.#stretches[index];
    if (isSame) return after[line - 1 - before[0]] + 1;

    const text = this.#before[line - 1];
    const added = this.#stretches.flatMap((stretch) => (stretch.isSame ? [] : stretch.after));
    const moved = text ? added.find((at) => this.#after[at] === text) : undefined;
    const [edited] = after.toSorted(
      (a, b) => likeness(this.#after[b], text) - likeness(this.#after[a], text),
    );
    const next = this.#stretches[index + 1]?.after[0] ?? this.#after.length - 1;
    return (moved ?? edited ?? next) + 1;
  }

  #exactly(line: number, from: 'before' | 'after', to: 'before' | 'after'): number | null {
    const stretch = this.#stretches.find((stretch) => stretch[from].includes(line - 1));
    if (!stretch?.isSame) return null;
    // A lone `}` or `release(&p->lock);` may have been paired with one from another function.
    const isCertain =
      this.#stretches.length === 1 ||
      stretch.before.some((at) =>
        [this.#before, this.#after].every((lines) => occursOnce(lines, this.#before[at])),
      );
    return isCertain ? stretch[to][line - 1 - stretch[from][0]] + 1 : null;
  }
}

function stretchesOf(before: string[], after: string[]): Stretch[] {
  const changes = diffArrays(before, after, { maxEditLength: MOST_CHANGED_LINES });
  if (!changes) return [{ isSame: false, before: [...before.keys()], after: [...after.keys()] }];
  const stretches: Stretch[] = [];
  let [nextBefore, nextAfter] = [0, 0];
  for (const { added, removed, count } of changes) {
    const isSame = !added && !removed;
    if (stretches.at(-1)?.isSame !== isSame) stretches.push({ isSame, before: [], after: [] });
    const stretch = stretches.at(-1)!;
    for (let line = 0; line < count; line++) {
      if (!added) stretch.before.push(nextBefore++);
      if (!removed) stretch.after.push(nextAfter++);
    }
  }
  return stretches;
}

function occursOnce(lines: string[], text: string): boolean {
  return /\w/.test(text) && lines.indexOf(text) === lines.lastIndexOf(text);
}

/** How many characters two lines share at their start and at their end. */
function likeness(a: string, b: string): number {
  const shortest = Math.min(a.length, b.length);
  let [start, end] = [0, 0];
  while (start < shortest && a[start] === b[start]) start++;
  while (end < shortest - start && a.at(-1 - end) === b.at(-1 - end)) end++;
  return start + end;
}
