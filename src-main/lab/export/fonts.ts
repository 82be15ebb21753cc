import { readFileSync } from 'node:fs';
import { assetPath } from '../common/resources';

/** For the characters that the fonts for ordinary text lack, in the order in which to try them. */
export const FALLBACK_FONTS = ['chinese', 'emoji'] as const;

export type FontName = 'sans' | 'sansBold' | 'mono' | (typeof FALLBACK_FONTS)[number];

const loaded = new Map<FontName, Buffer>();

/** A bundled TrueType font. The Chinese one is 10 MB, so ask for it only when a text needs it. */
export function fontBytes(name: FontName): Buffer {
  if (!loaded.has(name)) loaded.set(name, withoutLigatures(readFileSync(assetPath(name))));
  return loaded.get(name)!;
}

/**
 * These fonts would draw `->` as an arrow and `!=` as one sign, which is not what the student
 * typed. Neither renderer has a switch for that, so the table of substitutions is hidden from
 * them, under a name that keeps the font's directory in order.
 */
function withoutLigatures(font: Buffer): Buffer {
  const directoryEnd = 12 + 16 * font.readUInt16BE(4);
  for (let entry = 12; entry < directoryEnd; entry += 16) {
    if (font.toString('latin1', entry, entry + 4) === 'GSUB') font.write('GSUX', entry, 'latin1');
  }
  return font;
}
