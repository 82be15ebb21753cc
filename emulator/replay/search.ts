import type { GuestTime } from '../../src-shared/trace/events';
import type { Rewinder } from './rewinder';

/** Longer than a CPU waits for its turn, so that one instruction back is seldom further. */
export const FIRST_LOOK_BACK = 50e3;
export const LOOK_BACK_GROWTH = 4;
/** Of one stretch's events, a search backwards keeps this many of the latest. */
const KEPT_EVENTS = 16;

/** Hooks on a machine. */
export interface Listening {
  stop(): void;
  /** Called between runs, as after `machine.pause()`. */
  paused?(): void;
}

export function joinListening(...stops: (() => void)[]): Listening {
  return { stop: () => stops.forEach((stop) => stop()) };
}

/** Runs to `end`, or until `isDone` after a pause, and then ends the listening. */
export function listenUntil(
  rewinder: Rewinder,
  end: GuestTime,
  listening: Listening,
  isDone = (): boolean => false,
): void {
  try {
    for (let arrived = false; !arrived && !isDone();) {
      arrived = rewinder.proceed(end) === 'arrived';
      rewinder.run.takeBatch();
      listening.paused?.();
    }
  } finally {
    listening.stop();
  }
}

type Listen<Event> = (report: (event: Event) => void) => Listening;

/** What `listen` reports before `end`, latest first. */
export function* eventsBefore<Event>(
  rewinder: Rewinder,
  end: GuestTime,
  listen: Listen<Event>,
): Generator<Event, undefined> {
  for (const { events } of stretchesBefore(rewinder, end, listen)) yield* events;
}

/** Replays ever longer stretches of the past, from the latest, and gives the events of each. */
export function* stretchesBefore<Event>(
  rewinder: Rewinder,
  end: GuestTime,
  listen: Listen<Event>,
): Generator<{ from: GuestTime; events: Event[] }, undefined> {
  for (let span = FIRST_LOOK_BACK; end > 0; span *= LOOK_BACK_GROWTH) {
    const from = rewinder.stepBack(end, span);
    rewinder.mark();
    const events: Event[] = [];
    const report = (event: Event): unknown => events.push(event) > KEPT_EVENTS && events.shift();
    listenUntil(rewinder, end, listen(report));
    yield { from, events: events.reverse() };
    end = from;
  }
}
