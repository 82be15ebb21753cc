import { CanvasSurface } from '../../src-shared/paint/canvas-surface';
import { layOut } from '../../src-shared/paint/layout';
import { THEMES } from '../../src-shared/paint/palette';
import { paintTimeline } from '../../src-shared/paint/timeline';
import { MARK_KINDS } from '../../src-shared/trace/lane';
import { activeRange } from '../../src-shared/trace/statistics';
import { recordOf, scheduledTrace } from '../support/traces';

const BOX = { x: 0, y: 0, width: 1080, height: 240 };
const FRAMES = 15;

const context = new OffscreenCanvas(BOX.width, BOX.height).getContext('2d');

/** Milliseconds from a clear canvas until the pixels can be read. */
function frame(record, lanes, slicesInView, position) {
  const { trace } = record;
  const whole = activeRange([trace]);
  const share = Math.min(1, slicesInView / trace.sliceCount);
  const length = whole.end - whole.start;
  const start = whole.start + length * (1 - share) * position;
  const range = { start, end: start + length * share };
  const theme = THEMES.light;

  const began = performance.now();
  context.reset();
  const surface = new CanvasSurface(context, 1);
  const layout = layOut([record], lanes, BOX);
  paintTimeline(surface, { layout, range, theme, marks: MARK_KINDS, spotlight: null });
  context.getImageData(0, 0, 1, 1);
  return performance.now() - began;
}

/** The traces take turns and each keeps its best frame, so that a busy machine favours neither. */
export function measure(sizes, zooms) {
  const records = sizes.map((slices) => recordOf(scheduledTrace({ slices, workers: 15 })));
  return ['cpu', 'thread'].flatMap((lanes) =>
    zooms.map((slicesInView) => {
      const times = Array.from({ length: FRAMES }, (_, index) =>
        records.map((record) => frame(record, lanes, slicesInView, index / FRAMES)),
      );
      const best = (which) => Math.min(...times.map((pair) => pair[which]));
      return { lanes, slicesInView, smallMs: best(0), largeMs: best(1) };
    }),
  );
}
