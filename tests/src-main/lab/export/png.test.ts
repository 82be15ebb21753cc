import { unzlibSync } from 'fflate';
import { readFileSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { svgToPng } from '../../../../src-main/lab/export';
import { assetPath } from '../../../../src-main/lab/common/resources';
import { svgOf } from '../../../../src-shared/paint/svg-surface';

vi.mock('node:fs', { spy: true });

const sheet = (width, height) => ({ title: '', width, height, background: '#ffffff' });

/** Draws each piece of text in the console's font, one cell of 12 pixels to a character. */
async function picture(pieces, scale = 1) {
  const { svg } = svgOf((surface) => {
    pieces.forEach((text, cell) => {
      surface.text(text, 12 * cell, 22, { colour: '#000000', size: 20, mono: true });
    });
    return sheet(60, 30);
  });
  return Buffer.from(await svgToPng(svg, scale));
}

const chineseFontWasRead = () =>
  readFileSync.mock.calls.some(([path]) => path === assetPath('chinese'));

test('the Chinese font is read when a text needs it, and not before', async () => {
  expect(await picture(['é·…'])).not.toEqual(await picture([]));
  expect(chineseFontWasRead()).toBe(false);
  // Two missing characters would both be drawn as the same box.
  expect(await picture(['a张'])).not.toEqual(await picture(['a李']));
  expect(chineseFontWasRead()).toBe(true);
});

test('emoji are drawn as themselves', async () => {
  expect(await picture(['a🙂'])).not.toEqual(await picture(['a🐛']));
});

test.each([1, 2.5, 4])('a picture at scale %d has that many pixels', async (scale) => {
  const png = await picture(['a'], scale);
  const [width, height] = [png.readUInt32BE(16), png.readUInt32BE(20)];
  expect([width, height]).toEqual([60 * scale, 30 * scale]);
  const rows = unzlibSync(png.subarray(png.indexOf('IDAT') + 4, png.lastIndexOf('IEND') - 8));
  expect(rows).toHaveLength(height * (1 + 4 * width));
});

test('code is drawn as typed, without ligatures', async () => {
  expect(await picture(['->'])).toEqual(await picture(['-', '>']));
});

test('a picture that would not fit in memory is refused', async () => {
  const { svg } = svgOf(() => sheet(960, 50_000));
  await expect(svgToPng(svg, 4)).rejects.toThrow(/3840 × 200000 pixels is too large/);
});
