import PDFDocument from 'pdfkit';
import { buffer } from 'node:stream/consumers';
import type { Language } from '../../../../src-shared/messages/language';
import { THEMES } from '../../../../src-shared/paint/palette';
import type { Picture } from '../../../../src-shared/paint/svg-surface';
import { fontBytes } from '../../export/fonts';
import { drawPicture } from './picture';
import { splitByFont, Typesetter, type TextStyle } from './typesetter';

export const INK = THEMES.light;

export const BODY: TextStyle = { font: 'sans', size: 10, colour: INK.text };
export const SMALL: TextStyle = { font: 'sans', size: 8.5, colour: INK.muted };
const HEADING: TextStyle = { font: 'sansBold', size: 14, colour: INK.text };

/** A4, in points. */
const PAGE = { width: 595.28, height: 841.89 };
const MARGIN = 48;
const BOTTOM = PAGE.height - 56;
const LEADING = 1.5;

export const TEXT_WIDTH = PAGE.width - 2 * MARGIN;

export interface Cell {
  text: string;
  style: TextStyle;
  width: number;
  alignRight?: boolean;
}

export interface RowLook {
  padding?: number;
  fill?: string;
  rule?: string;
}

const CELL_GAP = 8;

/** The space around a figure, with a caption of up to two lines. */
const FIGURE_TRIM = 15 + 2 * SMALL.size * LEADING;
const SMALLEST_FIGURE = 0.7;

/** Pages that are written from the top down. */
export class PageWriter {
  private readonly pdf: PDFKit.PDFDocument;
  private readonly type: Typesetter;
  private y = MARGIN;

  constructor(info: PDFKit.DocumentInfo, language: Language) {
    this.pdf = new PDFDocument({
      size: [PAGE.width, PAGE.height],
      margin: 0,
      bufferPages: true,
      displayTitle: true,
      info,
      lang: language,
      // Without one, pdfkit looks for a Helvetica that we do not ship. Its types lack this form.
      font: fontBytes('sans') as unknown as string,
    });
    this.type = new Typesetter(this.pdf);
  }

  space(height: number): void {
    if (this.y > MARGIN) this.y += height;
  }

  /** Turns the page unless this much is left on it. Returns whether it did. */
  reserve(height: number): boolean {
    if (this.y === MARGIN || this.y + height <= BOTTOM) return false;
    this.pdf.addPage();
    this.y = MARGIN;
    return true;
  }

  /** `room` is how much of what follows must stay on the heading's page. */
  heading(text: string, room = 60): void {
    this.space(22);
    this.reserve(HEADING.size * LEADING + room);
    this.pdf.outline.addItem(text);
    this.paragraph(text, HEADING);
    this.y += 4;
  }

  paragraph(text: string, style: TextStyle = BODY): void {
    for (const line of this.type.wrap(text, style, TEXT_WIDTH)) {
      this.reserve(style.size * LEADING);
      this.type.draw(line, style, MARGIN, this.y + style.size * 1.1);
      this.y += style.size * LEADING;
    }
  }

  /** Cells side by side. A row stays on one page unless it is taller than a page. */
  row(cells: Cell[], { padding = 0, fill, rule }: RowLook = {}): void {
    const size = Math.max(...cells.map(({ style }) => style.size));
    const lineHeight = size * LEADING;
    const columns = cells.map((cell) =>
      this.type.wrap(cell.text, cell.style, cell.width - CELL_GAP),
    );
    const lineCount = Math.max(...columns.map((lines) => lines.length));

    this.reserve(lineCount * lineHeight + 2 * padding);
    this.y += padding;
    for (let index = 0; index < lineCount; index++) {
      this.reserve(lineHeight);
      if (fill) this.pdf.rect(MARGIN, this.y, TEXT_WIDTH, lineHeight + 0.2).fill(fill);
      let x = MARGIN;
      cells.forEach(({ style, width, alignRight }, column) => {
        const line = columns[column][index] ?? [];
        const indent = alignRight ? width - CELL_GAP - this.type.widthOf(line, style) : 0;
        this.type.draw(line, style, x + indent, this.y + size * 1.1);
        x += width;
      });
      this.y += lineHeight;
    }
    this.y += padding;
    if (rule) this.pdf.rect(MARGIN, this.y - 0.25, TEXT_WIDTH, 0.5).fill(rule);
  }

  /** How tall `figure` will be at full size. */
  figureHeight(picture: Picture): number {
    return picture.height * scaleOf(picture) + FIGURE_TRIM;
  }

  /** It shrinks a little if that keeps it on this page. */
  figure(picture: Picture, caption: string): void {
    this.reserve(picture.height * scaleOf(picture) * SMALLEST_FIGURE + FIGURE_TRIM);
    const scale = Math.min(scaleOf(picture), (BOTTOM - this.y - FIGURE_TRIM) / picture.height);
    this.space(10);
    const [width, height] = [picture.width * scale, picture.height * scale];
    const x = MARGIN + (TEXT_WIDTH - width) / 2;

    this.pdf.save().translate(x, this.y).scale(scale);
    drawPicture(this.pdf, this.type, picture);
    this.pdf.restore();
    this.pdf.rect(x, this.y, width, height).lineWidth(0.5).stroke(INK.rule);
    this.y += height + 4;
    this.paragraph(caption, SMALL);
  }

  finish(footer: string): Promise<Buffer> {
    const { count } = this.pdf.bufferedPageRange();
    const [label] = this.type.wrap(footer, SMALL, TEXT_WIDTH - 60);
    for (let page = 0; page < count; page++) {
      this.pdf.switchToPage(page);
      const number = splitByFont(`${page + 1} / ${count}`, SMALL.font);
      const baseline = PAGE.height - 30;
      this.type.draw(label, SMALL, MARGIN, baseline);
      const x = PAGE.width - MARGIN - this.type.widthOf(number, SMALL);
      this.type.draw(number, SMALL, x, baseline);
    }
    this.pdf.end();
    return buffer(this.pdf);
  }
}

/** As wide as the text, unless it would then be too tall for a page with a heading and a caption. */
function scaleOf({ width, height }: Picture): number {
  return Math.min(TEXT_WIDTH / width, (BOTTOM - MARGIN - 120) / height);
}
