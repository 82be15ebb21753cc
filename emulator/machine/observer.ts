import type { HartObserver } from '../cpu/board';
import type { Hart } from '../cpu/hart';
import type { AccessSize } from '../cpu/ram';
import type { Notice } from '../devices/device';

export interface WatchedStore {
  physicalAddress: number;
  size: AccessSize;
  before: bigint;
  after: bigint;
}

export interface WatchedLoad {
  physicalAddress: number;
  size: AccessSize;
  value: bigint;
}

/**
 * Observers, like the callbacks of breakpoints and watches, run inside an instruction, at
 * `machine.time`. They may read any memory and their own hart, whose `pc` is still that
 * instruction's. They may not look at other harts, which can lag while their waiting is skipped:
 * call `pause`, and look when `runUntil` has returned.
 */
export interface MachineObserver extends HartObserver {
  printed?(hart: Hart, byte: number): void;
  notice?(hart: Hart, notice: Notice): void;
  /**
   * How many of the next bytes `printed` may hear of late, which is quicker. It then hears of them
   * before any other callback is made, but not at their own time. A newline is never late.
   */
  bytesThatCanWait?(): number;
}

type EventName = Exclude<keyof MachineObserver, 'bytesThatCanWait'>;

const EVENTS = Object.keys({
  trapTaken: true,
  trapReturning: true,
  returnStateWritten: true,
  waiting: true,
  printed: true,
  notice: true,
} satisfies Record<EventName, true>) as EventName[];

type Listener = (hart: Hart, detail: unknown) => void;

/** Any number of observers, behind one that tells each in the order in which they were added. */
export class Observers {
  /** It has no method for an event that nobody listens to. */
  all: MachineObserver = {};
  private readonly entries = new Set<{ observer: MachineObserver }>();

  add(observer: MachineObserver): () => void {
    const entry = { observer };
    this.entries.add(entry);
    this.combine();
    return () => {
      if (this.entries.delete(entry)) this.combine();
    };
  }

  get bytesThatCanWait(): number {
    let least = Infinity;
    for (const { observer } of this.entries) {
      if (observer.printed) least = Math.min(least, observer.bytesThatCanWait?.() ?? 0);
    }
    return least;
  }

  private combine(): void {
    this.all = Object.fromEntries(EVENTS.map((event) => [event, this.listenerFor(event)]));
  }

  private listenerFor(event: EventName): Listener | undefined {
    const listening = [...this.entries].filter(({ observer }) => observer[event]);
    if (listening.length === 0) return undefined;
    if (listening.length === 1) {
      const [{ observer }] = listening;
      return (observer[event] as Listener).bind(observer);
    }
    return (hart, detail) => {
      for (const entry of listening) {
        if (this.entries.has(entry)) (entry.observer[event] as Listener)(hart, detail);
      }
    };
  }
}
