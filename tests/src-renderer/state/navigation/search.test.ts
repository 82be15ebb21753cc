import { expect, test } from 'vitest';
import { rankByName } from '../../../../src-renderer/state/navigation/fuzzy';
import {
  excerptOf,
  MOST_MATCHES,
  patternOf,
  searchTexts,
} from '../../../../src-renderer/state/navigation/text-search';

const TEXTS = new Map([
  ['a.c', 'lock(p);\n\n  unlock(p); // 锁 Lock'],
  ['b.c', 'p->lock'],
]);

function search(text, options = {}) {
  return searchTexts(TEXTS, patternOf({ text, ...options })).map(
    ({ file, line, column }) => `${file}:${line}:${column}`,
  );
}

test('a search gives lines and columns, and heeds its options', () => {
  expect(search('lock')).toEqual(['a.c:1:1', 'a.c:3:5', 'a.c:3:19', 'b.c:1:4']);
  expect(search('lock', { isWholeWord: true, matchesCase: true })).toEqual(['a.c:1:1', 'b.c:1:4']);
  expect(search('(p)')).toEqual(['a.c:1:5', 'a.c:3:9']);
  expect(search('锁')).toEqual(['a.c:3:17']);
  expect(search('^\\w+', { isRegExp: true })).toEqual(['a.c:1:1', 'b.c:1:1']);
  expect(search('x*', { isRegExp: true })).toEqual([]);
  expect(patternOf({ text: '(', isRegExp: true })).toBeNull();
});

test('a search stops once it is known to have too many matches', () => {
  const texts = new Map([['a.c', 'x\n'.repeat(5 * MOST_MATCHES)]]);
  expect(searchTexts(texts, /x/g)).toHaveLength(MOST_MATCHES + 1);
});

test('an excerpt keeps its match in sight', () => {
  const [match] = searchTexts(TEXTS, /Lock/g);
  expect(excerptOf(match, 6)).toEqual(['…// 锁 ', 'Lock', '']);
});

test('quick open ranks whole names, then starts, parts and scattered letters', () => {
  const names = [
    'os/string.c',
    'kernel_trap',
    'trap/x.c',
    'os/trap_entry.S',
    'os/trap.c',
    'set_ra_up',
  ];
  const rank = (query) => rankByName(names, query, String);
  expect(rank('TRAP')).toEqual([
    'os/trap.c',
    'os/trap_entry.S',
    'kernel_trap',
    'trap/x.c',
    'set_ra_up',
  ]);
  expect(rankByName(['SYS_write', 'sys_write'], 'sys_write', String)[0]).toBe('sys_write');
  expect(rank('ktr')).toEqual(['kernel_trap']);
  expect(rank('')).toEqual(names);
});
