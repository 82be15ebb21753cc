import { create, type Font } from 'fontkit';
import { FALLBACK_FONTS, fontBytes, type FontName } from '../../export/fonts';

export interface TextStyle {
  font: FontName;
  size: number;
  colour: string;
  /** Sets what stands in `backticks` as code. The student's own words are never read this way. */
  markup?: boolean;
}

/** A stretch of text in one font. */
export interface Run {
  text: string;
  font: FontName;
}

export type Line = Run[];

const CJK = String.raw`\u2e80-\u{3ffff}`;
/** Chinese breaks between any two characters, but not after an opening or before a closing mark. */
const WORD = new RegExp(
  String.raw`[（《「『【“]*[${CJK}][，。、；：？！）》」』】”…]* *|[^ ${CJK}]+ *| +`,
  'gu',
);
const UNPRINTABLE = /(?!\n)[\p{Cc}\p{Cs}\p{Default_Ignorable_Code_Point}]/gu;

const faces = new Map<FontName, Font>();

function covers(name: FontName, character: string): boolean {
  if (!faces.has(name)) faces.set(name, create(fontBytes(name)) as Font);
  return faces.get(name)!.hasGlyphForCodePoint(character.codePointAt(0)!);
}

/** A PDF has no fallback fonts, so each character is given to a font that has it. */
export function splitByFont(text: string, preferred: FontName): Run[] {
  const candidates: FontName[] = [preferred, 'sans', ...FALLBACK_FONTS];
  const runs = [...text].map((character) => ({
    text: character,
    font: candidates.find((name) => covers(name, character)) ?? preferred,
  }));
  return merge(runs);
}

function merge(runs: Run[]): Run[] {
  const merged: Run[] = [];
  for (const run of runs) {
    if (merged.at(-1)?.font === run.font) merged[merged.length - 1].text += run.text;
    else merged.push({ ...run });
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
      for (const word of this.wordsOf(paragraph, style, width)) {
        const wordWidth = this.widthOf(word, style);
        if (used > 0 && used + wordWidth > width) {
          lines.push([]);
          used = 0;
        }
        lines[lines.length - 1].push(...word);
        used += wordWidth;
      }
      return lines.map(merge);
    });
  }

  widthOf(line: Line, { size }: TextStyle): number {
    return line.reduce((sum, run) => sum + this.select(run, size).widthOfString(run.text), 0);
  }

  draw(line: Line, style: TextStyle, x: number, baseline: number): void {
    this.pdf.fillColor(style.colour);
    for (const run of line) {
      const options = { lineBreak: false, baseline: 'alphabetic' } as const;
      this.select(run, style.size).text(run.text, x, baseline, options);
      x += this.widthOf([run], style);
    }
  }

  /** The pieces between which a line may break. One wider than the line is cut into characters. */
  private wordsOf(paragraph: string, style: TextStyle, width: number): Line[] {
    const marked = style.markup ? paragraph.replace(/`([^`]+)`/g, '\0$1\0') : paragraph;
    let inCode = false;
    return (marked.match(WORD) ?? []).flatMap((word) => {
      const runs = word.split('\0').flatMap((part, index) => {
        if (index > 0) inCode = !inCode;
        return splitByFont(part, inCode ? 'mono' : style.font);
      });
      if (this.widthOf(runs, style) <= width) return [runs];
      return runs.flatMap(({ text, font }) => [...text].map((piece) => [{ text: piece, font }]));
    });
  }

  private select({ font }: Run, size: number): PDFKit.PDFDocument {
    return this.pdf.font(this.register(font), size);
  }
}
