import { expect, test } from 'vitest';
import { rowsOf } from '../../../../src-renderer/panels/editor/file-tree';

test('folders come before files, and a closed one hides all that is in it', () => {
  const files = ['Makefile', 'os/a.c', 'os/drivers/d.c', 'os/z.c', 'user/src/sh.c'];
  const rows = rowsOf(files, (folder) => folder !== 'user/');
  expect(rows.map(({ depth, name }) => `${depth} ${name}`)).toEqual([
    '0 os',
    '1 drivers',
    '2 d.c',
    '1 a.c',
    '1 z.c',
    '0 user',
    '0 Makefile',
  ]);
});
