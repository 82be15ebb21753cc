import type { Simulation } from '../../../emulator/simulation';
import type { GuestTime } from '../../../src-shared/trace/events';
import type { Inspection, InspectionStep } from '../../../src-shared/trace/inspection';
import type { ConsoleInput } from '../../../src-shared/trace/run';
import type { MachineSpec, RunSpec } from '../common/run-spec';
import { RunDriver, type Progress } from './run-driver';
import { runSeed, type SeedRequest, type SeedResult } from './seed-run';
import { simulate } from './simulate';

let driver: RunDriver | undefined;
let replay: Simulation | undefined;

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

  loadReplay(spec: MachineSpec, inputs: ConsoleInput[]): void {
    replay = simulate(spec, inputs);
  },
  inspect: (time: GuestTime, step?: InspectionStep): Inspection => replay!.inspect(time, step),

  unload(): void {
    driver = replay = undefined;
  },
};
