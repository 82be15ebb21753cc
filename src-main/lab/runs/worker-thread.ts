import type { Worker } from 'node:worker_threads';
import type { Answer } from '../../../src-shared/api/wire';
import { InputError } from '../../../src-shared/input-error';
import { message, type Message } from '../../../src-shared/messages/message';
import { messageIn } from '../../../src-shared/messages/verbatim';
import { ENGLISH } from '../../../src-shared/messages/words';
import type { runMethods } from './run-methods';

type RunMethods = typeof runMethods;

// eslint-disable-next-line @typescript-eslint/no-empty-object-type -- lab/worker.ts adds methods
export interface WorkerMethods extends RunMethods {}

/** A worker thread that holds one machine, or draws one file. Calls are answered in order. */
export class WorkerThread {
  private readonly waiting: ((answer: Answer) => void)[] = [];
  private endedBecause: Message | null = null;

  constructor(private readonly worker: Worker) {
    worker.on('message', (answer: Answer) => {
      this.waiting.shift()?.(answer);
      if (this.waiting.length === 0) worker.unref();
    });
    worker.on('error', (error) => this.end(message('runs.workerFailed', { cause: error.message })));
    worker.on('exit', (status) => this.end(message('runs.workerExited', { status })));
    // Only a thread that owes an answer keeps the process alive.
    worker.unref();
  }

  get alive(): boolean {
    return this.endedBecause === null;
  }

  get busy(): boolean {
    return this.waiting.length > 0;
  }

  call<M extends keyof WorkerMethods>(
    method: M,
    ...args: Parameters<WorkerMethods[M]>
  ): Promise<Awaited<ReturnType<WorkerMethods[M]>>> {
    return new Promise((resolve, reject) => {
      if (this.endedBecause) return reject(new InputError(this.endedBecause));
      this.waiting.push((answer) =>
        'error' in answer
          ? reject(new InputError(messageIn(answer, 'error')))
          : resolve(answer.result as never),
      );
      this.worker.ref();
      this.worker.postMessage([method, args]);
    });
  }

  /** Ends the thread even in the middle of a call, which then fails with `reason`. */
  end(reason: Message): void {
    if (this.endedBecause) return;
    this.endedBecause = reason;
    for (const settle of this.waiting.splice(0)) settle(ENGLISH.coded({ error: reason }));
    void this.worker.terminate();
  }
}
