import { formatCount } from '../../../trace/time';
import { counted } from '../grammar';

type Tally = { done: number; failed: number };

const seeds = (count: number): string => counted(count, 'seed', 'seeds');

export const stress = {
  emptyTitle: 'Look for rare failures',
  withSettings: ({ cpus, settings }: { cpus: number; settings: string }) =>
    `Runs a copy of the kernel on ${cpus} CPUs (${settings}). With each seed, the CPUs take their steps in a different order.`,
  asItIs: ({ cpus }: { cpus: number }) =>
    `Runs this kernel as it is on ${cpus} CPUs. With each seed, the CPUs take their steps in a different order.`,
  couldNotRun: 'The stress test could not run',
  tryBatch: ({ count }: { count: number }) => `Try ${seeds(count)}`,
  keepGoing: 'Keep going until one fails',

  batchProgress: ({ done, failed, count }: Tally & { count: number }) =>
    `${done} of ${seeds(count)} done, ${failed} failed`,
  searchProgress: ({ done, failed }: Tally) => `${seeds(done)} done, ${failed} failed`,
  result: ({ done, failed }: Tally) =>
    failed > 0 ? `${formatCount(failed)} of ${seeds(done)} failed` : `${seeds(done)} passed`,
  cancelled: ({ result }: { result: string }) => `Cancelled: ${result}`,
  progress: 'Seeds done',
  outdated: 'These results are of older code. You have made changes since.',
  preview: ({ stress, current }: { stress: number; current: number }) =>
    `The stress test belongs to checkpoint ${stress}, and you are on checkpoint ${current}. Failures are expected for now.`,

  seeds: 'Seeds',
  seedCount: ({ count }: { count: number }) => seeds(count),
  replay: ({ seed }: { seed: number }) => `Replay seed ${seed}`,
  replayHint: 'Click a seed to replay it on the timeline.',
  seedWaiting: ({ seed }: { seed: number }) => `Seed ${seed}: waiting`,
  seedPassed: ({ seed }: { seed: number }) => `Seed ${seed}: passed`,
  seedFailed: ({ seed, cause }: { seed: number; cause: string }) =>
    `Seed ${seed}: failed. ${cause}`,
};
