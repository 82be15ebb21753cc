import type { Flag } from './captions';
import type { Pen } from './pen';
import { baseline, type Point } from './surface';
import type { TimeScale } from './time-scale';

export const FLAG_RADIUS = 6.5;

export interface PlacedFlag {
  flag: Flag;
  centre: Point;
}

/** Puts flags on the line `y`. Those that would overlap stand side by side. */
export function placeFlags(flags: Flag[], scale: TimeScale, y: number): PlacedFlag[] {
  const size = 2 * FLAG_RADIUS + 1;
  const placed: PlacedFlag[] = [];
  for (const flag of flags) {
    let x = scale.x(flag.time);
    const step = x < (scale.left + scale.right) / 2 ? size : -size;
    while (placed.some(({ centre }) => Math.abs(centre[0] - x) < size - 0.5)) x += step;
    placed.push({ flag, centre: [x, y] });
  }
  return placed;
}

export function flagAt<Found extends PlacedFlag>(
  flags: Found[],
  point: { x: number; y: number },
): Found | undefined {
  return flags.find(
    ({ centre: [x, y] }) => Math.hypot(x - point.x, y - point.y) <= FLAG_RADIUS + 2,
  );
}

/** A finding's flag is round, and that of a breach of round-robin is square. */
export function paintFlag(
  { surface, theme }: Pick<Pen, 'surface' | 'theme'>,
  { flag, centre: [x, y] }: PlacedFlag,
): void {
  const size = 2 * FLAG_RADIUS;
  const radius = flag.kind === 'breach' ? 2 : FLAG_RADIUS;
  const look = { colour: theme.background, size: 10, bold: true, align: 'middle' } as const;
  surface.rect(x - FLAG_RADIUS, y - FLAG_RADIUS, size, size, theme[flag.tone], radius);
  surface.text(flag.sign, x, baseline(y, look.size), look);
}
