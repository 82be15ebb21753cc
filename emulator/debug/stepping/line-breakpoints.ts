import { InputError } from '../../../src-shared/input-error';
import { message, type Message } from '../../../src-shared/messages/message';
import {
  type Breakpoint,
  type BreakpointHits,
  MAX_HITS,
} from '../../../src-shared/trace/debugging';
import type { GuestTime } from '../../../src-shared/trace/events';
import type { Hart } from '../../cpu/hart';
import { eventsBefore, joinListening, type Listening, listenUntil } from '../../replay/search';
import { type LineLocation, locateLine } from '../code/line-locations';
import { sourceIndexOf } from '../code/source-index';
import type { Debuggee } from '../debuggee';
import { problemOf } from '../values/format';
import type { Expression } from '../values/parse';
import { CodeBreakpoints } from './code-breakpoints';
import type { Landing } from './step-forward';

/** A breakpoint in a waiting loop is reached without end, and keeps the wait from being skipped. */
const MAX_VISITS = 1_000_000;

/** A breakpoint on a source line, with its condition. */
class LineBreakpoint {
  readonly locations: LineLocation[];
  problem: Message | null = null;
  /** How often it was reached, whether its condition held or not. */
  visits = 0;
  private readonly conditions = new Map<LineLocation, Expression>();

  constructor(
    private readonly debuggee: Debuggee,
    private readonly breakpoint: Breakpoint,
  ) {
    const { kernel, programs } = debuggee.images;
    this.locations = locateLine([kernel, ...programs], breakpoint.file, breakpoint.line);
    if (this.locations.length === 0) this.problem = message('debugging.lineHasNoCode');
  }

  /** `onHit` returns whether to stop the run. */
  listen(
    onHit: (hart: Hart, location: LineLocation) => boolean,
    onTooMany: () => void,
  ): () => void {
    const breakpoints = new CodeBreakpoints(this.debuggee);
    for (const location of this.locations) {
      breakpoints.add(location, (hart) => {
        if (++this.visits <= MAX_VISITS) return this.holds(hart, location) && onHit(hart, location);
        breakpoints.clear();
        this.problem = message('debugging.reachedTooOften', { most: MAX_VISITS });
        onTooMany();
        return false;
      });
    }
    return () => breakpoints.clear();
  }

  /** A condition that cannot be tested holds, so that the user gets to see why. */
  private holds(hart: Hart, location: LineLocation): boolean {
    const { condition } = this.breakpoint;
    if (!condition?.trim()) return true;
    try {
      const scope = this.debuggee.scopeOn(hart, location.depth);
      if (!this.conditions.has(location)) this.conditions.set(location, scope.parse(condition));
      return scope.evaluator.holds(this.conditions.get(location)!);
    } catch (error) {
      this.problem ??= message('debugging.conditionFailed', { why: problemOf(error) });
      return true;
    }
  }
}

/** Replays the whole run once, for all of the breakpoints together. */
export function findHits(debuggee: Debuggee, requested: Breakpoint[]): BreakpointHits[] {
  const breakpoints = requested.map((breakpoint) => new LineBreakpoint(debuggee, breakpoint));
  const results = breakpoints.map(({ locations }): BreakpointHits => {
    const lines = locations.map(({ line }) => line);
    return {
      line: lines.length > 0 ? Math.min(...lines) : null,
      problem: null,
      hits: [],
      total: 0,
    };
  });
  if (results.some(({ line }) => line !== null)) {
    debuggee.goTo(0);
    const stops = breakpoints.map((breakpoint, index) => {
      const result = results[index];
      let stride = 1;
      const note = (hart: Hart, { image, address, depth }: LineLocation): boolean => {
        if (result.total % stride === 0 && result.hits.length === MAX_HITS) {
          result.hits = result.hits.filter((_, at) => at % 2 === 0);
          stride *= 2;
        }
        if (result.total++ % stride !== 0) return false;
        const frame = sourceIndexOf(image).callsAt(address).length - 1 - depth;
        result.hits.push({ ...debuggee.hitOn(hart), frame });
        return false;
      };
      return breakpoint.listen(note, () => {});
    });
    listenUntil(debuggee.rewinder, debuggee.end, joinListening(...stops));
  }
  return results.map((result, index) => ({ ...result, problem: breakpoints[index].problem }));
}

/** Goes to the nearest hit after or before the present. Null if there is none. */
export function runToBreakpoint(
  debuggee: Debuggee,
  requested: Breakpoint[],
  direction: 1 | -1,
): Landing | null {
  const { machine, rewinder } = debuggee;
  const start = machine.time;
  const breakpoints = requested.map((breakpoint) => new LineBreakpoint(debuggee, breakpoint));
  type Found = Landing & { time: GuestTime };
  const listen = (onHit: (found: Found) => boolean): Listening =>
    joinListening(
      ...breakpoints.map((breakpoint) =>
        breakpoint.listen(
          (hart, { depth }) => onHit({ hart, depth, time: machine.time }),
          () => machine.pause(),
        ),
      ),
    );
  const checkVisits = (): void => {
    const tooMany = breakpoints.find(({ visits }) => visits > MAX_VISITS);
    if (tooMany) throw new InputError(tooMany.problem!);
  };
  if (direction > 0) {
    let found: Found | null = null;
    const listening = listen((hit) => hit.time > start && !!(found = hit));
    listenUntil(
      rewinder,
      debuggee.end,
      { ...listening, paused: checkVisits },
      () => found !== null,
    );
    return found;
  }
  const [found] = eventsBefore<Found>(rewinder, start, (report) => ({
    ...listen((hit) => (report(hit), false)),
    paused: checkVisits,
  }));
  if (found) debuggee.goTo(found.time);
  return found ?? null;
}
