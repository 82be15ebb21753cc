import { sum } from 'd3-array';
import type { Lane, LaneKind } from '../trace/lane';
import type { Trace } from '../trace/trace';
import type { Summary, Track } from '../trace/track';
import type { TimeScale } from './layout';
import { cpuColour, inkOn, mix, pidColour } from './palette';
import { paintRest, restOf, type Rest } from './rest';
import { TrackPainter, type Strip } from './strip';
import { baseline } from './surface';
import { textWidth } from './text';
import { UserModePainter } from './user-mode';

const WIDEST_STEP = 20;
const SMALLEST_LABEL = 9;
/** Labels keep this far from the cross that marks a panic. */
const PANIC_ROOM = 7;
const THINNEST_STRIPE = 0.4;
const DIMMING = 0.78;
const TINT = 0.76;
const TURN_ENDS = ['preempt', 'yield', 'sleep'] as const;

/** Whether some CPU's slices in view are, on the whole, too narrow to bear their pids. */
export function isCrowded(trace: Trace, scale: TimeScale): boolean {
  const needed = textWidth(`${trace.threadsInPidOrder.at(-1)?.pid}`, SMALLEST_LABEL) + 3;
  // A run that has only just begun is not yet crowded by its first few short slices.
  const room = Math.max(2 * WIDEST_STEP, scale.x(trace.time) - scale.left);
  return trace.cpus.some(
    (lane) => needed * sum(TURN_ENDS, (kind) => lane.countMarks(kind, scale.range)) > room,
  );
}

class BarPainter extends TrackPainter {
  /** Every slice gets a pixel, unless one before it took that pixel. */
  private paintedTo = -Infinity;
  private readonly crowded: boolean;
  private readonly haltedAt: number;

  constructor(
    strip: Strip,
    private readonly trace: Trace,
    private readonly lane: Lane,
  ) {
    super(strip);
    this.crowded = lane.kind === 'cpu' && !strip.miniature && isCrowded(trace, strip.scale);
    this.haltedAt = (lane.kind === 'cpu' ? lane.haltedAt : null) ?? Infinity;
  }

  override paint(track: Track): void {
    super.paint(track);
    const { scale } = this.strip;
    this.rest('halted', Math.max(this.paintedTo, scale.x(this.haltedAt)), scale.x(this.trace.time));
  }

  span(state: number, start: number, end: number): void {
    const { scale } = this.strip;
    const left = Math.max(this.paintedTo, scale.x(start));
    const right = scale.x(Math.min(end, this.haltedAt));
    if (right <= left) return;
    if (state >= 0) return this.slice(state, left, Math.max(1, right - left));
    this.rest(restOf(this.lane, state), left, right);
  }

  summary(summary: Summary): void {
    const { scale, miniature } = this.strip;
    const left = scale.x(summary.start);
    const width = Math.max(1, scale.x(summary.end) - left);
    if (left + width <= this.paintedTo || summary.end <= summary.start) return;
    this.paintedTo = left + width;
    if (miniature) this.wash(summary, left, width);
    else this.stripes(summary, left, width);
  }

  /** With no height for stripes, a colour is as strong as the share of running. */
  private wash({ start, end, states, times }: Summary, left: number, width: number): void {
    const { surface, y, height, theme } = this.strip;
    const running = sum(times, (time, entry) => (states[entry] >= 0 ? time : 0));
    if (running === 0) return;
    const paleness = Math.round(7 * (1 - running / (end - start))) / 10;
    const fill = mix(this.fill(states.at(-1)!), theme.background, paleness);
    surface.rect(left, y, width, height, fill);
  }

  /** Stacks each state's share of the time, so that fair turns show as even stripes. */
  private stripes({ start, end, states, times }: Summary, left: number, width: number): void {
    const { surface, y, height, theme } = this.strip;
    let top = y + height;
    let owed = 0;
    for (let entry = states.length - 1; entry >= 0; entry--) {
      const state = states[entry];
      // A share too thin to see is carried into the next stripe.
      owed += (times[entry] / (end - start)) * height;
      if (owed < THINNEST_STRIPE) continue;
      const rest = state < 0 ? restOf(this.lane, state) : null;
      const fill = state >= 0 ? this.fill(state) : rest && rest !== 'sleeping' && theme[rest];
      if (fill) surface.rect(left, top - owed, width, owed, fill);
      top -= owed;
      owed = 0;
    }
  }

