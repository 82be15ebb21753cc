import { appendFileSync } from 'node:fs';
import { join } from 'node:path';
import { applySettings } from '../../src-main/lab/build/sources';
import { buildGuest } from '../guests/build';
import { buildStage, replaceIn } from '../support/kernels';
import { findTool } from '../support/tools';
import { measureDebugging } from './debugging';
import { measureFrames } from './frames';
import { medians, ours, qemu, saved, scratch } from './measure';
import { oversizedInputs } from './refusals';
import { row } from './row';
import { measureSeeking } from './seek';

const compiler = 'gcc';
const until = /init ends!/;

const KERNELS = {
  'our kernel': (preset) => buildStage('solution', { compiler, preset }),
  'course-shaped boot': (preset) =>
    buildGuest('course-shaped', {
      compiler,
      edit: (sources) => applySettings(sources, { preset }),
    }),
};

function editedWorkspace(tool) {
  const folder = join(scratch, tool);
  ours('new', folder, '--stage', 'solution');
  ours('run', folder, '--compiler', tool);
  return (repeat) => {
    appendFileSync(join(folder, 'os', 'trap.c'), `int edit_${repeat};\n`);
    return ours('run', folder, '--compiler', tool);
  };
}

export const OWN_WORKLOADS = {
  async *lab(repeats) {
    for (const [name, build] of Object.entries(KERNELS)) {
      const elf = await build('lab');
      const tools = name === 'our kernel' ? ['gcc', 'clang'] : [];
      const [theirs, run, ...rebuilds] = await medians(
        repeats,
        () => qemu(elf, { until }),
        () => ours('run', saved('lab', elf)),
        ...tools.map(editedWorkspace),
      );
      yield row(`Lab run on 1 CPU, ${name}, against QEMU`, run, theirs, 1 / 40);
      yield row(`Its peak memory, against the allowance`, run.mebibytes, 250, 1, 'MiB');
      for (const [i, tool] of tools.entries()) {
        yield row(
          `Edit, rebuild by ${tool} and run, against QEMU's run`,
          rebuilds[i],
          theirs,
          0.05,
        );
      }
    }
  },

  async *stress(repeats) {
    for (const [name, build] of Object.entries(KERNELS)) {
      const elf = await build('stress');
      const elevenRuns = async () => {
        let seconds = 0;
        for (let run = 0; run < 11; run++) seconds += (await qemu(elf, { cpus: 4, until })).seconds;
        return { seconds };
      };
      const hundred = () => ours('stress', saved('stress', elf), '--runs', 100);
      const [theirs, seeds] = await medians(repeats, elevenRuns, hundred);
      yield row(`100 stress seeds, ${name}, against 11 QEMU runs`, seeds, theirs, 1);
    }
  },

  async *integer(repeats) {
    for (const [PAGING, target] of [0.8, 1].entries()) {
      const elf = await buildGuest('integer', { compiler, defines: { PAGING } });
      const run = () => ours('run', saved('integer', elf));
      const [theirs, here] = await medians(repeats, () => qemu(elf), run);
      if (!theirs.console.endsWith(here.console)) throw new Error('The checksums differ');
      yield row(
        `Integer work, paging ${PAGING ? 'on' : 'off'}, against QEMU`,
        here,
        theirs,
        target,
      );
    }
  },

  async *growth(repeats) {
    const elf = saved('stress', await KERNELS['our kernel']('stress'));
    const seeds = (runs) => () => ours('stress', elf, '--runs', runs);
    const [hundred, thousand] = await medians(repeats, seeds(100), seeds(1000));
    const peaks = [thousand.mebibytes, hundred.mebibytes];
    yield row('Peak memory of 1,000 seeds, against 100', ...peaks, 1.1, 'MiB');

    const longer = async (count) => {
      const edit = replaceIn('os/nommu_init.c', 'CNT_PER_THR 10000', `CNT_PER_THR ${count}`);
      const path = saved(count, await buildStage('solution', { compiler, edit, preset: 'stress' }));
      return () => ours('run', path, '--cpus', 4);
    };
    const [long, short] = await medians(repeats, await longer('1000000'), await longer('100000'));
    yield row('A stress run of 55 guest seconds, against one of 5.5', long, short, 12);
  },

  async *refusals(repeats) {
    const elf = saved('lab', await KERNELS['our kernel']('lab'));
    const [run, ...refusals] = await medians(repeats, () => ours('run', elf), ...oversizedInputs());
    const slowest = refusals.reduce((a, b) => (b.seconds > a.seconds ? b : a));
    const peak = Math.max(...refusals.map(({ mebibytes }) => mebibytes));
    yield row('Slowest refusal of oversized input, against a lab run', slowest, run, 3);
    yield row('Peak memory of any refusal, against the allowance', peak, 250, 1, 'MiB');
  },

  debugger: measureDebugging,

  async *timeline() {
    const { frames, bytesPerSlice } = await measureFrames(
      findTool(process.env.CHROMIUM ?? 'chromium'),
    );
    const { largeMs, smallMs } = frames.reduce((a, b) => (b.ratio > a.ratio ? b : a));
    yield row('Frame of 1,000,000 slices, against 10,000, worst zoom', largeMs, smallMs, 3, 'ms');
    yield row('Memory a slice, against the allowance', bytesPerSlice, 100, 1, 'B');
    const { seekMs, fullRunMs } = await measureSeeking();
    yield row('A seek, against a stress run without skipping', seekMs, fullRunMs, 0.1, 'ms');
  },
};
