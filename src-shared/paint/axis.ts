import { ticks, tickStep } from 'd3-array';
import { formatTime } from '../trace/time';
import { textWidth } from './text';
import type { TimeScale } from './time-scale';

const PIXELS_PER_STEP = 110;
const OVERHANG = 14;

export interface AxisStep {
  x: number;
  /** Null where it would not fit, or would be covered. */
  label: string | null;
}

/** The round times along an axis. `covered` are stretches, in pixels, that must stay free. */
export function axisSteps(
  scale: TimeScale,
  labelSize: number,
  covered: { left: number; right: number }[],
): AxisStep[] {
  const { start, end } = scale.range;
  const count = Math.max(2, scale.width / PIXELS_PER_STEP);
  const step = tickStep(start, end, count);
  return ticks(start, end, count).map((time) => {
    const x = scale.x(time);
    const label = formatTime(time, step);
    const half = textWidth(label, labelSize) / 2;
    const fits = x - half > scale.left - 8 && x + half < scale.right + OVERHANG;
    const isCovered = covered.some(({ left, right }) => x + half > left && x - half < right);
    return { x, label: fits && !isCovered ? label : null };
  });
}
