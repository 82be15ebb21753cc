import { toBatches } from './batches';
import { Column } from './column';
import { ConsoleLog } from './console-log';
import { NO_PID, type EventBatch, type GuestTime, type SliceEnd, type TraceEvent } from './events';
import {
  CpuLane,
  ENDED,
  IDLE,
  KERNEL,
  SCHEDULER,
  SLEEPING,
  ThreadLane,
  USER,
  WAITING,
  type Lane,
  type LaneKind,
  type MarkKind,
} from './lane';
import { MAX_CPUS, type RunInfo, type RunSummary } from './run';

export interface RunRecord {
  info: RunInfo;
  trace: Trace;
  /** Null while the run goes on. */
  summary: RunSummary | null;
}

type EventOf<Type extends TraceEvent['type']> = Extract<TraceEvent, { type: Type }>;

/** The mark that ends a slice, and the state that its thread is left in. */
const AFTER_SLICE: Record<SliceEnd, { mark: MarkKind | null; state: number }> = {
  preempted: { mark: 'preempt', state: WAITING },
  yielded: { mark: 'yield', state: WAITING },
  slept: { mark: 'sleep', state: SLEEPING },
  exited: { mark: 'exit', state: ENDED },
  stopped: { mark: null, state: ENDED },
};

/** Every `ready` event, in columns: a kernel that sleeps a lot has one for each slice. */
class ReadyLog {
  readonly times = new Column(Float64Array);
  private readonly pids = new Column(Int32Array);
  private readonly wakers = new Column(Int32Array);
  private readonly cpus = new Column(Int8Array);
  private readonly woken = new Column(Int8Array);

  push(event: EventOf<'ready'>, time: GuestTime): void {
    this.times.push(time);
    this.pids.push(event.pid);
    this.wakers.push(event.by);
    this.cpus.push(event.cpu);
    this.woken.push(Number(event.cause === 'woken'));
  }

  at(index: number): EventOf<'ready'> {
    return {
      type: 'ready',
      time: this.times.at(index),
      cpu: this.cpus.at(index),
      pid: this.pids.at(index),
      cause: this.woken.at(index) ? 'woken' : 'created',
      by: this.wakers.at(index),
    };
  }
}

/** All that is known of one run, held in columns. It only ever grows. */
export class Trace {
  /** How far the run has got. */
  time: GuestTime = 0;
  firstDispatch: GuestTime | null = null;
  sliceCount = 0;
  readonly cpus: CpuLane[] = [];
  /** In order of first appearance. */
  readonly threads: ThreadLane[] = [];
  /** When each round began. A round lasts until one of its threads is dispatched again. */
  readonly roundStarts = new Column(Float64Array);
  readonly readies = new ReadyLog();
  readonly names: EventOf<'name'>[] = [];
  readonly panics: EventOf<'panic'>[] = [];
  readonly console = new ConsoleLog();
  private readonly threadsByPid = new Map<number, ThreadLane>();
  private sortedThreads: ThreadLane[] = [];
  private latestEvent: GuestTime = 0;

  constructor(cpus: number) {
    this.cpuLane(cpus - 1);
  }

  append(batch: EventBatch): void {
    const reached = Math.max(this.time, batch.time);
    for (const event of batch.events) this.record(event);
    for (const piece of batch.console) this.console.append(piece);
    this.time = Math.max(this.time, reached);
  }

  /** Batches, made one at a time, from which a new trace becomes the same as this one. */
  toBatches(): Generator<EventBatch> {
    return toBatches(this);
  }

  thread(pid: number): ThreadLane | undefined {
    return this.threadsByPid.get(pid);
  }

  get threadsInPidOrder(): ThreadLane[] {
    if (this.sortedThreads.length !== this.threads.length) {
      this.sortedThreads = this.threads.toSorted((a, b) => a.pid - b.pid);
    }
    return this.sortedThreads;
  }

  /** Whether the kernel runs user programs, and not only threads of its own. */
  get hasPrograms(): boolean {
    return this.cpus.some(({ marks }) => marks.syscall);
  }

  lanes(kind: LaneKind): Lane[] {
    return kind === 'cpu' ? this.cpus : this.threadsInPidOrder;
  }

  /** The pid that `cpu` ran at `time`, or NO_PID. */
  pidAt(cpu: number, time: GuestTime): number {
    return this.threads[this.cpus[cpu]?.track.stateAt(time) ?? -1]?.pid ?? NO_PID;
  }

