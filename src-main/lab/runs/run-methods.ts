import type { GuestTime } from '../../../src-shared/trace/events';
import type { ConsoleInput } from '../../../src-shared/trace/run';
import type { RunSpec } from '../common/run-spec';
import { debugMethods, unloadReplay } from './debug-methods';
import { RunDriver, type Progress } from './run-driver';
import { runSeed, type SeedRequest, type SeedResult } from './seed-run';

let driver: RunDriver | undefined;

/** What a worker thread does with the run or the replay that it holds. */
export const runMethods = {
  load(spec: RunSpec): void {
    driver = new RunDriver(spec);
  },
  advance: (until: GuestTime): Progress => driver!.advance(until),
  stop: (): Progress => driver!.stop(),
  type: (bytes: Uint8Array): ConsoleInput | null => driver!.type(bytes),
  endInput: (): void => driver!.endInput(),
  runSeed: (request: SeedRequest): SeedResult | null => runSeed(driver!, request),

  ...debugMethods,

  unload(): void {
    driver = undefined;
    unloadReplay();
  },
};
