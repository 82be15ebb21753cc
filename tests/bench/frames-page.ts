import { ENGLISH } from '../../src-shared/messages/words';
import { CanvasSurface } from '../../src-shared/paint/canvas-surface';
import { layOut } from '../../src-shared/paint/layout';
import { THEMES } from '../../src-shared/paint/palette';
import { paintTimeline } from '../../src-shared/paint/timeline';
import { MARK_KINDS } from '../../src-shared/trace/lane';
import { activeRange } from '../../src-shared/trace/statistics';
import { recordOf, scheduledTrace } from '../support/traces';

const BOX = { x: 0, y: 0, width: 1080, height: 240 };

const context = new OffscreenCanvas(BOX.width, BOX.height).getContext('2d');

const records = new Map();

/** Reading a pixel back makes the canvas finish its work. */
function frame(record, lanes, slicesInView, position) {
  const { trace } = record;
  const whole = activeRange([trace]);
  const share = Math.min(1, slicesInView / trace.sliceCount);
  const length = whole.end - whole.start;
  const start = whole.start + length * (1 - share) * position;
  const range = { start, end: start + length * share };
  const theme = THEMES.light;

  context.reset();
  const surface = new CanvasSurface(context, 1);
  const layout = layOut([record], lanes, BOX);
  paintTimeline(surface, {
    layout,
    range,
    theme,
    words: ENGLISH,
    marks: MARK_KINDS,
    spotlight: null,
  });
  context.getImageData(0, 0, 1, 1);
}

export function load(slices) {
  records.set(slices, recordOf(scheduledTrace({ slices, workers: 15 })));
}

/** Pans from one end of a trace to the other in `frames` frames. */
export function pan({ slices, lanes, slicesInView, frames }) {
  for (let index = 0; index < frames; index++) {
    frame(records.get(slices), lanes, slicesInView, index / frames);
  }
}