  /** The pid that `cpu` ran up to `time`. A mark at the very end of a slice is about that thread. */
  pidBefore(cpu: number, time: GuestTime): number {
    const { starts, states } = this.cpus[cpu].track;
    return this.threads[states.at(starts.countBelow(time) - 1)]?.pid ?? NO_PID;
  }

  /** A broken kernel can cause events in any order, and the tracks must stay sorted all the same. */
  private record(event: TraceEvent): void {
    const lane = this.cpuLane(event.cpu);
    if (!lane) return;
    const time = Math.max(this.latestEvent, event.time);
    this.time = this.latestEvent = time;
    switch (event.type) {
      case 'dispatch':
        return this.dispatch(lane, time, this.threadLane(event.pid));
      case 'leave':
        return this.leave(lane, time, event.end);
      case 'tick':
        return this.mark(lane, 'tick', time);
      case 'ready':
        return this.ready(lane, time, event);
      case 'name':
        this.threadLane(event.pid).rename(time, event.name);
        this.names.push({ ...event, time });
        return;
      case 'idle':
        // A thread may wait in `wfi` too, but the time is then its own.
        if (!lane.running) lane.enter(time, event.idle ? IDLE : SCHEDULER);
        return;
      case 'mode':
        return this.enterMode(lane, time, event.user ? USER : KERNEL);
      case 'syscall':
        lane.syscallNumbers.push(event.number);
        return this.mark(lane, 'syscall', time);
      case 'fault':
        lane.faults.push({ cause: event.cause, address: event.address });
        return this.mark(lane, 'fault', time);
      case 'panic':
        return this.panic(lane, { ...event, time });
    }
  }

  private dispatch(lane: CpuLane, time: GuestTime, thread: ThreadLane): void {
    this.leave(lane, time, 'stopped');
    lane.haltedAt = null;
    this.firstDispatch ??= time;
    this.sliceCount++;
    if (thread.lastRound === this.roundStarts.length) this.roundStarts.push(time);
    thread.lastRound = this.roundStarts.length;
    lane.enter(time, thread.index);
    thread.enter(time, lane.cpu);
  }

  private leave(lane: CpuLane, time: GuestTime, end: SliceEnd): void {
    const thread = this.threadOn(lane);
    if (!thread) return;
    const { mark, state } = AFTER_SLICE[end];
    if (mark) this.mark(lane, mark, time);
    this.enterMode(lane, time, KERNEL);
    lane.enter(time, SCHEDULER, end);
    if (thread.track.state === lane.cpu) thread.enter(time, state);
  }

  private ready(lane: CpuLane, time: GuestTime, event: EventOf<'ready'>): void {
    const thread = this.threadLane(event.pid);
    this.readies.push(event, time);
    if (!thread.running && thread.track.state !== WAITING) thread.enter(time, WAITING);
    if (event.cause !== 'woken') return;
    lane.mark('wake', time);
    thread.mark('wake', time);
  }

  private panic(lane: CpuLane, event: EventOf<'panic'>): void {
    const thread = this.threadOn(lane);
    this.panics.push(event);
    if (!event.expected) this.mark(lane, 'panic', event.time);
    lane.haltedAt ??= event.time;
    if (thread?.track.state === lane.cpu) thread.enter(event.time, ENDED);
  }

  private mark(lane: CpuLane, kind: MarkKind, time: GuestTime): void {
    lane.mark(kind, time);
    this.threadOn(lane)?.mark(kind, time);
  }

  private enterMode(lane: CpuLane, time: GuestTime, mode: number): void {
    const thread = this.threadOn(lane);
    if (!thread) return;
    lane.enterMode(time, mode);
    thread.enterMode(time, mode);
  }

  private threadOn(lane: CpuLane): ThreadLane | undefined {
    return lane.running ? this.threads[lane.track.state!] : undefined;
  }

  /** A kernel may number its CPUs with gaps. */
  private cpuLane(cpu: number): CpuLane | undefined {
    if (cpu >= MAX_CPUS) return undefined;
    while (this.cpus.length <= cpu) this.cpus.push(new CpuLane(this, this.cpus.length));
    return this.cpus[cpu];
  }

  private threadLane(pid: number): ThreadLane {
    let thread = this.threadsByPid.get(pid);
    if (!thread) {
      thread = new ThreadLane(this, pid, this.threads.length);
      this.threads.push(thread);
      this.threadsByPid.set(pid, thread);
    }
    return thread;
  }
}
