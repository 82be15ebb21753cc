import fc from 'fast-check';
import { expect, test } from 'vitest';
import { BOLD, DEFAULT_COLOUR, plainLine, styledLine } from '../../../src-shared/trace/ansi';
import { ConsoleLog, LEVELS } from '../../../src-shared/trace/console-log';
import { ConsoleSearch } from '../../../src-shared/trace/console-search';

const ALL = { text: '', level: null, cpu: null, pid: null };
const LINES = [
  'booting\n',
  '\x1b[34m[INFO  0,-1] main: start scheduler!\x1b[0m\n',
  '\x1b[93m[WARN 2,14] worker: Starting\x1b[0m\n',
  '\x1b[1;31m[PANIC 1,3] os/trap.c:96: bad\n',
  'still red\x1b[0m\n',
];

function logOf(texts) {
  const log = new ConsoleLog();
  texts.forEach((text, index) => log.append({ time: index * 10, cpu: 7, pid: 99, text }));
  return log;
}

function linesFound(search) {
  return Array.from({ length: search.rows }, (_, row) => search.lineOf(row));
}

test('a line has the level, CPU and pid of its prefix, even when it comes a byte at a time', () => {
  for (const log of [logOf(LINES), logOf([...LINES.join('')])]) {
    const parsed = LINES.map((_, i) => [LEVELS[log.levels.at(i)], log.cpus.at(i), log.pids.at(i)]);
    expect(parsed).toEqual([
      ['other', 7, 99],
      ['info', 0, -1],
      ['warn', 2, 14],
      ['panic', 1, 3],
      ['other', 7, 99],
    ]);
    expect(log.text()).toBe(LINES.join(''));
  }
});

test('colours carry over a line end, and plain text has none', () => {
  const log = logOf(LINES);
  expect(log.line(2).runs).toEqual([{ text: '[WARN 2,14] worker: Starting', style: 11 }]);
  expect(log.line(4).runs).toEqual([{ text: 'still red', style: 1 | BOLD }]);
  expect(log.plainText().split('\n')[1]).toBe('[INFO  0,-1] main: start scheduler!');
});

test('control characters act as on a terminal', () => {
  expect(plainLine('autoboot:  2 \b\b\b 0 \r\n')).toBe('autoboot:  0 ');
  expect(plainLine('10%\r100%\n')).toBe('100%');
  expect(plainLine('a\tb\x07\x1b[2J\x1b[')).toBe('a       b');
  expect(styledLine('\x1b[38;5;31mx', DEFAULT_COLOUR)).toEqual([
    { text: 'x', style: DEFAULT_COLOUR },
  ]);
});

test('any bytes are kept whole, and searching sees what is shown', () => {
  const unit = fc.constantFrom(...'ab \x1b[;31mK\r\b\t\0中');
  const property = fc.property(fc.array(fc.string({ unit })), (texts) => {
    const log = logOf(texts.map((text) => `${text}\n`));
    expect(log.text()).toBe(texts.map((text) => `${text}\n`).join(''));
    texts.forEach((_, index) => {
      expect(log.plain(index)).toBe(
        log
          .line(index)
          .runs.map((run) => run.text)
          .join(''),
      );
    });
  });
  fc.assert(property, { seed: 5, numRuns: 200 });
});

test('output without a newline is broken into short lines, and loses nothing', () => {
  const log = logOf(Array(10).fill('x'.repeat(1000)));
  expect(log.length).toBe(5);
  expect(log.plainText()).toBe('x'.repeat(10_000));
});

test('filters combine, and text is found in any case but never in a colour code', () => {
  const found = (filter) => {
    const search = new ConsoleSearch(logOf(LINES), { ...ALL, ...filter });
    search.advance();
    return linesFound(search);
  };
  expect(found({})).toEqual([0, 1, 2, 3, 4]);
  expect(found({ text: 'START' })).toEqual([1, 2]);
  expect(found({ text: 'start', cpu: 0 })).toEqual([1]);
  expect(found({ text: '[0m' })).toEqual([]);
  expect(found({ level: 'panic' })).toEqual([3]);
  expect(found({ pid: -1 })).toEqual([1]);
});

test('a search goes on in steps, and follows a last line that grows', () => {
  const log = logOf(['hit\n', 'miss\n', 'hit\n', 'h']);
  const search = new ConsoleSearch(log, { ...ALL, text: 'hit' });
  expect([search.advance(2), linesFound(search)]).toEqual([false, [0]]);
  expect([search.advance(2), linesFound(search)]).toEqual([true, [0, 2]]);
  log.append({ time: 40, cpu: 0, pid: 1, text: 'it\n' });
  search.advance();
  search.advance();
  expect(linesFound(search)).toEqual([0, 2, 3]);
  expect([-1, 0, 15, 20, 99].map((time) => search.rowAt(time))).toEqual([-1, 0, 0, 1, 2]);
});
