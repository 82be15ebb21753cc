import { inkOn, pidColour } from './palette';
import { shade, type Pen } from './pen';
import { baseline, type Point } from './surface';
import { textWidth } from './text';

export interface ChipSize {
  width: number;
  height: number;
}

function textSize(height: number): number {
  return height < 12 ? 9 : 10;
}

/** The least width in which a chip of this height holds its pid. */
export function chipWidth(pid: number, height: number): number {
  return textWidth(`${pid}`, textSize(height)) + (height < 12 ? 2.5 : 4);
}

/** A chip that lines up with others in a column. */
export function usualChip(pid: number, height: number): ChipSize {
  return { width: Math.max(18, chipWidth(pid, height)), height };
}

/** A pid on its colour, from a left middle point. */
export function paintChip(
  pen: Pick<Pen, 'surface' | 'theme' | 'spotlight'>,
  pid: number,
  [x, y]: Point,
  { width, height }: ChipSize,
): void {
  const fill = shade(pen, pid, pidColour(pid));
  const size = textSize(height);
  const look = { colour: inkOn(fill), size, bold: true, align: 'middle' } as const;
  pen.surface.rect(x, y - height / 2, width, height, fill, 2);
  pen.surface.text(`${pid}`, x + width / 2, baseline(y, size), look);
}
