import { Column } from './column';
import type { GuestTime } from './events';
import type { Lane } from './lane';
import type { Trace } from './trace';

export interface BreakpointHit {
  time: GuestTime;
  cpu: number;
  /** Where the breakpoint is, such as `trap.c:47`. */
  label: string;
}

/** The hits on one lane, in order of time. */
export interface LaneHits {
  times: Column;
  list: BreakpointHit[];
}

/** Each hit goes on its CPU's lane, and on the lane of the thread that the CPU ran. */
export function hitsByLane(trace: Trace, hits: BreakpointHit[]): Map<Lane, LaneHits> {
  const byLane = new Map<Lane, LaneHits>();
  for (const hit of hits.toSorted((a, b) => a.time - b.time)) {
    for (const lane of [trace.cpus[hit.cpu], trace.thread(trace.pidAt(hit.cpu, hit.time))]) {
      if (!lane) continue;
      if (!byLane.has(lane)) byLane.set(lane, { times: new Column(Float64Array), list: [] });
      byLane.get(lane)!.times.push(hit.time);
      byLane.get(lane)!.list.push(hit);
    }
  }
  return byLane;
}

/** A value, which holds from `time` until the next change. */
export interface ValueChange {
  time: GuestTime;
  /** The CPU that wrote it. */
  cpu: number;
  /** As it is shown, such as `S` or `RUNNABLE`. */
  text: string;
  /** Sets the height of the line. */
  level: number;
}

/** The value of a variable or a CSR over a run. */
export interface ValueHistory {
  id: string;
  /** Such as `sstatus.SPP · CPU 0`. */
  label: string;
  /** In order of time. */
  changes: ValueChange[];
  /** Where the search stopped, if it did not reach the end of the run. */
  knownUntil?: GuestTime;
}
