import drawSvg from 'svg-to-pdfkit';
import type { Picture } from '../../../../src-shared/paint/svg-surface';
import { FALLBACK_FONTS, type FontName } from '../../export/fonts';
import { splitByFont, type Typesetter } from './typesetter';

const RECT =
  /<rect x="([^"]+)" y="([^"]+)" width="([^"]+)" height="([^"]+)"(?: rx="([^"]+)")? fill="(#\w+)"\/>/g;

/**
 * Draws one of the painter's pictures at the origin, a point to a pixel. They are flat lists of
 * shapes, nearly all rectangles, which are drawn here many times faster than by svg-to-pdfkit.
 */
export function drawPicture(pdf: PDFKit.PDFDocument, type: Typesetter, picture: Picture): void {
  const { svg, width, height } = picture;

  function drawOthers(elements: string): void {
    if (!elements.trim()) return;
    drawSvg(pdf, `<svg>${withFallbackFonts(elements)}</svg>`, 0, 0, {
      width,
      height,
      assumePt: true,
      fontCallback: (family, bold) => type.register(fontOf(family, bold)),
    });
  }

  let drawn = svg.indexOf('>') + 1;
  for (const match of svg.matchAll(RECT)) {
    drawOthers(svg.slice(drawn, match.index));
    const [x, y, across, down, radius] = match.slice(1, 6).map(Number);
    if (radius) pdf.roundedRect(x, y, across, down, Math.min(radius, across / 2, down / 2));
    else pdf.rect(x, y, across, down);
    pdf.fill(match[6]);
    drawn = match.index + match[0].length;
  }
  drawOthers(svg.slice(drawn, svg.lastIndexOf('</svg>')));
}

/** `family` is the painter's list of families, or a name from `withFallbackFonts`. */
function fontOf(family: string, bold: boolean): FontName {
  const fallback = FALLBACK_FONTS.find((name) => name === family);
  if (fallback) return fallback;
  return family.includes('Mono') ? 'mono' : bold ? 'sansBold' : 'sans';
}

/** svg-to-pdfkit takes one font for each element, so what that font lacks gets an element. */
function withFallbackFonts(elements: string): string {
  return elements.replace(/(<text [^>]*>)([^<]*)/g, (_, tag: string, text: string) => {
    const preferred = fontOf(tag, tag.includes('font-weight'));
    const spans = splitByFont(text, preferred).map(({ font, text }) =>
      font === preferred ? text : `<tspan font-family="${font}">${text}</tspan>`,
    );
    return tag + spans.join('');
  });
}
