import { drag, pointer, select, zoom, zoomIdentity, type D3DragEvent, type D3ZoomEvent } from 'd3';
import { AXIS_HEIGHT } from '../../../src-shared/paint/layout';
import type { LaneArea } from './lane-area.svelte';

/** A pointer that moves less than this between down and up has clicked. */
const CLICK_PIXELS = 3;

/** Wheel and pinch zoom; dragging pans; dragging with Shift, or along the axis, measures. */
export function attachGestures(
  element: HTMLElement,
  area: LaneArea,
  scrollBy: (y: number) => void,
): void {
  const { viewport } = area.session;
  const target = select(element);
  const plotWidth = (): number => area.scale.right - area.scale.left;
  const measures = (event: MouseEvent): boolean =>
    event.type === 'mousedown' && (event.shiftKey || pointer(event, element)[1] < AXIS_HEIGHT);
  const sideways = (event: WheelEvent): boolean =>
    event.shiftKey || Math.abs(event.deltaX) > Math.abs(event.deltaY);
  /** Over the lanes' names, the wheel is left to scroll them. */
  const zooms = (event: WheelEvent): boolean =>
    !sideways(event) && pointer(event, element)[0] >= area.scale.left;

  // The run grows under the view, so d3's transform is only read for its change since last time.
  let last = zoomIdentity;
  let gestures = 0;
  const zoomer = zoom<HTMLElement, unknown>()
    .clickDistance(CLICK_PIXELS)
    .filter((event) => (event.type === 'wheel' ? zooms(event) : !event.button && !measures(event)))
    .on('zoom', ({ transform, sourceEvent }: D3ZoomEvent<HTMLElement, unknown>) => {
      if (transform.k === last.k) {
        area.dragging = true;
        viewport.pan((last.x - transform.x) / plotWidth());
        scrollBy(last.y - transform.y);
      } else {
        const [x] = pointer(sourceEvent.touches?.[0] ?? sourceEvent, element);
        viewport.zoom(transform.k / last.k, area.timeAt(x));
      }
      last = transform;
    })
    .on('start', () => gestures++)
    .on('end', () => {
      // A turn of the wheel ends on a timer, by when a drag may have begun.
      if (--gestures > 0) return;
      area.dragging = false;
      target.property('__zoom', (last = zoomIdentity));
    });

  let fixedEnd = 0;
  const measurer = drag<HTMLElement, unknown>()
    .container(element)
    .clickDistance(CLICK_PIXELS)
    .touchable(false)
    .filter((event) => !event.button && measures(event))
    .on('start', ({ x, y }: D3DragEvent<HTMLElement, unknown, unknown>) => {
      // Taking hold of a marker moves it, and leaves the other where it is.
      const ends = viewport.measured ? [viewport.measured.start, viewport.measured.end] : [];
      const held = ends.findIndex((end) => Math.abs(area.scale.x(end) - x) <= 2 * CLICK_PIXELS);
      fixedEnd = held < 0 ? area.snappedTime(x, y) : ends[1 - held];
    })
    .on('drag', ({ x, y }: D3DragEvent<HTMLElement, unknown, unknown>) => {
      area.dragging = true;
      viewport.measure(fixedEnd, area.snappedTime(x, y));
    })
    .on('end', () => (area.dragging = false));

  target.call(measurer).call(zoomer).on('dblclick.zoom', null);
  element.addEventListener(
    'wheel',
    (event) => {
      if (!sideways(event)) return;
      event.preventDefault();
      viewport.pan((event.deltaX || event.deltaY) / plotWidth());
    },
    { passive: false },
  );
}
