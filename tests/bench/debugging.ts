import { DebugSession } from '../../emulator/debug/debug-session';
import { Simulation } from '../../emulator/simulation';
import { lineOf } from '../emulator/debug/debugging';
import { SIMULATION_OPTIONS } from '../support/emulate';
import { buildSources, kernelSources } from '../support/kernels';
import { row } from './row';

const STOPS = 10;
const STEPS_BACK = 4;

function millisecondsOf(work) {
  const started = performance.now();
  work();
  return performance.now() - started;
}

const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/**
 * The debugger on a stress run, against that run from power-on, with skipping, in a warm process.
 * A step back is the mean of several steps over a line, with their views, from stops after `yield`
 * all through the run. The first of each goes back across the switch.
 */
export async function* measureDebugging(repeats) {
  const sources = await kernelSources('solution', { preset: 'stress' });
  const elf = await buildSources(sources, { compiler: 'gcc' });
  const settings = { cpus: 4, seed: 1, maxSeconds: 60, engine: 'jit', skip: true };
  const at = (file, text, condition) => ({
    file,
    line: lineOf(sources.get(file), text),
    condition,
  });
  const samples = { run: [], hits: [], conditional: [], step: [] };

  // The first round only warms the process.
  for (let round = 0; round <= repeats; round++) {
    const simulation = new Simulation(elf, settings, SIMULATION_OPTIONS);
    samples.run.push(
      millisecondsOf(() => {
        while (!simulation.summary) simulation.advance(Infinity);
      }),
    );
    const { endTime } = simulation.summary;
    let hits;
    const findHits = (breakpoint) => {
      const session = new DebugSession(simulation.newRun());
      [{ hits }] = session.ask('findHits', { breakpoints: [breakpoint] }, endTime);
    };
    samples.conditional.push(
      millisecondsOf(() => findHits(at('os/sched.c', 'swtch(&p->context', 'p->pid == 5'))),
    );
    samples.hits.push(millisecondsOf(() => findHits(at('os/trap.c', 'w_sepc(sepc);'))));

    const session = new DebugSession(simulation.newRun());
    let total = 0;
    for (let stop = 0; stop < STOPS; stop++) {
      const { time, cpu, frame: index } = hits[Math.floor(((stop + 0.5) * hits.length) / STOPS)];
      let view = { time: session.ask('inspect', { time }, endTime).time, frame: { cpu, index } };
      total += millisecondsOf(() => {
        for (let step = 0; step < STEPS_BACK; step++) {
          const request = { ...view, by: 'over', direction: -1 };
          const { inspection, frame, problem } = session.ask('stepSource', request, endTime);
          if (problem) throw new Error(`A step back failed: ${problem.code}`);
          view = { time: inspection.time, frame };
        }
      });
    }
    samples.step.push(total / (STOPS * STEPS_BACK));
  }

  const [run, hits, conditional, step] = Object.values(samples).map((all) => median(all.slice(1)));
  yield row('A step back, against a stress run', step, run, 0.1, 'ms');
  yield row('All hits of a breakpoint, against a stress run', hits, run, 2, 'ms');
  yield row('The same with a condition on a variable', conditional, run, 2, 'ms');
}
