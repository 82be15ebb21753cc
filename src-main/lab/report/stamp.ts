import { createHash } from 'node:crypto';

/**
 * A PDF comment that says what a report was made from, with a checksum of the rest of the file.
 * It travels with the file, and no longer holds once another program has changed the PDF.
 */
export interface Stamp {
  revision: string;
  /** A hash of all that the student wrote, chose and pinned. */
  contents: string;
}

const STAMP = /%preempt-lab 1 (\w+) (\w+) (\w+)\n(?=startxref\s+\d+\s+%%EOF\s*$)/;
const TAIL_BYTES = 512;

export function shortHash(content: string | Uint8Array): string {
  return createHash('sha256').update(content).digest('hex').slice(0, 16);
}

/** The comment goes after the last object and table, so that it moves no offset. */
export function addStamp(pdf: Buffer, { revision, contents }: Stamp): Buffer {
  const at = pdf.lastIndexOf('startxref');
  const comment = Buffer.from(`%preempt-lab 1 ${revision} ${contents} ${shortHash(pdf)}\n`);
  return Buffer.concat([pdf.subarray(0, at), comment, pdf.subarray(at)]);
}

/** Null unless the file is one that we wrote, byte for byte. */
export function readStamp(pdf: Buffer): Stamp | null {
  const tail = Math.max(0, pdf.length - TAIL_BYTES);
  const match = STAMP.exec(pdf.toString('latin1', tail));
  if (!match) return null;
  const [comment, revision, contents, checksum] = match;
  const at = tail + match.index;
  const rest = Buffer.concat([pdf.subarray(0, at), pdf.subarray(at + comment.length)]);
  return shortHash(rest) === checksum ? { revision, contents } : null;
}
