import type { SourcePlace } from '../trace/run';

/** As `trap.c:14`, or the address where the line is unknown. */
export function sourceOf({ address, file, line }: SourcePlace): string {
  return file && line ? `${file.slice(file.lastIndexOf('/') + 1)}:${line}` : address;
}

export function isOneLine(a: SourcePlace, b: SourcePlace | null): boolean {
  return b !== null && a.function === b.function && sourceOf(a) === sourceOf(b);
}
