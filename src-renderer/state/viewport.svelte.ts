import { NANOSECONDS_PER_SECOND, type GuestTime } from '../../src-shared/trace/events';
import { MARK_KINDS, USUAL_MARKS, type LaneKind, type MarkKind } from '../../src-shared/trace/lane';
import { openingRange } from '../../src-shared/trace/opening';
import { sliceAt } from '../../src-shared/trace/slices';
import { activeRange } from '../../src-shared/trace/statistics';
import { durationOf, type TimeRange } from '../../src-shared/trace/time';
import type { Trace } from '../../src-shared/trace/trace';
import { Annotations } from './annotations.svelte';
import type { RunSession } from './run-session.svelte';

/** About ten instructions. */
const SHORTEST_VIEW = 100;
/** A paced run fills the view in this many of the host's seconds, and then scrolls. */
const PACED_VIEW_SECONDS = 8;
const SLICES_IN_CLOSE_UP = 12;
/** A close view may go this share of its width past the end, so that the last moments are not at its edge. */
const OVERSHOOT = 0.15;

/** Which part of the runs the timeline shows, and how. */
export class Viewport {
  lanes = $state<LaneKind>('cpu');
  marks = $state.raw(USUAL_MARKS);
  /** Whether the view keeps up with a run that is still going. */
  follows = $state(true);
  /** From marker A to marker B. */
  measured = $state.raw<TimeRange | null>(null);
  /** What the pointer is over, in any panel. */
  hovered = $state.raw<{ pid: number | null; time?: GuestTime } | null>(null);
  pinnedPid = $state<number | null>(null);
  readonly annotations = new Annotations();
  /** `opening` is a few rounds of a run that has ended, and all of one that has not. */
  #chosen = $state.raw<TimeRange | 'whole' | 'opening'>('opening');

  readonly spotlight = $derived(this.hovered?.pid ?? this.pinnedPid);

  readonly #active = $derived.by(() => {
    const traces = this.session.stacked.map(({ trace }) => trace);
    return traces.length > 0 ? activeRange(traces) : { start: 0, end: NANOSECONDS_PER_SECOND };
  });

  /** Idle time at the end is left out, unless a paced run is playing it or the cursor is there. */
  readonly #end = $derived.by(() => {
    const { record, cursor } = this.session;
    const { start, end } = this.#active;
    const least = start + (this.#pacedWidth ?? SHORTEST_VIEW);
    return Math.max(end, least, this.#pacedWidth ? record!.trace.time : 0, cursor?.time ?? 0);
  });

  readonly whole: TimeRange = $derived({ start: this.#active.start, end: this.#end });

  readonly #opening = $derived.by(() => {
    const { running, stacked } = this.session;
    return running || stacked.length === 0 ? this.whole : openingRange(stacked);
  });

  readonly range: TimeRange = $derived.by(() => {
    const { running, record } = this.session;
    const chosen = this.#chosen;
    if (!running || !this.follows) {
      return this.#confine(
        chosen === 'opening' ? this.#opening : chosen === 'whole' ? this.whole : chosen,
      );
    }
    const width = typeof chosen === 'object' ? durationOf(chosen) : (this.#pacedWidth ?? Infinity);
    const end = record!.trace.time;
    return this.#confine({ start: end - width, end });
  });

  readonly zoomed = $derived(durationOf(this.range) < durationOf(this.whole));
  readonly showsOpening = $derived(this.#chosen === 'opening');

  constructor(private readonly session: RunSession) {}

  get #pacedWidth(): number | null {
    const { running, pacing } = this.session;
    return running && pacing.pace
      ? pacing.pace * PACED_VIEW_SECONDS * NANOSECONDS_PER_SECOND
      : null;
  }

  reset(): void {
    this.measured = this.hovered = this.pinnedPid = null;
    this.showOpening();
  }

  showOpening(): void {
    this.#chosen = 'opening';
    this.follows = true;
  }

  show(range: TimeRange): void {
    const confined = this.#confine(range);
    this.#chosen = durationOf(confined) < durationOf(this.whole) ? confined : 'whole';
    this.follows = false;
  }

  showAll(): void {
    this.show(this.whole);
  }

  /** Shows a range with a little room on each side. */
  frame({ start, end }: TimeRange): void {
    const margin = Math.max(SHORTEST_VIEW, end - start) / 10;
    this.show({ start: start - margin, end: end + margin });
  }

  /** A factor above 1 zooms in. The time `about` stays where it is. */
  zoom(factor: number, about: GuestTime = (this.range.start + this.range.end) / 2): void {
    const { start, end } = this.range;
    const following = this.follows;
    const shrink = Math.max(1 / factor, SHORTEST_VIEW / (end - start));
    this.show({ start: about - (about - start) * shrink, end: about + (end - about) * shrink });
    this.follows = following && this.#chosen !== 'whole';
  }

  /** Moves later by a share of the view's width. */
  pan(share: number): void {
    const { start, end } = this.range;
    this.show({ start: start + (end - start) * share, end: end + (end - start) * share });
  }

  centre(time: GuestTime, width = durationOf(this.range)): void {
    this.show({ start: time - width / 2, end: time + width / 2 });
  }

  panTo(time: GuestTime): void {
    if (time < this.range.start || time > this.range.end) this.centre(time);
  }

  /** Centres a moment so that its slice and those around it show, unless the view is closer. */
  closeIn(trace: Trace, time: GuestTime, cpu: number): void {
    const meanSlice = (durationOf(activeRange([trace])) * trace.cpus.length) / trace.sliceCount;
    const slice = trace.cpus[cpu] && sliceAt(trace, trace.cpus[cpu], time);
    const width = SLICES_IN_CLOSE_UP * Math.min(meanSlice, slice ? durationOf(slice) : Infinity);
    this.centre(time, Math.min(durationOf(this.range), width));
  }

  toggleFollow(): void {
    if (this.follows) this.show(this.range);
    else this.follows = true;
  }

  toggleMark(kind: MarkKind): void {
    this.marks = MARK_KINDS.filter((other) => this.marks.includes(other) !== (other === kind));
  }

  togglePin(pid: number): void {
    this.pinnedPid = this.pinnedPid === pid ? null : pid;
  }

  measure(one: GuestTime, other: GuestTime): void {
    this.measured = { start: Math.min(one, other), end: Math.max(one, other) };
  }

  #confine(range: TimeRange): TimeRange {
    const { whole } = this;
    const width = Math.max(SHORTEST_VIEW, durationOf(range));
    if (width >= durationOf(whole)) return whole;
    const end = whole.end + OVERSHOOT * Math.min(width, durationOf(whole) - width);
    const start = Math.max(whole.start, Math.min(end - width, range.start));
    return { start, end: start + width };
  }
}
