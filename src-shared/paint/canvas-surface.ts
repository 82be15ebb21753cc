import { fontFamily, HALO_WIDTH, type Point, type Surface, type TextLook } from './surface';

export class CanvasSurface implements Surface {
  private fill = '';
  private font = '';

  /** `density` is the number of device pixels in a CSS pixel. */
  constructor(
    private readonly context: CanvasRenderingContext2D,
    private readonly density: number,
  ) {
    context.setTransform(density, 0, 0, density, 0, 0);
    context.lineWidth = HALO_WIDTH;
    context.lineJoin = 'round';
  }

  rect(x: number, y: number, width: number, height: number, fill: string, radius = 0): void {
    const left = this.snap(x);
    const top = this.snap(y);
    const size = [this.extent(x, width), this.extent(y, height)] as const;
    this.useFill(fill);
    if (radius === 0) return this.context.fillRect(left, top, ...size);
    this.context.beginPath();
    this.context.roundRect(left, top, ...size, radius);
    this.context.fill();
  }

  polygon(points: Point[], fill: string, halo: string): void {
    const { context } = this;
    context.beginPath();
    for (const [x, y] of points) context.lineTo(x, y);
    context.closePath();
    context.strokeStyle = halo;
    context.stroke();
    this.useFill(fill);
    context.fill();
  }

  text(text: string, x: number, y: number, look: TextLook): void {
    const font = `${look.bold ? 600 : 400} ${look.size}px ${fontFamily(look)}`;
    if (font !== this.font) this.context.font = this.font = font;
    this.context.textAlign = look.align === 'middle' ? 'center' : (look.align ?? 'start');
    this.useFill(look.colour);
    this.context.fillText(text, x, this.snap(y));
  }

  /** Edges on whole device pixels stay sharp. */
  private snap(css: number): number {
    return Math.round(css * this.density) / this.density;
  }

  /** A hairline survives on a canvas that is shrunk. */
  private extent(from: number, length: number): number {
    const snapped = this.snap(from + length) - this.snap(from);
    return length >= 1 ? Math.max(snapped, 1 / this.density) : snapped;
  }

  /** The canvas parses each colour that it is given. */
  private useFill(fill: string): void {
    if (fill !== this.fill) this.context.fillStyle = this.fill = fill;
  }
}
