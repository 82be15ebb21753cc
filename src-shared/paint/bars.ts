import { sum } from 'd3-array';
import type { CpuLane, LaneKind } from '../trace/lane';
import { rowOrder } from '../trace/opening';
import type { RunRecord, Trace } from '../trace/trace';
import { BlockPainter, SMALLEST_LABEL } from './blocks';
import { DashPainter } from './dashes';
import { gapOf, paintGap } from './gaps';
import { barOf, type Row } from './layout';
import { cpuColour, pidColour } from './palette';
import { shade, type Pen, type Strip } from './pen';
import { textWidth } from './text';
import type { TimeScale } from './time-scale';
import { paintUserMode } from './user-mode';

const SLICE_ENDS = ['preempt', 'yield', 'sleep', 'exit'] as const;
/** A thread's blocks need no label, so they can be this narrow. */
const NARROWEST_THREAD_BLOCK = 2;

/**
 * Whether the slices in view are, on average, too narrow to be blocks. It is decided once for all
 * lanes of a run, so that the style never changes along a lane.
 */
function isCrowded(trace: Trace, kind: LaneKind, scale: TimeScale): boolean {
  const label = textWidth(`${trace.threadsInPidOrder.at(-1)?.pid}`, SMALLEST_LABEL) + 1;
  const needed = kind === 'cpu' ? label : NARROWEST_THREAD_BLOCK;
  // A run that has only just begun is not yet crowded by its first few short slices.
  const room = Math.max(scale.width / 4, scale.x(trace.time) - scale.left);
  return trace.cpus.some(
    (lane) => needed * sum(SLICE_ENDS, (mark) => lane.countMarks(mark, scale.range)) > room,
  );
}

/** A thread's lane already names the thread, so its colours are free to show migration. */
export function coloursByCpu(trace: Trace, kind: LaneKind): boolean {
  return kind === 'thread' && trace.cpus.length > 1;
}

/**
 * Where each state's dashes lie in a crowded lane. Where room runs out, heights are used again.
 * Null if the view is not crowded.
 */
export function dashHeights(
  record: RunRecord,
  kind: LaneKind,
  scale: TimeScale,
): ((bar: Strip, state: number) => Strip) | null {
  const { trace } = record;
  if (!isCrowded(trace, kind, scale)) return null;
  const ranks = kind === 'cpu' ? new Int32Array(trace.threads.length) : null;
  if (ranks) rowOrder(record).forEach((thread, rank) => (ranks[thread.index] = rank));
  const states = ranks?.length ?? trace.cpus.length;
  // Dashes that are told apart in time may overlap in height. Those that merge into lines may not.
  const merge = isCrowded(trace, 'thread', scale);
  return (bar, state) => {
    const levels = Math.min(states, Math.floor(bar.height));
    const height = Math.max(bar.height / levels, merge ? 1 : bar.height / 3);
    const level = (ranks?.[state] ?? state) % levels;
    return { y: bar.y + ((bar.height - height) * level) / Math.max(1, levels - 1), height };
  };
}

/** Paints the slices of one run's rows, and the gaps between them. */
export function paintBars(pen: Pen, record: RunRecord, rows: Row[]): void {
  if (rows.length === 0) return;
  const { trace } = record;
  const { kind } = rows[0].lane;
  const heightOf = dashHeights(record, kind, pen.scale);
  for (const row of rows) {
    const { lane } = row;
    const bar = barOf(row);
    const fillOf = (state: number): string => {
      const pid = lane.kind === 'cpu' ? trace.threads[state].pid : lane.pid;
      return shade(pen, pid, coloursByCpu(trace, kind) ? cpuColour(state) : pidColour(pid));
    };
    if (lane.kind === 'cpu') paintBackground(pen, bar, trace, lane);
    if (!heightOf) {
      new BlockPainter(pen, bar, trace, lane, fillOf).paint();
      paintUserMode(pen, bar, lane);
      continue;
    }
    new DashPainter(pen).paint(
      lane.track,
      (state) => ({ ...heightOf(bar, state), fill: fillOf(state) }),
      (state, left, right) => {
        const gap = gapOf(lane, state);
        if (gap && gap !== 'idle' && right - left >= 2) paintGap(pen, bar, gap, left, right);
      },
    );
    if (lane.kind === 'cpu') paintHalt(pen, bar, trace, lane);
  }
}

function paintBackground(pen: Pen, bar: Strip, trace: Trace, lane: CpuLane): void {
  const { scale } = pen;
  if (lane.track.length === 0) return;
  const left = scale.x(lane.track.starts.at(0));
  const right = scale.x(lane.haltedAt ?? trace.time);
  if (right > left) paintGap(pen, bar, 'idle', left, right);
  paintHalt(pen, bar, trace, lane);
}

/** The slice in which a CPU panicked never ends, so this covers the rest of it. */
function paintHalt(pen: Pen, bar: Strip, trace: Trace, { haltedAt }: CpuLane): void {
  const [left, right] = [pen.scale.x(haltedAt ?? Infinity), pen.scale.x(trace.time)];
  if (right - left < 1) return;
  pen.surface.rect(left, bar.y, right - left, bar.height, pen.theme.background);
  paintGap(pen, bar, 'halted', left, right);
}
