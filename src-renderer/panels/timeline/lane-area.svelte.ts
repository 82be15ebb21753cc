import type { ShownRun } from '../../../src-shared/paint/captions';
import { AXIS_HEIGHT, layOut, rowAt, rowOf, type Row } from '../../../src-shared/paint/layout';
import { textWidth } from '../../../src-shared/paint/text';
import { TimeScale } from '../../../src-shared/paint/time-scale';
import { hitsByLane } from '../../../src-shared/trace/annotations';
import type { GuestTime } from '../../../src-shared/trace/events';
import { neighbourSlice, placeOn, sliceAt, snap } from '../../../src-shared/trace/slices';
import { formatTime } from '../../../src-shared/trace/time';
import { language } from '../../state/language.svelte';
import type { Presenter } from '../../state/presentation.svelte';
import type { Run, RunSession } from '../../state/run-session.svelte';
import { targetAt, valueTargetAt } from './pointer-target';

const SNAP_PIXELS = 7;
/** The cursor's label on the axis, as Overlay.svelte draws it, and the space around its text. */
const LABEL = { size: 11, margin: 12 };

/** Where the lanes are on the screen, and what pointing and stepping among them does. */
export class LaneArea {
  width = $state(0);
  height = $state(0);
  scroll = $state(0);
  /** From the area's top left corner. */
  pointer = $state.raw<{ x: number; y: number } | null>(null);
  dragging = $state(false);

  /** The runs as the student may see them, from the top down. */
  readonly presented = $derived.by(() =>
    this.session.stacked.map((run): Run & ShownRun => {
      const { run: safe, outcome, findings } = this.presenter.of(run);
      return { ...safe, outcome, findingTones: findings.map(({ tone }) => tone) };
    }),
  );

  /** The same, with what the debugger adds to them. */
  readonly runs = $derived.by(() => {
    const { hits, lanes } = this.session.viewport.annotations;
    return this.presented.map((run): Run & ShownRun => ({
      ...run,
      hits: hits?.runId === run.id ? hitsByLane(run.trace, hits.list) : undefined,
      values: lanes.filter(({ runId }) => runId === run.id),
    }));
  });

  readonly kind = $derived.by(() => (this.compact ? 'cpu' : this.session.viewport.lanes));

  readonly layout = $derived.by(() => {
    const { runs, kind, scroll, compact } = this;
    const box = { x: 0, y: 0, width: this.width, height: this.height };
    return layOut(runs, kind, box, { scroll, compact });
  });

  readonly plot = $derived.by(() => {
    const { range, marks } = this.session.viewport;
    return { layout: this.layout, range, marks, words: language.words };
  });

  readonly scale = $derived(TimeScale.of(this.plot));

  readonly target = $derived(
    this.pointer && !this.dragging ? targetAt(this.plot, this.pointer.x, this.pointer.y) : null,
  );

  readonly valueTarget = $derived(
    this.pointer && !this.dragging
      ? valueTargetAt(this.plot, this.pointer.x, this.pointer.y)
      : null,
  );

  /** The row that the cursor is on, and the slice under it. */
  readonly selection = $derived.by(() => {
    const { cursor, focused } = this.session;
    const band = this.layout.bands.find(({ record }) => record.trace === focused?.trace);
    const row = cursor && band && rowOf(band, cursor);
    if (!row) return null;
    return { row, time: cursor.time, slice: sliceAt(row.record.trace, row.lane, cursor.time) };
  });

  readonly cursorLabel = $derived.by(() => {
    const { scale } = this;
    const time = this.session.cursor?.time;
    if (time === undefined || !scale.shows(time)) return null;
    const text = formatTime(time, Math.min(1e3, scale.timePerPixel));
    const half = textWidth(text, LABEL.size) / 2 + LABEL.margin;
    const leftmost = scale.left + half - 2 * LABEL.margin;
    const x = Math.min(Math.max(scale.x(time), leftmost), this.width - half);
    return { text, x, left: x - half, right: x + half };
  });

  constructor(
    readonly session: RunSession,
    private readonly presenter: Presenter,
    private readonly isCompact: () => boolean,
  ) {}

  get compact(): boolean {
    return this.isCompact();
  }

  /** What zooming holds still: the pointer, or else the cursor if it is in view. */
  get anchor(): GuestTime | undefined {
    if (this.pointer) return this.timeAt(this.pointer.x);
    const time = this.session.cursor?.time;
    return time !== undefined && this.scale.shows(time) ? time : undefined;
  }

  /** The session's own run, of which the painter has a copy. */
  runOf({ trace }: ShownRun): Run {
    return this.session.stacked.find((run) => run.trace === trace)!;
  }

  timeAt(x: number): GuestTime {
    return this.scale.time(Math.max(this.scale.left, Math.min(this.scale.right, x)));
  }

  /** Snaps to an edge of the lane at `y`, or of any lane where `y` is on none. */
  snappedTime(x: number, y: number): GuestTime {
    const row = rowAt(this.layout, y);
    const lanes = row ? [row.lane] : this.session.stacked.flatMap(({ trace }) => trace.cpus);
    return snap(lanes, this.timeAt(x), SNAP_PIXELS * this.scale.timePerPixel);
  }

  select({ record, lane }: Row, time: GuestTime): void {
    const moment = Math.min(time, record.trace.time);
    this.session.point(this.runOf(record), moment, placeOn(record.trace, lane, moment));
  }

  /** With nothing selected, starts from the edge of the view. */
  selectNeighbour(direction: 1 | -1): void {
    const row = this.selection?.row ?? this.layout.bands.at(-1)?.rows[0];
    if (!row) return;
    const { trace } = row.record;
    const edge = direction > 0 ? this.scale.range.start : this.scale.range.end;
    const slice =
      (this.selection ? null : sliceAt(trace, row.lane, edge)) ??
      neighbourSlice(trace, row.lane, this.selection?.time ?? edge, direction);
    if (slice) this.select(row, (slice.start + slice.end) / 2);
  }

  selectLane(direction: 1 | -1): void {
    if (!this.selection) return this.selectNeighbour(1);
    const rows = this.layout.bands.flatMap((band) => band.rows);
    const row = rows[rows.indexOf(this.selection.row) + direction];
    if (row) this.select(row, this.selection.time);
  }

  /** How far the lanes must scroll for all of `row` to show. */
  scrollNeededFor({ y, height }: Row): number {
    return Math.min(0, y - AXIS_HEIGHT) + Math.max(0, y + height - this.height);
  }
}
