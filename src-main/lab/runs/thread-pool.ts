import { availableParallelism } from 'node:os';
import { Worker } from 'node:worker_threads';
import { message } from '../../../src-shared/messages/message';
import { WORKER_SCRIPT } from '../common/resources';
import { WorkerThread } from './worker-thread';

/** Each machine costs memory, and more than 12 make a stress test little faster. */
export const DEFAULT_JOBS = Math.min(availableParallelism(), 12);

/** Lends out threads, and keeps returned ones, because V8 has already optimised their code. */
export class ThreadPool {
  private idle: WorkerThread[] = [];
  private backgroundPool: ThreadPool | undefined;

  constructor(private readonly start: () => Worker = () => new Worker(WORKER_SCRIPT)) {}

  /** Starts threads ahead of need, so that they load while the kernel is being built. */
  warm(count: number): void {
    while (this.idle.length < count) this.idle.push(new WorkerThread(this.start()));
  }

  /** Threads for work that nobody waits for, so that it never holds one that a run needs. */
  get background(): ThreadPool {
    return (this.backgroundPool ??= new ThreadPool(this.start));
  }

  take(): WorkerThread {
    this.idle = this.idle.filter((thread) => thread.alive);
    return this.idle.pop() ?? new WorkerThread(this.start());
  }

  giveBack(thread: WorkerThread): void {
    if (thread.busy || this.idle.length >= DEFAULT_JOBS)
      return thread.end(message('runs.cancelled'));
    // A thread that has died meanwhile is dropped by `take`.
    thread.call('unload').catch(() => {});
    this.idle.push(thread);
  }

  async lend<T>(work: (thread: WorkerThread) => Promise<T>): Promise<T> {
    const thread = this.take();
    try {
      return await work(thread);
    } finally {
      this.giveBack(thread);
    }
  }

  close(): void {
    this.backgroundPool?.close();
    for (const thread of this.idle.splice(0)) thread.end(message('runs.appEnded'));
  }
}
