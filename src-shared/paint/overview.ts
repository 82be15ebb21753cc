import type { Trace } from '../trace/trace';
import { paintBars } from './bars';
import type { Strip } from './strip';
import type { Surface } from './surface';

/**
 * The whole run in miniature, with a row for each thread, on which turn-taking shows as a
 * staircase. Where threads are too many for that, it has a row for each CPU.
 */
export function paintOverview(
  surface: Surface,
  trace: Trace,
  { scale, theme, y, height }: Pick<Strip, 'scale' | 'theme' | 'y' | 'height'>,
): void {
  const lanes = trace.lanes(trace.threads.length <= height ? 'thread' : 'cpu');
  const rowHeight = Math.min(6, height / lanes.length);
  const top = y + (height - rowHeight * lanes.length) / 2;
  lanes.forEach((lane, row) => {
    const place = { y: top + row * rowHeight, height: rowHeight };
    paintBars({ surface, scale, theme, spotlight: null, miniature: true, ...place }, trace, lane);
  });
}
