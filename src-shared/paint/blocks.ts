import { IDLE, type Lane } from '../trace/lane';
import type { Trace } from '../trace/trace';
import type { SpanTotals, TrackVisitor } from '../trace/track';
import { gapOf, paintGap } from './gaps';
import { inkOn, mix } from './palette';
import { isDimmed, type Pen, type Strip } from './pen';
import { baseline } from './surface';
import { textWidth } from './text';

export const SMALLEST_LABEL = 9;
/** Labels keep this far from the cross that marks a panic. */
const PANIC_ROOM = 7;
/** In pixels. Spans that are no wider than this together are drawn as one. */
const WIDEST_SUM = 2;
const NARROWEST_IDLE_LABEL = 30;
const ROOM_FOR_WORKER_NAME = 110;

/** Paints each slice as a block of the lane's full height, with a label where one fits. */
export class BlockPainter implements TrackVisitor {
  /** Every slice gets a pixel, unless one before it took that pixel. */
  private paintedTo: number;
  private readonly haltedAt: number;

  constructor(
    private readonly pen: Pen,
    private readonly bar: Strip,
    private readonly trace: Trace,
    private readonly lane: Lane,
    private readonly fillOf: (state: number) => string,
  ) {
    this.haltedAt = (lane.kind === 'cpu' ? lane.haltedAt : null) ?? Infinity;
    this.paintedTo = pen.scale.left;
  }

  paint(): void {
    const { scale, words, theme } = this.pen;
    this.lane.track.visit(scale.range, this);
    const [halt, end] = [
      scale.x(Math.min(this.haltedAt, this.trace.time)),
      scale.x(this.trace.time),
    ];
    this.labelIdle(halt);
    this.label([words.text.figures.haltedGap], halt, end - halt, theme.muted, false);
  }

  accepts(start: number, end: number): boolean {
    return end - start <= WIDEST_SUM * this.pen.scale.timePerPixel;
  }

  totals({ start, end, states }: SpanTotals): void {
    if (states.at(-1)! >= 0) this.span(states.at(-1)!, start, end);
  }

  span(state: number, start: number, end: number): void {
    const { scale } = this.pen;
    const left = Math.max(this.paintedTo, scale.x(start));
    const right = scale.x(Math.min(end, this.haltedAt));
    if (right <= left) return;
    if (state >= 0) return this.slice(state, end, left, Math.max(1, right - left));
    const gap = gapOf(this.lane, state);
    // Idle time is the lane's background, which is already there.
    if (gap && gap !== 'idle' && right - left >= 1) paintGap(this.pen, this.bar, gap, left, right);
  }

  private slice(state: number, end: number, left: number, room: number): void {
    const { pen, bar, lane } = this;
    this.labelIdle(left);
    this.paintedTo = left + room;
    const fill = this.fillOf(state);
    const width = room >= 7 ? room - 1 : room;
    pen.surface.rect(left, bar.y, width, bar.height, fill, width >= 7 ? 2 : 0);
    if (width < 7) return;
    const pid = lane.kind === 'cpu' ? this.trace.threads[state].pid : lane.pid;
    const ink = isDimmed(pen, pid) ? mix(pen.theme.muted, fill, 0.35) : inkOn(fill);
    this.label(this.names(state, end, width), left, width, ink, true);
  }

  /** Ticks cut idle time into many spans, so the whole stretch since the last slice gets one label. */
  private labelIdle(right: number): void {
    const { scale, theme, words } = this.pen;
    const left = this.paintedTo;
    if (this.lane.kind !== 'cpu' || right - left < NARROWEST_IDLE_LABEL) return;
    const range = { start: scale.time(left), end: scale.time(right) };
    const idle = this.lane.track.totals(range).get(IDLE) ?? 0;
    if (idle < 0.9 * (range.end - range.start)) return;
    this.label([words.text.figures.idleGap], left, right - left, theme.muted, false);
  }

  /** Writes the first of these texts that fits. */
  private label(texts: string[], x: number, room: number, colour: string, bold: boolean): void {
    const { surface, scale } = this.pen;
    const { y, height } = this.bar;
    const halt = scale.shows(this.haltedAt) ? scale.x(this.haltedAt) : Infinity;
    const left = Math.abs(x - halt) < 2 ? x + PANIC_ROOM : x;
    const width = x + room - left - (Math.abs(x + room - halt) < 2 ? PANIC_ROOM : 0);
    const size = height < 14 || width < 14 ? SMALLEST_LABEL : height < 18 || width < 30 ? 10 : 11;
    const margin = (text: string): number => (text.length > 3 ? 7 : 2);
    const text = texts.find((text) => textWidth(text, size) + margin(text) <= width);
    const look = { colour, size, bold, align: 'middle' } as const;
    if (text) surface.text(text, left + width / 2, baseline(y + height / 2, size), look);
  }

  /** From the longest to the shortest. A slice bears the name that its thread had at its end. */
  private names(state: number, end: number, width: number): string[] {
    const { lane, trace } = this;
    if (lane.kind === 'thread') return trace.cpus.length > 1 ? [`CPU ${state}`, `${state}`] : [];
    const thread = trace.threads[state];
    const [pid, name] = [thread.pid, thread.nameAt(end)];
    const plain = [`pid ${pid}`, `${pid}`];
    // Programs differ, so their names are worth more room than the name that all workers share.
    if (!name || (!trace.hasPrograms && width < ROOM_FOR_WORKER_NAME)) return plain;
    return [`pid ${pid} · ${name}`, `${pid} ${name}`, ...plain];
  }
}
