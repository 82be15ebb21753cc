import { availableParallelism } from 'node:os';
import { MAX_SEED } from '../common/limits';
import type { RunSpec } from '../common/run-spec';
import type { SeedResult } from '../runs/seed-run';
import type { ThreadPool } from '../runs/thread-pool';

/** A thread that joins a sweep must boot the kernel first, which takes as long as a few seeds. */
const SEEDS_WORTH_A_BOOT = 2;
/**
 * During a thread's first seed, V8 keeps a second core busy with optimising its code. With no core
 * to spare for that, a thread joins only if the work that is left is this many times that seed's.
 */
const FIRST_SEEDS_WORTH_A_CORE = 3;
const SEEDS_ALWAYS_WORTH_A_CORE = 20;

export interface SweepRequest {
  /** It may still be building. Null ends the sweep with no runs. */
  spec: Promise<RunSpec | null>;
  /** Seeds are counted from the spec's own. */
  count: number;
  /** Whether the first seed's events are wanted too. */
  keepFirst?: boolean;
  /** Hears of each run in order of seed, and ends the sweep by returning false. */
  onResult(result: SeedResult): boolean;
}

/** Many seeds of one kernel. Results come in order, so nothing depends on the number of threads. */
class Sweep {
  readonly cancelled = new Int32Array(new SharedArrayBuffer(4));
  readonly ended: Promise<void>;
  /** How long the first two seeds took, once they have, or none if the sweep ends sooner. */
  readonly firstTimes: Promise<number[]>;
  threads = 0;
  started = 0;
  private reported = 0;
  private readonly early = new Map<number, SeedResult>();
  private readonly times: number[] = [];
  private tellTimes!: (times: number[]) => void;
  private settle!: { resolve(): void; reject(error: unknown): void };

  constructor(readonly request: SweepRequest) {
    this.ended = new Promise((resolve, reject) => (this.settle = { resolve, reject }));
    this.firstTimes = new Promise((resolve) => (this.tellTimes = resolve));
  }

  get isOver(): boolean {
    return this.cancelled[0] !== 0;
  }

  get unstarted(): number {
    return this.isOver ? 0 : this.request.count - this.started;
  }

  report(index: number, result: SeedResult, milliseconds: number): void {
    if (this.times.push(milliseconds) === 2) this.tellTimes(this.times);
    this.early.set(index, result);
    for (let next; !this.isOver && (next = this.early.get(this.reported));) {
      this.early.delete(this.reported++);
      if (!this.request.onResult(next) || this.reported === this.request.count) this.end();
    }
  }

  end(): void {
    Atomics.store(this.cancelled, 0, 1);
    this.settle.resolve();
    this.tellTimes([]);
  }

  fail(error: unknown): void {
    this.settle.reject(error);
    this.end();
  }
}

/** Runs sweeps side by side on a limited number of threads, with as few boots as it can. */
export class SeedScheduler {
  private readonly sweeps: Sweep[];
  /** One for each request. It resolves once that sweep is over, or has been cancelled. */
  readonly ended: Promise<void>[];
  private busyThreads = 0;

  constructor(
    requests: SweepRequest[],
    private readonly pool: ThreadPool,
    { jobs, signal }: { jobs: number; signal?: AbortSignal },
  ) {
    this.sweeps = requests.map((request) => new Sweep(request));
    this.ended = this.sweeps.map((sweep) => sweep.ended);
    // A caller need not wait for a sweep whose result no longer matters.
    for (const ended of this.ended) ended.catch(() => {});
    if (signal?.aborted) this.cancel();
    const cancel = (): void => this.cancel();
    signal?.addEventListener('abort', cancel);
    void Promise.allSettled(this.ended).then(() => signal?.removeEventListener('abort', cancel));
    for (let job = 0; job < jobs; job++) void this.work();
  }

  /** Threads stop at their next batch, and go back to the pool with their code still warm. */
  cancel(): void {
    for (const sweep of this.sweeps) sweep.end();
  }

  private neediestSweep(): Sweep | undefined {
    const open = this.sweeps.filter(({ unstarted }) => unstarted > 0);
    const load = ({ unstarted, threads }: Sweep): number => unstarted / threads;
    return (
      open.find(({ threads }) => threads === 0) ??
      open.filter((sweep) => load(sweep) > SEEDS_WORTH_A_BOOT).sort((a, b) => load(b) - load(a))[0]
    );
  }

  private async work(): Promise<void> {
    for (let sweep; (sweep = this.neediestSweep());) {
      if (this.isCrowded(sweep)) {
        const [first, second] = await sweep.firstTimes;
        if (sweep.isOver) continue;
        if (sweep.unstarted * second < FIRST_SEEDS_WORTH_A_CORE * first) return;
      }
      sweep.threads++;
      this.busyThreads++;
      await this.join(sweep).catch(sweep.fail.bind(sweep));
      this.busyThreads--;
    }
  }

  /** Whether one more thread might make the sweep slower. */
  private isCrowded({ threads, unstarted }: Sweep): boolean {
    const hasSpareCores = 2 * (this.busyThreads + 1) <= availableParallelism();
    return threads > 0 && !hasSpareCores && unstarted < SEEDS_ALWAYS_WORTH_A_CORE;
  }

  private join(sweep: Sweep): Promise<void> {
    // The thread is taken first, so that it starts up while the kernel is being built.
    return this.pool.lend(async (thread) => {
      const spec = await Promise.race([sweep.request.spec, sweep.ended]);
      if (!spec) return sweep.end();
      await thread.call('load', spec);
      while (sweep.unstarted > 0) {
        const index = sweep.started++;
        const startedAt = performance.now();
        const result = await thread.call('runSeed', {
          seed: (spec.settings.seed + index) % (MAX_SEED + 1),
          cancelled: sweep.cancelled,
          keepBatches: index === 0 && sweep.request.keepFirst === true,
          isThorough: index === 0,
        });
        if (result) sweep.report(index, result, performance.now() - startedAt);
      }
    });
  }
}
