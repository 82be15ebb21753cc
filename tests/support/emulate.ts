import { Simulation } from '../../emulator/simulation';
import { Trace } from '../../src-shared/trace/trace';

/** `npm run test:translated` has every simulation translate all its code. */
export const ENGINE_OPTIONS = process.env.TRANSLATE_ALL ? { hotThreshold: 0 } : {};

/** Runs an ELF on the emulator to its end. */
export function emulate(elf, { cpus = 1, seed = 1 } = {}) {
  const settings = { cpus, seed, maxSeconds: 60, engine: 'jit', skip: true };
  const simulation = new Simulation(elf, settings, ENGINE_OPTIONS);
  const trace = new Trace(cpus);
  while (!simulation.summary) trace.append(simulation.advance(Infinity));
  const info = { title: 'kernel', settings, kernelSettings: [], revision: 'test', compiler: null };
  return { info, trace, summary: simulation.summary };
}