  private rest(rest: Rest | null, left: number, right: number): void {
    const { miniature, theme } = this.strip;
    if (!rest || miniature || right - left < 1) return;
    paintRest(this.strip, rest, left, right);
    if (rest === 'idle' || rest === 'halted')
      this.label([rest], left, right - left, theme.muted, false);
  }

  private slice(state: number, left: number, room: number): void {
    const { surface, y, height, miniature, theme } = this.strip;
    this.paintedTo = left + room;
    const fill = this.fill(state);
    if (miniature) return surface.rect(left, y, room, height, fill);
    if (this.crowded && room < WIDEST_STEP) return this.step(state, left, room, fill);
    const width = room >= 7 ? room - 1 : room;
    surface.rect(left, y, width, height, fill, width >= 7 ? 2 : 0);
    const ink = this.dims(this.pid(state)) ? mix(theme.muted, fill, 0.35) : inkOn(fill);
    if (width >= 7) this.label(this.names(state), left, width, ink, true);
  }

  /** In a crowd, each thread keeps to a height of its own, which tells it without colour. */
  private step(state: number, left: number, width: number, fill: string): void {
    const { surface, y, height, theme, spotlight } = this.strip;
    if (this.pid(state) === spotlight) return surface.rect(left, y, width, height, fill);
    const { length } = this.trace.threads;
    const stepHeight = Math.max(height / length, Math.min(9, height / 4));
    const top = y + ((height - stepHeight) * state) / Math.max(1, length - 1);
    surface.rect(left, y, width, height, mix(fill, theme.background, TINT));
    surface.rect(left, top, width, stepHeight, fill);
  }

  /** Writes the first of these texts that fits. */
  private label(texts: string[], x: number, room: number, colour: string, bold: boolean): void {
    const { surface, scale, y, height } = this.strip;
    const halt = scale.shows(this.haltedAt) ? scale.x(this.haltedAt) : Infinity;
    const left = Math.abs(x - halt) < 2 ? x + PANIC_ROOM : x;
    const width = x + room - left - (Math.abs(x + room - halt) < 2 ? PANIC_ROOM : 0);
    const size = height < 16 || width < 14 ? SMALLEST_LABEL : height < 28 || width < 30 ? 10 : 11;
    const margin = (text: string): number => (text.length > 2 ? 7 : 2);
    const text = texts.find((text) => textWidth(text, size) + margin(text) <= width);
    const look = { colour, size, bold, align: 'middle' } as const;
    if (text) surface.text(text, left + width / 2, baseline(y + height / 2, size), look);
  }

  /** From the longest to the shortest. */
  private names(state: number): string[] {
    if (this.lane.kind === 'thread') {
      return this.trace.cpus.length > 1 ? [`CPU ${state}`, `${state}`] : [];
    }
    const { pid, name } = this.trace.threads[state];
    return [...(name ? [`pid ${pid} · ${name}`] : []), `pid ${pid}`, `${pid}`];
  }

  private pid(state: number): number {
    return this.lane.kind === 'cpu' ? this.trace.threads[state].pid : this.lane.pid;
  }

  private dims(pid: number): boolean {
    return this.strip.spotlight !== null && this.strip.spotlight !== pid;
  }

  private fill(state: number): string {
    const pid = this.pid(state);
    const byCpu = coloursByCpu(this.trace, this.lane.kind) && !this.strip.miniature;
    const colour = byCpu ? cpuColour(state) : pidColour(pid);
    return this.dims(pid) ? mix(colour, this.strip.theme.background, DIMMING) : colour;
  }
}

/** A thread's lane already names the thread, so its colours are free to show migration. */
export function coloursByCpu(trace: Trace, kind: LaneKind): boolean {
  return kind === 'thread' && trace.cpus.length > 1;
}

export function paintBars(strip: Strip, trace: Trace, lane: Lane): void {
  new BarPainter(strip, trace, lane).paint(lane.track);
  if (!strip.miniature) new UserModePainter(strip).paint(lane.mode);
}
