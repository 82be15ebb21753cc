import { expect, test } from 'vitest';
import { asTyped, sequenceOf } from '../../../../src-renderer/panels/console/terminal-keys';

test.each([
  [{ key: 'Enter' }, '\r'],
  [{ key: 'Backspace' }, '\x7f'],
  [{ key: 'Tab' }, '\t'],
  [{ key: 'ArrowUp' }, '\x1b[A'],
  [{ key: 'c', ctrlKey: true }, '\x03'],
  [{ key: 'D', ctrlKey: true }, '\x04'],
  [{ key: 'u', ctrlKey: true }, '\x15'],
  [{ key: '\\', ctrlKey: true }, '\x1c'],
])('%o is sent as a terminal sends it', (key, sequence) => {
  expect(sequenceOf(key)).toBe(sequence);
});

test.each([
  ['a character', { key: 'a' }],
  ['pasting', { key: 'v', ctrlKey: true }],
  ['pasting on a Mac', { key: 'v', metaKey: true }],
  ['leaving', { key: 'Tab', shiftKey: true }],
  ['a character typed with AltGr', { key: '\\', ctrlKey: true, altKey: true }],
  ['Ctrl alone', { key: 'Control', ctrlKey: true }],
])('%s is left to the browser', (_, key) => {
  expect(sequenceOf(key)).toBeNull();
});

test('each pasted line ends in one Enter', () => {
  expect(asTyped('ls\r\necho 你好\n')).toBe('ls\recho 你好\r');
});
