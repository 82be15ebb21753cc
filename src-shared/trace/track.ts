import { Column, type CellType } from './column';
import type { GuestTime } from './events';
import type { TimeRange } from './time';

export const SPANS_PER_LEAF = 64;
const BRANCHING = 2;

/** Time spent in each state. */
export type Totals = Map<number, number>;

/** Stands for a stretch of spans: its states in ascending order, and the time spent in each. */
export interface SpanTotals extends TimeRange {
  states: number[];
  times: number[];
}

export interface TrackVisitor {
  /** Whether totals may stand for this stretch of `spans` spans, the longest of which lasts `longest`. */
  accepts(start: GuestTime, end: GuestTime, longest: number, spans: number): boolean;
  totals(totals: SpanTotals): void;
  span(state: number, start: GuestTime, end: GuestTime): void;
}

/** One level of a track's tree of totals. Node n owns the entries up to `entryEnds[n]`. */
class TreeLevel {
  readonly longest = new Column(Float64Array);
  private readonly entryEnds = new Column(Int32Array);
  private readonly states = new Column(Int32Array);
  private readonly times = new Column(Float64Array);

  constructor(readonly spansPerNode: number) {}

  get nodes(): number {
    return this.longest.length;
  }

  push(totals: Totals, longest: number): void {
    const { states, times } = inOrder(totals);
    for (const state of states) this.states.push(state);
    for (const time of times) this.times.push(time);
    this.entryEnds.push(this.states.length);
    this.longest.push(longest);
  }

  totalsOf(node: number, start: GuestTime, end: GuestTime): SpanTotals {
    const totals: SpanTotals = { start, end, states: [], times: [] };
    const first = node === 0 ? 0 : this.entryEnds.at(node - 1);
    for (let entry = first; entry < this.entryEnds.at(node); entry++) {
      totals.states.push(this.states.at(entry));
      totals.times.push(this.times.at(entry));
    }
    return totals;
  }
}

/**
 * The state of one thing over time, as spans that each last until the next begins. Finished spans
 * are summed into a tree, so that drawing or totalling costs little however many there are.
 */
export class Track {
  readonly starts = new Column(Float64Array);
  readonly states: Column;
  private readonly levels: TreeLevel[] = [];

  /** The last span is open, and lasts until `clock.time`. */
  constructor(
    private readonly clock: { readonly time: GuestTime },
    stateType: CellType,
  ) {
    this.states = new Column(stateType);
  }

  get length(): number {
    return this.starts.length;
  }

  get state(): number | null {
    return this.length > 0 ? this.states.at(this.length - 1) : null;
  }

  /** The span that holds `time`, or -1 before the first. */
  indexAt(time: GuestTime): number {
    return this.starts.countThrough(time) - 1;
  }

  stateAt(time: GuestTime): number | null {
    const index = this.indexAt(time);
    return index < 0 ? null : this.states.at(index);
  }

  endOf(index: number): GuestTime {
    return index + 1 < this.length ? this.starts.at(index + 1) : this.clock.time;
  }

  enter(time: GuestTime, state: number): void {
    this.starts.push(time);
    this.states.push(state);
    const finished = this.length - 1;
    let size = SPANS_PER_LEAF;
    for (let depth = 0; finished > 0 && finished % size === 0; depth++, size *= BRANCHING) {
      const first = finished - size;
      const totals = this.totalsOf(first, finished);
      (this.levels[depth] ??= new TreeLevel(size)).push(totals, this.longestOf(first, finished));
    }
  }

  /** Goes in order through all that overlaps `range`, by the largest totals that the visitor accepts. */
  visit(range: TimeRange, visitor: TrackVisitor): void {
    const first = Math.max(0, this.indexAt(range.start));
    this.visitSpans(first, this.starts.countBelow(range.end), visitor);
  }

  totals(range: TimeRange): Totals {
    const totals: Totals = new Map();
    this.visit(range, adder(totals, range));
    return totals;
  }

  private visitSpans(first: number, limit: number, visitor: TrackVisitor): void {
    for (let index = first; index < limit;) {
      const afterTotals = Math.max(this.visitNode(index, visitor), this.visitTail(index, visitor));
      if (afterTotals > index) {
        index = afterTotals;
        continue;
      }
      const leafEnd = Math.min(limit, index - (index % SPANS_PER_LEAF) + SPANS_PER_LEAF);
      for (; index < leafEnd; index++) this.visitSpan(index, visitor);
    }
  }

  private visitSpan(index: number, visitor: TrackVisitor): void {
    visitor.span(this.states.at(index), this.starts.at(index), this.endOf(index));
  }

  /** Visits the largest accepted node that holds span `index`; returns the span to go on from. */
  private visitNode(index: number, visitor: TrackVisitor): number {
    let found: { level: TreeLevel; node: number; start: GuestTime; end: GuestTime } | null = null;
    for (const level of this.levels) {
      const node = Math.floor(index / level.spansPerNode);
      if (node >= level.nodes) break;
      const start = this.starts.at(node * level.spansPerNode);
      const end = this.starts.at((node + 1) * level.spansPerNode);
      if (!visitor.accepts(start, end, level.longest.at(node), level.spansPerNode)) break;
      found = { level, node, start, end };
    }
    if (!found) return index;
    visitor.totals(found.level.totalsOf(found.node, found.start, found.end));
    return (found.node + 1) * found.level.spansPerNode;
  }

  /** The finished spans after the last leaf are summed on the spot, to look like those before. */
  private visitTail(index: number, visitor: TrackVisitor): number {
    const open = this.length - 1;
    const first = open - (open % SPANS_PER_LEAF);
    if (first === 0 || index !== first || first === open) return index;
    const range = this.rangeOf(first, open);
    const longest = this.longestOf(first, open);
    if (!visitor.accepts(range.start, range.end, longest, open - first)) return index;
    visitor.totals({ ...range, ...inOrder(this.totalsOf(first, open)) });
    return open;
  }

  private rangeOf(first: number, limit: number): TimeRange {
    return { start: this.starts.at(first), end: this.starts.at(limit) };
  }

  private longestOf(first: number, limit: number): number {
    let longest = 0;
    for (let index = first; index < limit; index++) {
      longest = Math.max(longest, this.endOf(index) - this.starts.at(index));
    }
    return longest;
  }

  /** Adds up a leaf from its spans, and anything larger from the nodes below it. */
  private totalsOf(first: number, limit: number): Totals {
    const totals: Totals = new Map();
    const visitor = adder(totals, this.rangeOf(first, limit));
    if (limit - first > SPANS_PER_LEAF) this.visitSpans(first, limit, visitor);
    else for (let index = first; index < limit; index++) this.visitSpan(index, visitor);
    return totals;
  }
}

function inOrder(totals: Totals): Pick<SpanTotals, 'states' | 'times'> {
  const states = [...totals.keys()].sort((a, b) => a - b);
  return { states, times: states.map((state) => totals.get(state)!) };
}

/** A visitor that adds up exactly the time inside `range`. */
function adder(totals: Totals, range: TimeRange): TrackVisitor {
  const add = (state: number, time: number): void => {
    if (time > 0) totals.set(state, (totals.get(state) ?? 0) + time);
  };
  return {
    accepts: (start, end) => start >= range.start && end <= range.end,
    totals: ({ states, times }) => states.forEach((state, entry) => add(state, times[entry])),
    span: (state, start, end) =>
      add(state, Math.min(end, range.end) - Math.max(start, range.start)),
  };
}
