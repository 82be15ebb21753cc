// The entry of a worker thread. machine-thread.ts is the other end.
import { parentPort } from 'node:worker_threads';
import { Simulation } from '../../../emulator/simulation';
import type { Answer } from '../../../src-shared/api/wire';
import type { GuestTime } from '../../../src-shared/trace/events';
import type { Inspection, InspectionStep } from '../../../src-shared/trace/inspection';
import type { ConsoleInput, RunSummary } from '../../../src-shared/trace/run';
import { describeFailure } from '../failure';
import { Runner, type Progress, type RunSpec } from './runner';

/** A run boiled down to what grading needs, so that its events never leave the thread. */
export interface SeedResult {
  summary: RunSummary;
  /** How many threads were preempted, came back, and were preempted again. */
  threadsTakingTurns: number;
}

let runner: Runner | undefined;
let replay: Simulation | undefined;

const methods = {
  load(spec: RunSpec): void {
    runner = new Runner(spec);
  },
  advance: (until: GuestTime): Progress => runner!.advance(until),
  stop: (): Progress => runner!.stop(),
  type: (bytes: Uint8Array): ConsoleInput[] => runner!.type(bytes),

  runSeed(seed: number): SeedResult {
    runner!.restart(seed);
    const preempted = new Set<number>();
    const preemptedAgain = new Set<number>();
    for (;;) {
      const { batch, summary } = runner!.advance(Infinity);
      for (const event of batch.events) {
        if (event.type !== 'leave' || event.end !== 'preempted') continue;
        (preempted.has(event.pid) ? preemptedAgain : preempted).add(event.pid);
      }
      if (summary) return { summary, threadsTakingTurns: preemptedAgain.size };
    }
  },

  loadReplay(elf: Uint8Array, settings: RunSpec['settings'], inputs: ConsoleInput[]): void {
    replay = new Simulation(elf, settings, { inputs });
  },
  inspect: (time: GuestTime, step?: InspectionStep): Inspection => replay!.inspect(time, step),

  unload(): void {
    runner = replay = undefined;
  },
};

export type WorkerMethods = typeof methods;

parentPort!.on('message', ([method, args]: [keyof WorkerMethods, unknown[]]) => {
  let answer: Answer;
  try {
    answer = { result: Reflect.apply(methods[method], null, args) };
  } catch (error) {
    answer = { error: describeFailure(error) };
  }
  parentPort!.postMessage(answer);
});
