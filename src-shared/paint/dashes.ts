import type { SpanTotals, Track, TrackVisitor } from '../trace/track';
import { SPANS_PER_LEAF } from '../trace/track';
import { mix } from './palette';
import type { Pen, Strip } from './pen';

/** In pixels. A track whose spans are narrower than this on average is drawn from their totals. */
const NARROWEST_MEAN_SPAN = 0.75;
const WIDEST_SUMMED_SPAN = 3;
const WIDEST_DENSE_SUM = 48;
const WIDEST_SPARSE_SUM = 4;
const STRENGTH_STEP = 0.15;

/** Where the slices of one state are drawn, and in what colour. */
export interface Level extends Strip {
  fill: string;
}

/**
 * Paints slices as dashes, each at the height of its thread or CPU, so that turns form a staircase.
 * Slices too narrow to see merge into a line, whose colour is as strong as their share of the time.
 */
export class DashPainter implements TrackVisitor {
  private dense = false;
  private levelOf!: (state: number) => Level;
  private onGap?: (state: number, left: number, right: number) => void;
  /** Pixels that already hold a narrow dash. Thousands of short threads can share a few. */
  private readonly taken = new Set<number>();
  /** For each state, a line that the next totals may lengthen. */
  private readonly open = new Map<number, Level & { left: number; right: number }>();

  constructor(private readonly pen: Pen) {}

  paint(track: Track, levelOf: DashPainter['levelOf'], onGap?: DashPainter['onGap']): void {
    const { scale } = this.pen;
    const { range } = scale;
    const [first, last] = [Math.max(0, track.indexAt(range.start)), track.indexAt(range.end)];
    const width = scale.x(track.starts.at(last)) - scale.x(track.starts.at(first));
    this.dense = (last - first) * NARROWEST_MEAN_SPAN > width;
    [this.levelOf, this.onGap] = [levelOf, onGap];
    track.visit(range, this);
    for (const state of this.open.keys()) this.close(state);
  }

  accepts(start: number, end: number, longest: number, spans: number): boolean {
    const pixel = this.pen.scale.timePerPixel;
    if (!this.dense) return end - start <= WIDEST_SPARSE_SUM * pixel;
    const isNarrow = spans <= SPANS_PER_LEAF || end - start <= WIDEST_DENSE_SUM * pixel;
    return isNarrow && longest < WIDEST_SUMMED_SPAN * pixel;
  }

  span(state: number, start: number, end: number): void {
    const { surface, scale } = this.pen;
    const [left, right] = [scale.x(start), scale.x(end)];
    if (end <= scale.range.start) return;
    if (state < 0) return this.onGap?.(state, left, right);
    const { y, height, fill } = this.levelOf(state);
    if (right - left < 1 && !this.take(left, y)) return;
    surface.rect(left, y, Math.max(1, right - left), height, fill);
  }

  totals({ start, end, states, times }: SpanTotals): void {
    const { scale, theme } = this.pen;
    const [left, right] = [scale.x(start), scale.x(end)];
    for (let entry = 0; entry < states.length; entry++) {
      const state = states[entry];
      const share = times[entry] / (end - start);
      if (state < 0) {
        if (share > 0.5) this.onGap?.(state, left, right);
        continue;
      }
      const level = this.levelOf(state);
      const paleness = Math.round((0.7 * (1 - Math.sqrt(share))) / STRENGTH_STEP) * STRENGTH_STEP;
      const fill = mix(level.fill, theme.background, paleness);
      const line = this.open.get(state);
      if (line?.fill === fill && left - line.right < 1) line.right = right;
      else {
        this.close(state);
        this.open.set(state, { ...level, fill, left, right });
      }
    }
  }

  private take(x: number, y: number): boolean {
    const pixel = Math.round(y) * 2 ** 14 + Math.round(x);
    return !this.taken.has(pixel) && !!this.taken.add(pixel);
  }

  private close(state: number): void {
    const line = this.open.get(state);
    if (!line) return;
    const { left, right, y, height, fill } = line;
    this.pen.surface.rect(left, y, Math.max(1, right - left), height, fill);
    this.open.delete(state);
  }
}
