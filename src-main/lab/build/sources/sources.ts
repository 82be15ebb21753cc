import { createHash } from 'node:crypto';
import { isPlainText, textOf } from './encoding';

/** A kernel's files as they are on disk, by paths such as `os/trap.c` and `Makefile`. */
export type Sources = Map<string, Uint8Array>;

export function isTextSource(path: string): boolean {
  return /(^|\/)(Makefile|README)$|\.(c|h|s|ld|lds|inc|def|txt|md|mk|pl|py|sh)$/i.test(path);
}

/** What a compiler should see: UTF-8 with LF line ends, however the file was saved. */
export function plainBytes(path: string, bytes: Uint8Array): Uint8Array {
  return isTextSource(path) && !isPlainText(bytes) ? Buffer.from(textOf(bytes)) : bytes;
}

/** A short hash of the files' names and text. Encodings and line ends do not count. */
export function revisionOf(sources: Sources): string {
  const hash = createHash('sha256');
  for (const path of [...sources.keys()].sort()) {
    const bytes = plainBytes(path, sources.get(path)!);
    hash.update(`${path}\0${bytes.length}\0`).update(bytes);
  }
  return hash.digest('hex').slice(0, 10);
}
