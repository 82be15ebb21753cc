import { ENDED, IDLE, SCHEDULER, USER, WAITING, type Lane, type LaneKind } from '../trace/lane';
import type { Trace } from '../trace/trace';
import type { Summary, Track, TrackVisitor } from '../trace/track';
import type { TimeScale } from './layout';
import { cpuColour, inkOn, mix, pidColour, type Theme } from './palette';
import { baseline, type Surface } from './surface';
import { textWidth } from './text';

/** Spans are summarised only while all are narrower than this, in a stretch at most this wide. */
const WIDEST_SUMMARISED_SPAN = 1.5;
const WIDEST_SUMMARY = 48;
const WIDEST_STEP = 20;
const SMALLEST_LABEL = 9;
/** Labels keep this far from the cross that marks a panic. */
const PANIC_ROOM = 7;
const THINNEST_STRIPE = 0.4;
const DIMMING = 0.78;
const TINT = 0.76;
const USER_BAND_HEIGHT = 4;

export type Rest = 'idle' | 'scheduler' | 'halted' | 'waiting' | 'sleeping';

/** Where and how one lane's bars are drawn. */
export interface Strip {
  surface: Surface;
  scale: TimeScale;
  theme: Theme;
  y: number;
  height: number;
  spotlight: number | null;
  /** Leaves out all but slices, in their threads' colours. */
  miniature?: boolean;
}

/** What a state that is no slice stands for; null where there is nothing to draw. */
export function restOf(lane: Lane, state: number): Exclude<Rest, 'halted'> | null {
  if (lane.kind === 'cpu')
    return state === IDLE ? 'idle' : state === SCHEDULER ? 'scheduler' : null;
  return state === ENDED ? null : state === WAITING ? 'waiting' : 'sleeping';
}

/** Each kind of time off a thread, or off a CPU, has a shape of its own and no hue. */
export function paintRest(
  { surface, theme, y, height }: Pick<Strip, 'surface' | 'theme' | 'y' | 'height'>,
  rest: Rest,
  left: number,
  right: number,
): void {
  const width = right - left;
  const middle = y + height / 2;
  if (rest === 'idle') surface.rect(left, y, width, height, theme.idle);
  if (rest === 'scheduler') surface.rect(left, middle - 2, width, 4, theme.scheduler);
  if (rest === 'halted') {
    for (let x = Math.ceil(left / 4) * 4; x + 1 <= right; x += 4)
      surface.rect(x, y, 1, height, theme.waiting);
  }
  if (rest === 'sleeping') {
    for (let x = Math.ceil(left / 5) * 5; x + 2 <= right; x += 5) {
      surface.rect(x, middle - 0.5, 2, 1, theme.muted);
    }
  }
  if (rest === 'waiting')
    surface.rect(left, middle - height / 5, width, height / 2.5, theme.waiting);
}

/** Whether a CPU's slices in view are, on the whole, too narrow to bear their pids. */
export function isCrowded(trace: Trace, lane: Lane, { range, left, right }: TimeScale): boolean {
  const slices = (lane.track.indexAt(range.end) - lane.track.indexAt(range.start)) / 2;
  const needed = textWidth(`${trace.threadsInPidOrder.at(-1)?.pid}`, SMALLEST_LABEL) + 3;
  return lane.kind === 'cpu' && slices * needed > right - left;
}

function isSummarised({ timePerPixel }: TimeScale, duration: number, longest: number): boolean {
  return (
    longest < WIDEST_SUMMARISED_SPAN * timePerPixel && duration <= WIDEST_SUMMARY * timePerPixel
  );
}

/** The stripe painted at `time`, `depth` of the way down a bar; null where there are no stripes. */
export function stripeAt(
  lane: Lane,
  scale: TimeScale,
  time: number,
  depth: number,
): { state: number; share: number } | null {
  let stripe = null;
  lane.track.visit(
    { start: time, end: time + scale.timePerPixel / 1000 },
    {
      accepts: (start, end, longest) => isSummarised(scale, end - start, longest),
      span() {},
      summary({ start, end, states, times }) {
        let bottom = 0;
        const entry = times.findIndex((spent) => (bottom += spent / (end - start)) > depth);
        if (entry >= 0) stripe = { state: states[entry], share: times[entry] / (end - start) };
      },
    },
  );
  return stripe;
}

abstract class TrackPainter implements TrackVisitor {
  constructor(protected readonly strip: Strip) {}

  abstract summary(summary: Summary): void;
  abstract span(state: number, start: number, end: number): void;

  accepts(start: number, end: number, longest: number): boolean {
    return isSummarised(this.strip.scale, end - start, longest);
  }

  paint(track: Track): void {
    track.visit(this.strip.scale.range, this);
  }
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
    this.crowded = !strip.miniature && isCrowded(trace, lane, strip.scale);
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

  /** Stacks each state's share of the time, so that fair turns show as even stripes. */
  summary({ start, end, states, times }: Summary): void {
    const { surface, scale, y, height, theme, miniature } = this.strip;
    const left = scale.x(start);
    const width = Math.max(scale.x(end), left + 1) - left;
    if (left + width <= this.paintedTo || end <= start) return;
    this.paintedTo = left + width;
    if (miniature) {
      // There is no height for stripes, so the colour is as strong as the share of running.
      const running = times.reduce((sum, time, entry) => sum + (states[entry] >= 0 ? time : 0), 0);
      const paleness = Math.round(7 * (1 - running / (end - start))) / 10;
      if (running > 0)
        surface.rect(
          left,
          y,
          width,
          height,
          mix(this.fill(states.at(-1)!), theme.background, paleness),
        );
      return;
    }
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

/** Underlines the time spent in user mode. A summary's line is as thick as that time's share. */
class UserModePainter extends TrackPainter {
  span(state: number, start: number, end: number): void {
    if (state === USER) this.underline(start, end, 1);
  }

  summary({ start, end, states, times }: Summary): void {
    const entry = states.indexOf(USER);
    if (entry >= 0) this.underline(start, end, times[entry] / (end - start));
  }

  private underline(start: number, end: number, share: number): void {
    const { surface, scale, y, height, theme } = this.strip;
    const left = scale.x(start);
    const width = scale.x(end) - left;
    const band = Math.min(USER_BAND_HEIGHT, height / 7) * share;
    surface.rect(left, y + height - band - 1, width, 1, theme.background);
    surface.rect(left, y + height - band, width, band, theme.text);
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
