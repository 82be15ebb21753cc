import { message } from '../../src-shared/messages/message';
import type { GuestTime } from '../../src-shared/trace/events';
import type { ObservedRun } from './observed-run';
import type { Ending } from './tracking/state';

const ENTER = [0x0a];
/** A thread that reads the console is woken at once, or at the next tick. */
const REACTION_TIME = 300e6;
/** A thread may sleep until some distant time, without being woken at ticks. */
const LONGEST_SLEEP = 60e9;

/**
 * Decides, once no more input can come, whether the kernel only waits for some. A kernel whose
 * threads all sleep may as well be hung, so this presses Enter, sees who wakes, and rewinds.
 */
export class SessionEnd {
  private nextTrial: GuestTime = 0;

  /** Call after each stretch of the run. */
  find(run: ObservedRun): Ending | null {
    const { quiet } = run.ending.state;
    if (run.hasEnded || quiet === 0 || run.time !== run.ending.state.lastCheck) return null;
    if (!run.ending.awaitsInput) return null;
    const idle: Ending = { outcome: 'idle', reason: message('endings.idle') };
    // A thread that has a CPU, and yet counts as quiet, polls the console.
    const { threadsSeen, cpus } = run.tracker.state;
    if (threadsSeen === 0 || cpus.some(({ thread }) => thread)) return idle;

    if (run.time < this.nextTrial && quiet < LONGEST_SLEEP) return null;
    this.nextTrial = run.time + quiet;
    if (wakesOnEnter(run)) return idle;
    if (quiet < LONGEST_SLEEP) return null;
    return { outcome: 'hang', reason: message('endings.deafToInput', { duration: quiet }) };
  }
}

/** No thread runs or wants to, and one of them waits for the console. */
export function isAtPrompt(run: ObservedRun): boolean {
  const { threadsSeen, roundRobin } = run.tracker.state;
  return (
    threadsSeen > 0 && roundRobin.waiting.size === 0 && run.ending.awaitsInput && wakesOnEnter(run)
  );
}

function wakesOnEnter(run: ObservedRun): boolean {
  const { tracker, machine } = run;
  const { events, console } = tracker;
  const dispatches = (): number => run.ending.idleness.state.dispatches;
  const trial = (input: number[]): boolean => {
    const before = dispatches();
    const until = run.time + REACTION_TIME;
    [tracker.events, tracker.console] = [[], []];
    machine.receive(input);
    while (dispatches() === before && run.proceed(until) !== 'arrived');
    const hasWoken = dispatches() > before;
    run.returnTo(mark);
    return hasWoken;
  };
  const mark = run.mark();
  // A thread that would have woken anyway was not waiting for input.
  const wakes = trial(ENTER) && !trial([]);
  [tracker.events, tracker.console] = [events, console];
  return wakes;
}
