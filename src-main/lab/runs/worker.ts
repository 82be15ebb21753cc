// The entry of a worker thread. worker-thread.ts is the other end.
import { parentPort } from 'node:worker_threads';
import { Simulation } from '../../../emulator/simulation';
import { KERNEL_EXPECTATIONS } from '../../../src-shared/assignments';
import type { Answer } from '../../../src-shared/api/wire';
import { ENGLISH } from '../../../src-shared/messages/words';
import type { GuestTime } from '../../../src-shared/trace/events';
import type { Inspection, InspectionStep } from '../../../src-shared/trace/inspection';
import type { ConsoleInput, RunSummary } from '../../../src-shared/trace/run';
import { explainFailure } from '../storage/failure';
import type { ReportContent } from '../report/pdf/document';
import { TurnQueue } from '../common/turn-queue';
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
    replay = new Simulation(elf, settings, { inputs, expectations: KERNEL_EXPECTATIONS });
  },
  inspect: (time: GuestTime, step?: InspectionStep): Inspection => replay!.inspect(time, step),

  // Drawing takes a second or so, for which Electron's main thread would pass on no key or click.
  drawPng: async (svg: string, scale: number): Promise<Uint8Array> =>
    (await import('../export')).svgToPng(svg, scale),
  drawReport: async (content: ReportContent): Promise<Uint8Array> =>
    (await import('../report/pdf/document')).drawReport(content),

  unload(): void {
    runner = replay = undefined;
  },
};

export type WorkerMethods = typeof methods;

const calls = new TurnQueue();

async function perform(method: keyof WorkerMethods, args: unknown[]): Promise<void> {
  let answer: Answer;
  try {
    answer = { result: await Reflect.apply(methods[method], null, args) };
  } catch (error) {
    answer = ENGLISH.coded({ error: explainFailure(error) });
  }
  parentPort!.postMessage(answer);
}

parentPort!.on('message', ([method, args]) => void calls.run(() => perform(method, args)));
