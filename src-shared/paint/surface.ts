export type Point = readonly [x: number, y: number];

export interface Box {
  x: number;
  y: number;
  width: number;
  height: number;
}

export interface TextLook {
  colour: string;
  size: number;
  bold?: boolean;
  mono?: boolean;
  align?: 'start' | 'middle' | 'end';
}

/** What the painter draws on, in CSS pixels. Colours are opaque, so that every format agrees. */
export interface Surface {
  rect(x: number, y: number, width: number, height: number, fill: string, radius?: number): void;
  /** A halo is a rim that sets the shape off from what lies under it. */
  polygon(points: Point[], fill: string, halo: string): void;
  /** `y` is the baseline. */
  text(text: string, x: number, y: number, look: TextLook): void;
}

/** The title, size and background that a figure turned out to need. */
export interface FigureFrame {
  title: string;
  width: number;
  height: number;
  background: string;
}

/** Paints a whole picture, less its background. */
export type Figure = (surface: Surface) => FigureFrame;

export const HALO_WIDTH = 2;

export function fontFamily({ mono }: TextLook): string {
  return mono ? "'JetBrains Mono', 'Noto Sans SC', monospace" : "Inter, 'Noto Sans SC', sans-serif";
}

/** The baseline that centres digits and capitals of this size on `middle`. */
export function baseline(middle: number, size: number): number {
  return middle + size * 0.36;
}
