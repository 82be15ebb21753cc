import { Simulation } from '../../emulator/simulation';
import { KERNEL_EXPECTATIONS } from '../../src-shared/assignments';
import { Trace } from '../../src-shared/trace/trace';

/** `npm run test:translated` has every simulation translate all its code. */
export const ENGINE_OPTIONS = process.env.TRANSLATE_ALL ? { hotThreshold: 0 } : {};

/** What the app gives a simulation. */
export const SIMULATION_OPTIONS = { ...ENGINE_OPTIONS, expectations: KERNEL_EXPECTATIONS };

/** Runs an ELF on the emulator to its end. */
export function emulate(elf, { cpus = 1, seed = 1 } = {}) {
  const settings = { cpus, seed, maxSeconds: 60, engine: 'jit', skip: true };
  const simulation = new Simulation(elf, settings, SIMULATION_OPTIONS);
  const trace = new Trace(cpus);
  while (!simulation.summary) trace.append(simulation.advance(Infinity));
  const info = { title: 'kernel', settings, kernelSettings: [], revision: 'test', compiler: null };
  return { info, trace, summary: simulation.summary };
}
