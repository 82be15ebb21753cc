import { plainLine } from '../trace/ansi';
import { NO_PID, type EventBatch, type GuestTime, type TraceEvent } from '../trace/events';
import type { RunSummary } from '../trace/run';

/** A test program prints its result last, so only the end of a long console is kept. */
const CONSOLE_CHARACTERS = 2 ** 16;

export interface CpuFacts {
  /** It took a tick, ran a thread or waited for an interrupt. */
  online: boolean;
  preemptions: number;
  /** The ticks that arrived while it ran a thread, and the time for which it ran threads. */
  threadTicks: number;
  threadTime: GuestTime;
  /** `threadTime` as it stood at the first and at the last of those ticks. */
  threadTimeAtFirstTick: GuestTime;
  threadTimeAtLastTick: GuestTime;
}

export interface ThreadFacts {
  pid: number;
  name: string | null;
  /** NO_PID if no thread created it. */
  parent: number;
  slices: number;
  preemptions: number;
  /** An exit after the first panic, with which a kernel also ends, comes too late to count. */
  exited: boolean;
}

/** What a run's events show to have taken place. */
export interface RunFacts {
  /** By the kernel's own CPU numbers. */
  cpus: CpuFacts[];
  threads: ThreadFacts[];
  /** The last lines of the console, without colours. Empty unless they were asked for. */
  lines: string[];
}

/** All that grading needs of a run, so that its events never leave the worker thread. */
export interface JudgedRun {
  summary: RunSummary;
  facts: RunFacts;
}

export class FactCollector {
  private readonly cpus: CpuFacts[];
  private readonly threads = new Map<number, ThreadFacts>();
  /** For each CPU, when its current slice began. */
  private readonly sliceStarts: GuestTime[] = [];
  private hasPanicked = false;
  private console = '';

  constructor(
    cpus: number,
    private readonly keepsConsole = false,
  ) {
    this.cpus = Array.from({ length: cpus }, () => ({
      online: false,
      preemptions: 0,
      threadTicks: 0,
      threadTime: 0,
      threadTimeAtFirstTick: 0,
      threadTimeAtLastTick: 0,
    }));
  }

  get facts(): RunFacts {
    const lines = this.console ? this.console.split('\n').map(plainLine) : [];
    return { cpus: this.cpus, threads: [...this.threads.values()], lines };
  }

  add(batch: EventBatch): void {
    for (const event of batch.events) this.addEvent(event);
    if (!this.keepsConsole) return;
    const text = batch.console.map((piece) => piece.text).join('');
    this.console = (this.console + text).slice(-CONSOLE_CHARACTERS);
  }

  private addEvent(event: TraceEvent): void {
    const cpu = this.cpus[event.cpu];
    const sliceSoFar = event.time - (this.sliceStarts[event.cpu] ?? event.time);
    switch (event.type) {
      case 'idle':
        cpu.online = true;
        break;
      case 'tick':
        cpu.online = true;
        if (event.pid === NO_PID) break;
        cpu.threadTimeAtLastTick = cpu.threadTime + sliceSoFar;
        if (cpu.threadTicks++ === 0) cpu.threadTimeAtFirstTick = cpu.threadTimeAtLastTick;
        break;
      case 'dispatch':
        cpu.online = true;
        this.sliceStarts[event.cpu] = event.time;
        this.thread(event.pid).slices++;
        break;
      case 'leave':
        cpu.threadTime += sliceSoFar;
        if (event.end === 'exited') this.thread(event.pid).exited = !this.hasPanicked;
        if (event.end !== 'preempted') break;
        cpu.preemptions++;
        this.thread(event.pid).preemptions++;
        break;
      case 'ready':
        if (event.cause === 'created') this.thread(event.pid).parent = event.by;
        break;
      case 'name':
        this.thread(event.pid).name = event.name;
        break;
      case 'panic':
        this.hasPanicked = true;
    }
  }

  private thread(pid: number): ThreadFacts {
    let thread = this.threads.get(pid);
    if (!thread) {
      thread = { pid, name: null, parent: NO_PID, slices: 0, preemptions: 0, exited: false };
      this.threads.set(pid, thread);
    }
    return thread;
  }
}
