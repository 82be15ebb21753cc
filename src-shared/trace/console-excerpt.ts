import type { ConsoleLog } from './console-log';
import { NO_PID } from './events';
import { showsTurns } from './rounds';
import type { Trace } from './trace';

/** The lines from `first` up to, but not including, `limit`. */
export interface LineRange {
  first: number;
  limit: number;
}

const TURN_LINES = 20;
/** With a panic report to show as well. */
const FEWER_TURN_LINES = 14;
const ENDING_LINES = 12;
/** A panic report takes about 25, and the rest lead up to it. */
const LONG_ENDING_LINES = 30;
const LINES_SEARCHED = 5000;
/** With fewer changes of speaker, a stretch of lines shows no turns. */
const LEAST_CHANGES = 4;

/** What a reader needs of a console: a stretch in which threads take turns, and how it ends. */
export function consoleExcerpt(trace: Trace): LineRange[] {
  const log = trace.console;
  const panicked = trace.panics.some(({ expected }) => !expected);
  const ending = (lines: number): LineRange => ({
    first: Math.max(0, log.length - lines),
    limit: log.length,
  });
  const end = ending(panicked ? LONG_ENDING_LINES : ENDING_LINES);
  const turns =
    showsTurns(trace) && bestTurns(trace, panicked ? FEWER_TURN_LINES : TURN_LINES, end.first);
  if (!turns) return [ending(LONG_ENDING_LINES)];
  return turns.limit === end.first ? [{ ...end, first: turns.first }] : [turns, end];
}

/** The first stretch before line `limit` in which the most threads speak, and speak again. */
function bestTurns(trace: Trace, lines: number, limit: number): LineRange | null {
  const takesTurns = (pid: number): boolean => !!trace.thread(pid)?.marks.preempt;
  let [best, bestScore] = [null as LineRange | null, 0];
  for (let first = 0; first + lines <= Math.min(limit, LINES_SEARCHED); first++) {
    const range = { first, limit: first + lines };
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
