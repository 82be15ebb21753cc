import { expect, test } from 'vitest';
import { breakablePieces, smallestPieces } from '../../../src-shared/paint/line-breaks';
import { textWidth, wrapText } from '../../../src-shared/paint/text';

const TEXT =
  '线程在 kernel_trap（trap.c:47）中被抢占，之后“恢复”到了错误的位置……请检查 sepc、sstatus！';

test('Chinese wraps at any width, with no line that starts by closing or ends by opening', () => {
  for (let width = 150; width < 500; width += 7) {
    const lines = wrapText(TEXT, 10, width, Infinity);
    expect(lines.join('').replaceAll(' ', '')).toBe(TEXT.replaceAll(' ', ''));
    for (const line of lines) {
      expect(line).not.toMatch(/^[，、！”）…]|[（“]$/);
      expect(textWidth(line, 10)).toBeLessThanOrEqual(width);
    }
  }
});

test('names from the code stay whole, and English breaks only at spaces', () => {
  expect(breakablePieces(TEXT)).toContain('kernel_trap');
  expect(breakablePieces(TEXT)).toContain('（trap.c:47）');
  expect(breakablePieces('in os/trap.c, line 4')).toEqual(['in ', 'os/trap.c, ', 'line ', '4']);
});

test('a piece that must be cut keeps its punctuation with a character', () => {
  expect(smallestPieces('（ab），c')).toEqual(['（a', 'b），', 'c']);
});
