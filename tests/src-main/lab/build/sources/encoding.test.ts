import fc from 'fast-check';
import { expect, test } from 'vitest';
import { decodeSource, encodeSource, revisionOf } from '../../../../../src-main/lab/build/sources';
import { CHINESE, SAVED_FORMS } from './saved-forms';

const TEXT = `// ${CHINESE}\nint ticks = 4;\n`;

test.each(Object.entries(SAVED_FORMS))('%s reads as its text and saves in its form', (_, save) => {
  const { text, form } = decodeSource(save(TEXT));
  expect(text).toBe(TEXT);
  const edited = `${TEXT}// 新的一行\n`;
  expect(Buffer.from(encodeSource(edited, form))).toEqual(save(edited));
});

test('the Chinese sample ends in a backslash byte in GBK', () => {
  expect(SAVED_FORMS.GBK(CHINESE).at(-1)).toBe(0x5c);
});

test('bytes in no known encoding survive a read and a save', () => {
  const byte = fc.integer({ min: 1, max: 255 }).filter((value) => value !== 13);
  fc.assert(
    fc.property(fc.array(byte, { maxLength: 40 }), (values) => {
      const bytes = Buffer.from([0x2f, ...values]);
      const { text, form } = decodeSource(bytes);
      expect(Buffer.from(encodeSource(text, form))).toEqual(bytes);
    }),
    { seed: 1, numRuns: 500 },
  );
});

test('a BOM before bytes that are not UTF-8 is kept out of the text', () => {
  const bytes = Buffer.from('\xEF\xBB\xBFint a; // caf\xE9\n', 'latin1');
  const { text, form } = decodeSource(bytes);
  expect(text).toBe('int a; // café\n');
  expect(Buffer.from(encodeSource(text, form))).toEqual(bytes);
});

test('a character that the file cannot hold is refused by line', () => {
  const { form } = decodeSource(Buffer.from('// caf\xE9\n', 'latin1'));
  expect(() => encodeSource('a\n// 中\n', form)).toThrow(/Line 2 has "中"/);
});

test('mixed line ends are saved as the commonest', () => {
  expect(decodeSource(Buffer.from('a\r\nb\nc\r\n'))).toMatchObject({
    text: 'a\nb\nc\n',
    form: { lineEnd: '\r\n' },
  });
});

test('a revision follows names and text, but not encodings', () => {
  const revision = (path, bytes) => revisionOf(new Map([[path, bytes]]));
  const revisions = Object.values(SAVED_FORMS).map((save) => revision('os/a.c', save(TEXT)));
  expect(new Set(revisions).size).toBe(1);
  expect(revision('os/b.c', Buffer.from(TEXT))).not.toBe(revisions[0]);
  expect(revision('os/a.c', Buffer.from(`${TEXT} `))).not.toBe(revisions[0]);
});
