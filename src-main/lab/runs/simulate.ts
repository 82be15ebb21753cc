import { Simulation } from '../../../emulator/simulation';
import { KERNEL_EXPECTATIONS } from '../../../src-shared/assignments';
import type { ConsoleInput } from '../../../src-shared/trace/run';
import type { MachineSpec } from '../common/run-spec';

/** Runs and their replays all start here, so that they cannot be set up differently. */
export function simulate(spec: MachineSpec, inputs?: ConsoleInput[]): Simulation {
  const { elf, settings, firmware, disk } = spec;
  return new Simulation(elf, settings, {
    firmware,
    disk,
    inputs,
    expectations: KERNEL_EXPECTATIONS,
  });
}
