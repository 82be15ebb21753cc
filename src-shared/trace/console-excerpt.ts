import type { ConsoleLog } from './console-log';
import { NO_PID } from './events';
import { showsTurns } from './rounds';
import type { Trace } from './trace';

/** The lines from `first` up to, but not including, `limit`. */
export interface LineRange {
  first: number;
  limit: number;
}

const TURN_LINES = 16;
const ENDING_LINES = 12;
/** A panic report with its registers takes about 25. */
const LONG_ENDING_LINES = 30;
const LINES_BEFORE_PANIC = 6;
const LINES_SEARCHED = 5000;
/** With fewer changes of speaker, a stretch of lines shows no turns. */
const LEAST_CHANGES = 4;

/** What a reader needs of a console: a stretch in which threads take turns, and how it ends. */
export function consoleExcerpt(trace: Trace): LineRange[] {
  const log = trace.console;
  const ending = (lines: number): LineRange => ({
    first: Math.max(0, log.length - lines),
    limit: log.length,
  });
  const end = ending(Math.min(LONG_ENDING_LINES, Math.max(ENDING_LINES, panicLines(trace))));
  const turns = showsTurns(trace) && bestTurns(trace, end.first);
  if (!turns) return [ending(LONG_ENDING_LINES)];
  return turns.limit === end.first ? [{ ...end, first: turns.first }] : [turns, end];
}

/** How many lines the first unexpected panic needs, from a little before the slice that it was in. */
function panicLines({ panics, cpus, console: log }: Trace): number {
  const panic = panics.find(({ expected }) => !expected);
  if (!panic) return 0;
  const { track } = cpus[panic.cpu];
  const start = track.starts.at(track.indexAt(panic.time)) ?? 0;
  return log.length - log.times.countBelow(start) + LINES_BEFORE_PANIC;
}

/** The first stretch before line `limit` in which the most threads speak, and speak again. */
function bestTurns(trace: Trace, limit: number): LineRange | null {
  const takesTurns = (pid: number): boolean => !!trace.thread(pid)?.marks.preempt;
  let [best, bestScore] = [null as LineRange | null, 0];
  for (let first = 0; first + TURN_LINES <= Math.min(limit, LINES_SEARCHED); first++) {
    const range = { first, limit: first + TURN_LINES };
    const speakers = speakersIn(trace.console, range);
    if (!speakers.every(takesTurns) || speakers.length <= LEAST_CHANGES) continue;
    const score = speakers.length + new Set(speakers).size;
    if (score > bestScore) [best, bestScore] = [range, score];
  }
  return best;
}

/** The pids of the lines, without repeats in a row and without the scheduler. */
function speakersIn(log: ConsoleLog, { first, limit }: LineRange): number[] {
  const speakers: number[] = [];
  for (let line = first; line < limit; line++) {
    const pid = log.pids.at(line);
    if (pid !== NO_PID && pid !== speakers.at(-1)) speakers.push(pid);
  }
  return speakers;
}
