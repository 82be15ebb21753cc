import fc from 'fast-check';
import { expect, test } from 'vitest';
import { LineMap } from '../../../src-renderer/state/line-map';

const mapOf = (before, after) => new LineMap(before.join('\n'), after.join('\n'));
const LINES = ['void f() {', 'save();', 'yield();', 'restore();', '}'];

test('an unchanged line is found in both directions, whatever its indentation', () => {
  const map = mapOf(LINES, ['// new', ...LINES.map((line) => `  ${line}`)]);
  expect([map.forward(3), map.backward(4), map.backward(1)]).toEqual([4, 3, null]);
});

test('an edited line has no certain place, but a breakpoint stays on it', () => {
  const map = mapOf(LINES, LINES.toSpliced(2, 1, 'check();', 'yield(1);'));
  expect([map.forward(3), map.follow(3), map.forward(4)]).toEqual([null, 4, 5]);
});

test('a breakpoint follows a moved line, and leaves a removed one for the next', () => {
  expect(mapOf(LINES, ['void f() {', 'yield();', 'restore();', 'save();', '}']).follow(2)).toBe(4);
  expect(mapOf(LINES, LINES.toSpliced(2, 1)).follow(3)).toBe(3);
  expect(mapOf(LINES, LINES.slice(0, 2)).follow(5)).toBe(2);
});

test('a common line is not paired with its lookalike in another function', () => {
  const before = ['void f() {', 'release();', '}', 'void g() {', 'release();', '}'];
  const map = mapOf(before, ['void h() {', 'release();', '}']);
  expect(before.map((_, index) => map.forward(index + 1))).toEqual(Array(6).fill(null));
});

test('a certain place always holds the same text, and leads back', () => {
  const lines = fc.array(fc.constantFrom('}', '', 'a;', 'b;', 'c;', 'd;', 'e;', 'f;'), {
    minLength: 1,
  });
  const property = fc.property(lines, lines, (before, after) => {
    const map = mapOf(before, after);
    before.forEach((text, index) => {
      const now = map.forward(index + 1);
      if (now !== null) expect([after[now - 1], map.backward(now)]).toEqual([text, index + 1]);
      expect(after[map.follow(index + 1) - 1]).toBeDefined();
    });
  });
  fc.assert(property, { seed: 1, numRuns: 300 });
});
