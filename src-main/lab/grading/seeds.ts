import { MAX_SEED } from '../common/limits';
import type { RunSpec } from '../common/run-spec';
import type { ThreadPool } from '../runs/thread-pool';
import type { SeedResult } from '../runs/seed-run';

export interface SeedSweep {
  count: number;
  jobs: number;
  signal?: AbortSignal;
  /** Hears of each run in order of seed, and ends the sweep by returning false. */
  onResult(result: SeedResult): boolean;
}

/**
 * Runs `count` seeds from the spec's own, over several threads. Each thread boots once. Results
 * come in order of seed, so that nothing a caller sees depends on the number of threads.
 */
export async function sweepSeeds(spec: RunSpec, pool: ThreadPool, sweep: SeedSweep): Promise<void> {
  const { count, jobs, signal } = sweep;
  if (signal?.aborted) return;
  const threads = Array.from({ length: Math.min(jobs, count) }, () => pool.take());
  const early = new Map<number, SeedResult>();
  let started = 0;
  let reported = 0;
  let over = false;

  const finish = (): void => {
    if (!over) threads.forEach((thread) => pool.giveBack(thread));
    over = true;
  };
  const report = (index: number, result: SeedResult): void => {
    early.set(index, result);
    for (let next; !over && (next = early.get(reported)); early.delete(reported++)) {
      if (!sweep.onResult(next)) finish();
    }
  };

  signal?.addEventListener('abort', finish);
  try {
    await Promise.all(
      threads.map(async (thread) => {
        await thread.call('load', spec);
        while (!over && started < count) {
          const index = started++;
          report(
            index,
            await thread.call('runSeed', (spec.settings.seed + index) % (MAX_SEED + 1)),
          );
        }
      }),
    );
  } catch (error) {
    // Finishing early ends the busy threads, whose calls then fail.
    if (!over) throw error;
  } finally {
    signal?.removeEventListener('abort', finish);
    finish();
  }
}
