/** No line may start with one of these. */
const CLOSING = /^[\p{Pe}\p{Pf}，。、；：？！…—·％%,.;:?!]/u;
/** No line may end with one of these. */
const OPENING = /[\p{Ps}\p{Pi}]$/u;
const WIDE_START = /^[\u2e80-\u{3ffff}]/u;
const WIDE_END = /[\u2e80-\u{3ffff}]$/u;
const HAS_WIDE = /[\u2e80-\u{3ffff}]/u;

let segmenter: Intl.Segmenter | undefined;

/**
 * Cuts text at the places where a line may break: after spaces, and between Chinese words. Each
 * piece keeps the spaces that follow it, and the punctuation that belongs to it.
 */
export function breakablePieces(text: string): string[] {
  if (!HAS_WIDE.test(text)) return text.match(/[^ ]+ *| +/g) ?? [];
  segmenter ??= new Intl.Segmenter('zh', { granularity: 'word' });
  const pieces: string[] = [];
  for (const { segment } of segmenter.segment(text)) {
    const before = pieces.at(-1);
    if (before === undefined || mayBreak(before, segment)) pieces.push(segment);
    else pieces[pieces.length - 1] += segment;
  }
  return pieces;
}

/** For a piece that is wider than a line: single characters, each with its punctuation. */
export function smallestPieces(text: string): string[] {
  const pieces: string[] = [];
  for (const character of text) {
    const before = pieces.at(-1) ?? '';
    // A long row of punctuation must still break somewhere.
    const sticks = before && before.length < 4 && (CLOSING.test(character) || OPENING.test(before));
    if (sticks) pieces[pieces.length - 1] += character;
    else pieces.push(character);
  }
  return pieces;
}

function mayBreak(before: string, after: string): boolean {
  if (after.startsWith(' ') || CLOSING.test(after) || OPENING.test(before.trimEnd())) return false;
  return before.endsWith(' ') || WIDE_END.test(before) || WIDE_START.test(after);
}
