import { structuredPatch } from 'diff';
import { decodeSource, isTextSource, type Sources } from '../build/sources';

export interface DiffLine {
  kind: 'added' | 'removed' | 'kept' | 'gap';
  /** In the file as it is now; for a removed line, as it was. */
  number: number;
  text: string;
}

export interface FileChange {
  path: string;
  status: 'added' | 'removed' | 'changed';
  /** Null for a file that is not text, or that changed too much to compare. */
  lines: DiffLine[] | null;
}

const MAX_EDITS = 2000;

/** What the student changed. A new encoding or new line ends are no change. */
export function changesBetween(before: Sources, after: Sources): FileChange[] {
  const paths = [...new Set([...before.keys(), ...after.keys()])].sort();
  return paths.flatMap((path): FileChange[] => {
    const [old, now] = [before.get(path), after.get(path)];
    if (old && now && Buffer.compare(old, now) === 0) return [];
    const status = !old ? 'added' : !now ? 'removed' : 'changed';
    const lines = isTextSource(path) ? diffLines(old, now) : null;
    return status === 'changed' && lines?.length === 0 ? [] : [{ path, status, lines }];
  });
}

function diffLines(old: Uint8Array | undefined, now: Uint8Array | undefined): DiffLine[] | null {
  const [oldText, text] = [old, now].map((bytes) => (bytes ? decodeSource(bytes).text : ''));
  const patch = structuredPatch('', '', oldText, text, '', '', {
    context: 3,
    maxEditLength: MAX_EDITS,
  });
  if (!patch) return null;

  const lines: DiffLine[] = [];
  for (const hunk of patch.hunks) {
    if (lines.length > 0) lines.push({ kind: 'gap', number: 0, text: '' });
    let { oldStart: oldNumber, newStart: number } = hunk;
    for (const line of hunk.lines) {
      const text = line.slice(1);
      if (line[0] === '-') lines.push({ kind: 'removed', number: oldNumber++, text });
      if (line[0] === '+') lines.push({ kind: 'added', number: number++, text });
      if (line[0] === ' ') {
        lines.push({ kind: 'kept', number: number++, text });
        oldNumber++;
      }
    }
  }
  return lines;
}
