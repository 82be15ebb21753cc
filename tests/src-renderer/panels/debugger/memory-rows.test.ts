import { expect, test } from 'vitest';
import { rowsOf } from '../../../../src-renderer/panels/debugger/memory-rows';

test('memory reads as bytes, as little-endian words and as text', () => {
  const bytes = [0x69, 0x6e, 0x69, 0x74, 0, 0x7f, 0x20, 0x80, null];
  expect(rowsOf({ address: '0xffffffff80200000', bytes })).toEqual([
    {
      address: 0xffffffff80200000n,
      bytes: '69 6e 69 74 00 7f 20 80',
      word: '0x80207f0074696e69',
      characters: 'init.. .',
    },
    { address: 0xffffffff80200008n, bytes: '??', word: '0x??', characters: '.' },
  ]);
});
