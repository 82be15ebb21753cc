import type { GuestTime } from '../../../src-shared/trace/events';
import type { Wait } from '../../machine/wait';
import type { TrackerEvents } from '../tracking/hooks';
import type { Tracker } from '../tracking/tracker';

/** Longer than a disk takes, and than a kernel takes between two ticks at most rates. */
const SHORTEST_QUIET = 250e6;
/** A thread that sleeps for some time is woken at ticks, so each CPU must have had this many. */
const QUIET_TICKS = 2;
/** Where no ticks come, or a program polls for input with a time limit of its own. */
const LONG_QUIET = 5e9;

interface State {
  /** When a thread last ran, or anything was printed or typed. */
  activeAt: GuestTime;
  ticksThen: number;
  consoleBytes: number;
  dispatches: number;
}

/** Measures for how long a kernel has done nothing but wait. */
export class Idleness implements Partial<TrackerEvents> {
  state: State = { activeAt: 0, ticksThen: 0, consoleBytes: 0, dispatches: 0 };

  constructor(private readonly tracker: Tracker) {}

  dispatching(): void {
    this.state.dispatches++;
    this.progressed();
  }

  progressed(): void {
    this.state.activeAt = this.tracker.machine.time;
    this.state.ticksThen = this.tracker.state.roundRobin.ticks;
  }

  /** Call at a check. Returns how long the kernel has been quiet, or 0 if that is too short to tell. */
  measure(waits: Wait[]): GuestTime {
    const { machine, state } = this.tracker;
    const polls = (id: number): boolean => machine.pollingForInput && waits[id].kind === 'loop';
    const isComputing = state.cpus.some(({ thread }, id) => thread && !polls(id));
    if (isComputing || state.consoleBytes !== this.state.consoleBytes) this.progressed();
    this.state.consoleBytes = state.consoleBytes;

    const quiet = machine.time - this.state.activeAt;
    const ticks = state.roundRobin.ticks - this.state.ticksThen;
    const hasTicked = state.threadsSeen > 0 && ticks >= QUIET_TICKS * state.cpus.length;
    return quiet >= (hasTicked ? SHORTEST_QUIET : LONG_QUIET) ? quiet : 0;
  }
}
