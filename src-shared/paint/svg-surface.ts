import {
  fontFamily,
  HALO_WIDTH,
  type Figure,
  type Point,
  type Surface,
  type TextLook,
} from './surface';

export interface Picture {
  svg: string;
  width: number;
  height: number;
}

const NOT_XML = /[^\t\n\u0020-\ud7ff\ue000-\ufffd\u{10000}-\u{10ffff}]/gu;
const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;' };

function escape(text: string): string {
  return text.replace(NOT_XML, '\ufffd').replace(/[&<>"]/g, (character) => ENTITIES[character]);
}

const short = (value: number): number => Math.round(value * 100) / 100;

/** Writes only plain shapes and attributes, which browsers, resvg and PDF all draw alike. */
class SvgSurface implements Surface {
  readonly elements: string[] = [];

  rect(x: number, y: number, width: number, height: number, fill: string, radius = 0): void {
    const box = `x="${short(x)}" y="${short(y)}" width="${short(width)}" height="${short(height)}"`;
    this.elements.push(`<rect ${box}${radius ? ` rx="${radius}"` : ''} fill="${fill}"/>`);
  }

  polygon(points: Point[], fill: string, halo: string): void {
    const shape = `<polygon points="${points.map((point) => point.map(short)).join(' ')}"`;
    const rim = `stroke="${halo}" stroke-width="${HALO_WIDTH}" stroke-linejoin="round"`;
    this.elements.push(`${shape} fill="none" ${rim}/>`, `${shape} fill="${fill}"/>`);
  }

  text(text: string, x: number, y: number, look: TextLook): void {
    const attributes = [
      `x="${short(x)}" y="${short(y)}" fill="${look.colour}"`,
      `font-family="${fontFamily(look)}" font-size="${look.size}"`,
      look.bold && 'font-weight="600"',
      look.align && `text-anchor="${look.align}"`,
      look.mono && 'xml:space="preserve"',
    ];
    this.elements.push(`<text ${attributes.filter(Boolean).join(' ')}>${escape(text)}</text>`);
  }
}

export function svgOf(figure: Figure): Picture {
  const surface = new SvgSurface();
  const { title, width, height, background } = figure(surface);
  const size = `width="${width}" height="${height}"`;
  const svg = [
    `<svg xmlns="http://www.w3.org/2000/svg" ${size} viewBox="0 0 ${width} ${height}">`,
    `<title>${escape(title)}</title>`,
    `<rect ${size} fill="${background}"/>`,
    ...surface.elements,
    '</svg>\n',
  ].join('\n');
  return { svg, width, height };
}
