import { initWasm, Resvg } from '@resvg/resvg-wasm';
import { readFile } from 'node:fs/promises';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import { assetPath } from '../common/resources';
import { FALLBACK_FONTS, fontBytes, type FontName } from './fonts';

const MAX_PIXELS = 128e6;

/** Inter and JetBrains Mono have the alphabets and the punctuation that lie below this. */
const BEYOND_ALPHABETS = /[\u2100-\u{10ffff}]/u;

let started: Promise<void> | undefined;

/** Draws with the bundled fonts only, so that a picture is the same on every computer. */
export async function svgToPng(svg: string, scale: number): Promise<Uint8Array> {
  await (started ??= initWasm(readFile(assetPath('resvg'))));

  const fonts: FontName[] = ['sans', 'sansBold', 'mono'];
  if (BEYOND_ALPHABETS.test(svg)) fonts.push(...FALLBACK_FONTS);
  const drawing = new Resvg(svg, {
    fitTo: { mode: 'zoom', value: scale },
    font: { fontBuffers: fonts.map(fontBytes), defaultFontFamily: 'Inter' },
  });
  try {
    const [width, height] = [drawing.width, drawing.height].map((side) => Math.ceil(side * scale));
    if (width * height > MAX_PIXELS) {
      throw new InputError(message('figures.tooLarge', { width, height }));
    }
    const image = drawing.render();
    const png = image.asPng();
    image.free();
    return png;
  } finally {
    drawing.free();
  }
}
