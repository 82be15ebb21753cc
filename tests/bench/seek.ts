import fc from 'fast-check';
import { Simulation } from '../../emulator/simulation';
import { SIMULATION_OPTIONS } from '../support/emulate';
import { buildStage } from '../support/kernels';

const SEEKS = 101;

function millisecondsOf(work) {
  const started = performance.now();
  work();
  return performance.now() - started;
}

/**
 * The mean time to inspect a random moment of a stress run, forwards or backwards from the last,
 * against the time of that whole run without skipping. Both are translated, in a warm process.
 */
export async function measureSeeking() {
  const elf = await buildStage('solution', { preset: 'stress' });
  const settings = { cpus: 4, seed: 1, maxSeconds: 60, engine: 'jit' };
  const [plain, skipping] = [false, true].map(
    (skip) => new Simulation(elf, { ...settings, skip }, SIMULATION_OPTIONS),
  );
  const finish = (simulation) => {
    simulation.restart(settings.seed);
    while (!simulation.summary) simulation.advance(Infinity);
  };
  [plain, skipping].forEach(finish);
  const fullRunMs = millisecondsOf(() => finish(plain));

  const moments = fc.noBias(fc.nat(Math.floor(skipping.summary.endTime)));
  const seeks = fc
    .sample(moments, { seed: 1, numRuns: SEEKS })
    .map((time) => millisecondsOf(() => skipping.inspect(time)));
  return { seekMs: seeks.reduce((sum, ms) => sum + ms) / SEEKS, fullRunMs };
}
