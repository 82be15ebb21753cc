import iconv from 'iconv-lite';
import { isUtf8 } from 'node:buffer';
import { InputError } from '../../../../src-shared/input-error';
import { message } from '../../../../src-shared/messages/message';

/** GB18030 is GBK's superset. Latin-1 is the last resort, because it keeps any bytes as they are. */
type Encoding = 'utf-8' | 'utf-16le' | 'utf-16be' | 'gb18030' | 'latin1';

/** How a file was saved. */
export interface SourceForm {
  encoding: Encoding;
  bom: boolean;
  lineEnd: '\n' | '\r\n' | '\r';
}

const BOM = '\uFEFF';

/** The text of a file, with LF line ends and no byte-order mark, and what it takes to save it back. */
export function decodeSource(bytes: Uint8Array): { text: string; form: SourceForm } {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  const encoding = detectEncoding(buffer);
  const decoded = iconv.decode(buffer, encoding, { stripBOM: false });
  // An editor that took the mark for text may have saved it as Latin-1, or added a second.
  const raw = decoded.replace(encoding === 'latin1' ? /^\xEF\xBB\xBF/ : /^\uFEFF+/, '');
  return {
    text: raw.replace(/\r*\n|\r/g, '\n'),
    form: { encoding, bom: raw.length < decoded.length, lineEnd: commonestLineEnd(raw) },
  };
}

/** Whether a file is already UTF-8 with LF line ends and no byte-order mark, as most are. */
export function isPlainText(bytes: Uint8Array): boolean {
  const buffer = Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return isUtf8(buffer) && !buffer.includes('\r') && !buffer.includes(0) && buffer[0] !== 0xef;
}

export function textOf(bytes: Uint8Array): string {
  if (!isPlainText(bytes)) return decodeSource(bytes).text;
  return Buffer.from(bytes.buffer, bytes.byteOffset, bytes.length).toString();
}

export function encodeSource(text: string, { encoding, bom, lineEnd }: SourceForm): Uint8Array {
  if (encoding === 'latin1') refuseBeyondLatin1(text);
  const mark = encoding === 'latin1' ? '\xEF\xBB\xBF' : BOM;
  return iconv.encode((bom ? mark : '') + text.replace(/\r?\n/g, lineEnd), encoding);
}

function detectEncoding(bytes: Buffer): Encoding {
  const wide = detectUtf16(bytes);
  if (wide) return wide;
  if (isUtf8(bytes)) return 'utf-8';
  const again = iconv.encode(iconv.decode(bytes, 'gb18030', { stripBOM: false }), 'gb18030');
  return again.equals(bytes) && bytes.toString('hex', 0, 3) !== 'efbbbf' ? 'gb18030' : 'latin1';
}

/** By its mark, or else because C is mostly ASCII, which UTF-16 pads with zero bytes. */
function detectUtf16(bytes: Buffer): Encoding | null {
  const mark = bytes.toString('hex', 0, 2);
  if (mark === 'fffe') return 'utf-16le';
  if (mark === 'feff') return 'utf-16be';
  if (bytes.length % 2 !== 0 || !bytes.includes(0)) return null;
  const zeros = [0, 0];
  bytes.forEach((byte, index) => (zeros[index % 2] += Number(byte === 0)));
  if (Math.max(...zeros) < bytes.length / 8) return null;
  return zeros[1] > zeros[0] ? 'utf-16le' : 'utf-16be';
}

function commonestLineEnd(text: string): SourceForm['lineEnd'] {
  const counts = { '\n': 0, '\r\n': 0, '\r': 0 };
  for (const [end] of text.matchAll(/\r\n|\n|\r/g)) counts[end as keyof typeof counts]++;
  return (['\n', '\r\n', '\r'] as const).reduce((a, b) => (counts[b] > counts[a] ? b : a));
}

function refuseBeyondLatin1(text: string): void {
  const match = /[\u0100-\u{10FFFF}]/u.exec(text);
  if (!match) return;
  const line = text.slice(0, match.index).split('\n').length;
  throw new InputError(message('workspace.cannotEncode', { line, character: match[0] }));
}
