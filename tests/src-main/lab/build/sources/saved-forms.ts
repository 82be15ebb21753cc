import iconv from 'iconv-lite';

const crlf = (text) => text.replaceAll('\n', '\r\n');

/** The ways in which editors save one text. */
export const SAVED_FORMS = {
  'UTF-8': (text) => Buffer.from(text),
  CRLF: (text) => Buffer.from(crlf(text)),
  CR: (text) => Buffer.from(text.replaceAll('\n', '\r')),
  'UTF-8 with a BOM': (text) => Buffer.from(`\uFEFF${text}`),
  GBK: (text) => iconv.encode(crlf(text), 'gbk'),
  'UTF-16LE': (text) => Buffer.from(`\uFEFF${crlf(text)}`, 'utf16le'),
  'UTF-16BE': (text) => Buffer.from(`\uFEFF${text}`, 'utf16le').swap16(),
  'UTF-16LE without a BOM': (text) => Buffer.from(text, 'utf16le'),
  'UTF-16BE without a BOM': (text) => Buffer.from(text, 'utf16le').swap16(),
};

/** In GBK, the second byte of the last character is a backslash. */
export const CHINESE = '时钟中断 運行 淺';
