// The entry of a worker thread. runs/worker-thread.ts is the other end.
import { parentPort } from 'node:worker_threads';
import type { Answer } from '../../src-shared/api/wire';
import { ENGLISH } from '../../src-shared/messages/words';
import { TaskQueue } from './common/task-queue';
import type { ReportContent } from './report/pdf/document';
import { runMethods } from './runs/run-methods';
import type { WorkerMethods } from './runs/worker-thread';
import { explainFailure } from './storage/failure';

declare module './runs/worker-thread' {
  // Drawing takes about a second. On Electron's main thread it would block keys and clicks.
  interface WorkerMethods {
    drawPng(svg: string, scale: number): Promise<Uint8Array>;
    drawReport(content: ReportContent): Promise<Uint8Array>;
  }
}

const methods: WorkerMethods = {
  ...runMethods,
  drawPng: async (svg, scale) => (await import('./export')).svgToPng(svg, scale),
  drawReport: async (content) => (await import('./report/pdf/document')).drawReport(content),
};

const calls = new TaskQueue();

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
