import { Simulation } from '../../emulator/simulation';
import { Trace } from '../../src-shared/trace/trace';

/** Runs an ELF on the emulator to its end. */
export function emulate(elf, { cpus = 1, seed = 1 } = {}) {
  const settings = { cpus, seed, maxSeconds: 60, engine: 'jit', skip: true };
  const simulation = new Simulation(elf, settings);
  const trace = new Trace(cpus);
  while (!simulation.summary) trace.append(simulation.advance(Infinity));
  const info = { title: 'kernel', settings, kernelSettings: [], revision: 'test', compiler: null };
  return { info, trace, summary: simulation.summary };
}
