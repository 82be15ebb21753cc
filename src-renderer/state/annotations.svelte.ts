import type { BreakpointHit, ValueHistory } from '../../src-shared/trace/annotations';

export interface ValueLane extends ValueHistory {
  runId: number;
}

/**
 * What the debugger adds to the timeline: breakpoint hits, and values over time. Each belongs to
 * one run, and is drawn only while that run is on show.
 */
export class Annotations {
  hits = $state.raw<{ runId: number; list: BreakpointHit[] } | null>(null);
  lanes = $state.raw<ValueLane[]>([]);

  /** Replaces all hits. They may come in any order. */
  markHits(runId: number, list: BreakpointHit[]): void {
    this.hits = { runId, list };
  }

  /** Adds a lane, or replaces the one that has the same id. */
  showLane(lane: ValueLane): void {
    const index = this.lanes.findIndex(({ id }) => id === lane.id);
    this.lanes = index < 0 ? [...this.lanes, lane] : this.lanes.with(index, lane);
  }

  hasLane(id: string): boolean {
    return this.lanes.some((lane) => lane.id === id);
  }

  /** The timeline calls this too, from the lane's close button. */
  removeLane(id: string): void {
    this.lanes = this.lanes.filter((lane) => lane.id !== id);
  }
}
