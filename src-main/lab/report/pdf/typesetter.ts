import { create, type Font } from 'fontkit';
import { breakablePieces, smallestPieces } from '../../../../src-shared/paint/line-breaks';
import { FALLBACK_FONTS, fontBytes, type FontName } from '../../export/fonts';

export interface TextStyle {
  font: FontName;
  size: number;
  colour: string;
  /** Sets what stands in `backticks` as code. The student's own words are never read this way. */
  markup?: boolean;
}

/** A stretch of text in one font. */
export interface Span {
  text: string;
  font: FontName;
}

export type Line = Span[];

const UNPRINTABLE = /(?!\n)[\p{Cc}\p{Cs}\p{Default_Ignorable_Code_Point}]/gu;

const faces = new Map<FontName, Font>();

function covers(name: FontName, character: string): boolean {
  if (!faces.has(name)) faces.set(name, create(fontBytes(name)) as Font);
  return faces.get(name)!.hasGlyphForCodePoint(character.codePointAt(0)!);
}

/** A PDF has no fallback fonts, so each character is given to a font that has it. */
export function splitByFont(text: string, preferred: FontName): Span[] {
  const candidates: FontName[] = [preferred, 'sans', ...FALLBACK_FONTS];
  const spans = [...text].map((character) => ({
    text: character,
    font: candidates.find((name) => covers(name, character)) ?? preferred,
  }));
  return merge(spans);
}

function merge(spans: Span[]): Span[] {
  const merged: Span[] = [];
  for (const span of spans) {
    if (merged.at(-1)?.font === span.font) merged[merged.length - 1].text += span.text;
    else merged.push({ ...span });
  }
  return merged;
}

/** Breaks text into lines and draws them, in as many fonts as it takes. */
export class Typesetter {
  private readonly registered = new Set<FontName>();

  constructor(private readonly pdf: PDFKit.PDFDocument) {}

  /** Returns the name by which the document knows the font. */
  register(font: FontName): string {
    if (!this.registered.has(font)) this.pdf.registerFont(font, fontBytes(font));
    this.registered.add(font);
    return font;
  }

  wrap(text: string, style: TextStyle, width: number): Line[] {
    const printable = text.normalize().replaceAll('\t', '    ').replace(UNPRINTABLE, '');
    return printable.split('\n').flatMap((paragraph) => {
      const lines: Line[] = [[]];
      let used = 0;
      for (const piece of this.piecesOf(paragraph, style, width)) {
        const pieceWidth = this.widthOf(piece, style);
        if (used > 0 && used + pieceWidth > width) {
          lines.push([]);
          used = 0;
        }
        lines[lines.length - 1].push(...piece);
        used += pieceWidth;
      }
      return lines.map(merge);
    });
  }

  widthOf(line: Line, { size }: TextStyle): number {
    return line.reduce((sum, span) => sum + this.select(span, size).widthOfString(span.text), 0);
  }

  draw(line: Line, style: TextStyle, x: number, baseline: number): void {
    this.pdf
      .fillColor(style.colour)
      .strokeColor(style.colour)
      .lineWidth(style.size / 32);
    for (const span of line) {
      // The Chinese font has one weight, so an outline makes it bold.
      const stroke = style.font === 'sansBold' && span.font === 'chinese';
      const options = { lineBreak: false, baseline: 'alphabetic', fill: true, stroke } as const;
      this.select(span, style.size).text(span.text, x, baseline, options);
      x += this.widthOf([span], style);
    }
  }

  /** The pieces between which a line may break. One wider than the line is cut into characters. */
  private piecesOf(paragraph: string, style: TextStyle, width: number): Line[] {
    const parts = style.markup ? paragraph.split(/`([^`]+)`/) : [paragraph];
    // The font that each character should have, by its place in the text without backticks.
    const fonts = parts.flatMap((part, index) =>
      Array<FontName>(part.length).fill(index % 2 ? 'mono' : style.font),
    );
    const spansOf = (piece: string, start: number): Line => {
      let next = start;
      const characters = [...piece].map((character) =>
        splitByFont(character, fonts[(next += character.length) - character.length]),
      );
      return merge(characters.flat());
    };
    let end = 0;
    const take = (piece: string): Line => spansOf(piece, (end += piece.length) - piece.length);
    return breakablePieces(parts.join('')).flatMap((piece) => {
      const fits = this.widthOf(spansOf(piece, end), style) <= width;
      return (fits ? [piece] : smallestPieces(piece)).map(take);
    });
  }

  private select({ font }: Span, size: number): PDFKit.PDFDocument {
    return this.pdf.font(this.register(font), size);
  }
}
