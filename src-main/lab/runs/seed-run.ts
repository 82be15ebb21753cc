import { FactCollector, type JudgedRun } from '../../../src-shared/assignments/run-facts';
import type { EventBatch } from '../../../src-shared/trace/events';
import type { RunDriver } from './run-driver';

/** A longer run is cheaper to repeat when it is needed than to send from the thread each time. */
const MOST_KEPT_ITEMS = 50_000;

export interface SeedRequest {
  seed: number;
  /** Shared with the main thread, which sets it to 1 once the result is no longer wanted. */
  cancelled: Int32Array;
  keepBatches: boolean;
  /** Some searches are slow and can only give a note, so one seed of a series makes them. */
  isThorough: boolean;
}

export interface SeedResult extends JudgedRun {
  /** The whole run, if it was asked for and is short. */
  batches: EventBatch[] | null;
}

/** Null if it was cancelled. */
export function runSeed(driver: RunDriver, request: SeedRequest): SeedResult | null {
  const { settings, script } = driver.spec;
  const collector = new FactCollector(settings.cpus, script !== undefined);
  let batches: EventBatch[] | null = request.keepBatches ? [] : null;
  let items = 0;
  driver.restart(request.seed, request);
  while (Atomics.load(request.cancelled, 0) === 0) {
    const { batch, summary } = driver.advance(Infinity);
    collector.add(batch);
    items += batch.events.length + batch.console.length;
    if (items > MOST_KEPT_ITEMS) batches = null;
    batches?.push(batch);
    if (summary) return { summary, facts: collector.facts, batches };
  }
  return null;
}
