import type { Words } from '../messages/words';
import type { Caption } from './captions';
import { paintChip, usualChip } from './chips';
import { KEY_SIZE, paintKey, type LegendKey } from './legend';
import type { Theme } from './palette';
import { baseline, type Point, type Surface, type TextLook } from './surface';
import { textWidth, wrapText } from './text';

export const WIDTH = 960;
export const MARGIN = 24;
export const TEXT_SIZE = 12;
export const LINE_HEIGHT = 18;
const MOST_LINES = 3;

/** Something in a line of the legend, painted from its left middle point. */
export interface Item {
  width: number;
  paint(at: Point): void;
}

/** Writes a figure's text and legend from the top down. */
export class FigureWriter {
  y = MARGIN - 6;
  readonly spotlight = null;

  constructor(
    readonly surface: Surface,
    readonly theme: Theme,
    readonly words: Words,
  ) {}

  paragraph(text: string, look: Partial<TextLook> = {}, x = MARGIN): void {
    const full = { colour: this.theme.muted, size: TEXT_SIZE, ...look };
    // A figure has no second typeface for code, so a quoted phrase needs marks around it.
    const plain = text.replace(/`([^`]+)`/g, (_, code) =>
      code.includes(' ') ? `“${code}”` : code,
    );
    for (const line of wrapText(plain, full.size, WIDTH - MARGIN - x, MOST_LINES)) {
      this.y += LINE_HEIGHT;
      this.surface.text(line, x, this.y, full);
    }
  }

  /** The headline in its tone, with the detail beside it from `indent` on. */
  caption({ tone, headline, detail }: Caption, indent: number): void {
    const look = { colour: this.theme[tone], size: TEXT_SIZE, bold: true };
    const next = this.y + LINE_HEIGHT;
    this.surface.text(headline, MARGIN, next, look);
    this.paragraph(detail, { colour: this.theme.text }, MARGIN + indent);
    this.y = Math.max(this.y, next);
  }

  /** Sets items side by side, on as many lines as they need. */
  flow(items: Item[], gap: number): void {
    let x = WIDTH;
    for (const item of items) {
      if (x + item.width > WIDTH - MARGIN) [x, this.y] = [MARGIN, this.y + 22];
      item.paint([x, this.y - 4]);
      x += item.width + gap;
    }
  }

  word(text: string, indent = 0, colour = this.theme.muted): Item {
    const look = { colour, size: TEXT_SIZE };
    return {
      width: indent + textWidth(text, TEXT_SIZE),
      paint: ([x, y]) => this.surface.text(text, x + indent, baseline(y, TEXT_SIZE), look),
    };
  }

  chip(pid: number): Item {
    const size = usualChip(pid, 16);
    return { width: size.width, paint: (at) => paintChip(this, pid, at, size) };
  }

  key(key: LegendKey): Item {
    const text = key.kind === 'mark' ? this.words.text.figures.keyWithCount(key) : key.label;
    const word = this.word(text, KEY_SIZE + 4);
    const paint = ([x, y]: Point): void => {
      paintKey(this, key, [x, y - KEY_SIZE / 2]);
      word.paint([x, y]);
    };
    return { width: word.width, paint };
  }
}
