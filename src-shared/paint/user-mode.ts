import { USER, type Lane } from '../trace/lane';
import type { Pen, Strip } from './pen';

const THICKEST_LINE = 4;
/** In pixels. Changes of mode that are closer than this together are summed. */
const WIDEST_SUM = 6;

/** Underlines time in user mode. Where the mode changes often, the line is as thick as its share. */
export function paintUserMode({ surface, scale, theme }: Pen, bar: Strip, lane: Lane): void {
  const bottom = bar.y + bar.height;
  let line = { left: 0, right: -Infinity, thickness: 0 };
  const draw = ({ left, right, thickness }: typeof line): void => {
    if (thickness === 0) return;
    surface.rect(left, bottom - thickness - 1, right - left, 1, theme.background);
    surface.rect(left, bottom - thickness, right - left, thickness, theme.text);
  };
  const underline = (start: number, end: number, share: number): void => {
    const [left, right] = [scale.x(start), scale.x(end)];
    const thickness = (Math.min(THICKEST_LINE, bar.height / 7) * Math.ceil(4 * share)) / 4;
    if (right - left < 0.05) return;
    if (thickness === line.thickness && left - line.right < 0.25) line.right = right;
    else {
      draw(line);
      line = { left, right, thickness };
    }
  };
  lane.mode.visit(scale.range, {
    accepts: (start, end) => end - start <= WIDEST_SUM * scale.timePerPixel,
    span: (state, start, end) => state === USER && underline(start, end, 1),
    totals({ start, end, states, times }) {
      const entry = states.indexOf(USER);
      if (entry >= 0) underline(start, end, times[entry] / (end - start));
    },
  });
  draw(line);
}
