import { expect, test } from 'vitest';
import { TerminalKeys } from '../../../src-main/cli/terminal-keys';

test.each([
  ['ordinary and control keys pass', ['a', '\x7f', '\x04\x15\r'], 'a\x7f\x04\x15\r', false],
  ['single presses of Ctrl+C pass', ['\x03', 'a', '\x03'], '\x03a\x03', false],
  ['two in a row leave', ['\x03', '\x03'], '\x03', true],
  ['Ctrl+A and X leave', ['a\x01', 'xb'], 'a', true],
  ['Ctrl+A twice is sent once', ['\x01', '\x01', 'x'], '\x01x', false],
  ['Ctrl+A and another key both pass', ['\x01', 'b'], '\x01b', false],
])('%s', (_, presses, passed, leaves) => {
  const keys = new TerminalKeys();
  const sent = Buffer.concat(presses.map((press) => keys.filter(Buffer.from(press))));
  expect([String(sent), keys.wantsToLeave]).toEqual([passed, leaves]);
});
