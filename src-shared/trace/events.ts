/**
 * Nanoseconds since power-on. With several CPUs it is fractional: no two instructions share a
 * time, so a time names one instruction of the run.
 */
export type GuestTime = number;

export const NANOSECONDS_PER_SECOND = 1e9;

/** The pid of a CPU that runs no thread, as in the kernel's own log lines. */
export const NO_PID = -1;

export const SLICE_ENDS = ['preempted', 'yielded', 'slept', 'exited', 'stopped'] as const;
export type SliceEnd = (typeof SLICE_ENDS)[number];

interface Moment {
  time: GuestTime;
  /** The kernel's own number for the CPU, which need not be the hart id. */
  cpu: number;
  pid: number;
}

/** What the probe sees, in order of time. */
export type TraceEvent = Moment &
  (
    | { type: 'dispatch' }
    | { type: 'leave'; end: SliceEnd }
    /** A timer interrupt was taken; `pid` is NO_PID when it hit the scheduler. */
    | { type: 'tick' }
    /** `pid` became runnable off any CPU, by the act of thread `by` on `cpu`. */
    | { type: 'ready'; cause: 'created' | 'woken'; by: number }
    /** What `pid` runs from now on: a kernel thread's first function, or a user program. */
    | { type: 'name'; name: string }
    /** The CPU began or ceased to wait in `wfi`. Other time between slices is the scheduler's. */
    | { type: 'idle'; idle: boolean }
    /** Thread `pid` entered or left user mode. A slice starts in the kernel. */
    | { type: 'mode'; user: boolean }
    /** Thread `pid` made the system call with this number. */
    | { type: 'syscall'; number: number }
    /** A page fault. `cause` is `scause` (12, 13 or 15), and `address` is `stval`, as `0x1000`. */
    | { type: 'fault'; cause: number; address: string }
    /** `expected` marks the two panics with which a correct kernel ends. */
    | { type: 'panic'; message: string; expected: boolean }
  );

/**
 * Console output, colour codes included. A piece holds at most one newline, at its end; a piece
 * without one is continued by the next. A line has the time, CPU and pid of its first byte.
 */
export interface ConsolePiece extends Moment {
  text: string;
}

/** All that happened since the previous batch. */
export interface EventBatch {
  /** How far the run has got. */
  time: GuestTime;
  events: TraceEvent[];
  console: ConsolePiece[];
}

/** Takes at least one batch. */
export function joinBatches(batches: EventBatch[]): EventBatch {
  const joined: EventBatch = { time: batches[batches.length - 1].time, events: [], console: [] };
  // `flatMap` is several times slower.
  for (const { events, console } of batches) {
    for (const event of events) joined.events.push(event);
    for (const piece of console) joined.console.push(piece);
  }
  return joined;
}
