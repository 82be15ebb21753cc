// The debugger's stacks and values against gdb's, on the public kernels.
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect } from 'vitest';
import { buildImage, planRun, readKernel } from '../../src-main/lab/build/kernel';
import { simulate } from '../../src-main/lab/runs/simulate';
import { gather } from '../emulator/simulation/running';
import { OBJDUMP, compareWithGdb } from '../src-main/gdb/agreement';
import { expectAgreement } from '../src-main/gdb/expect-agreement';
import { temporaryFolder } from '../support/app';
import { GDB } from '../support/gdb';
import { GCC, testWith } from '../support/tools';
import { findProjects } from './projects';

const { labKernels, xv6 } = findProjects();
const STEP = 5e6;

/** Runs to the end, or types each command at a prompt and stops at the prompt after the last. */
function runThrough(simulation, commands) {
  const batches = [];
  while (!simulation.summary) {
    batches.push(simulation.advance(simulation.time + STEP));
    if (!simulation.awaitsInput) continue;
    if (commands.length > 0) simulation.sendInput(Buffer.from(`${commands.shift()}\n`));
    else batches.push(simulation.stop());
  }
  return gather(batches);
}

describe.each([
  ...labKernels.map((project) => ({ ...project, preset: 'stress', cpus: 4, commands: [] })),
  ...xv6.map((project) => ({
    ...project,
    preset: 'as-written',
    cpus: 3,
    commands: ['ls', 'cat README | wc'],
  })),
])('$name', ({ name, path, preset, cpus, commands }) => {
  for (const compiler of ['gcc', 'clang']) {
    testWith(
      GDB,
      GCC,
      OBJDUMP,
    )(`built by ${compiler}, agrees with gdb at 200 stops`, async () => {
      const { image } = await buildImage(await readKernel(path), { preset }, { compiler });
      const elf = join(temporaryFolder(), 'kernel');
      writeFileSync(elf, image.elf);
      const simulation = simulate(planRun(image, { cpus, seed: 1 }).spec);
      const { events, lines } = runThrough(simulation, [...commands]);
      // Stops in user code are left out, so a kernel with a shell needs more.
      const result = await compareWithGdb(
        simulation,
        elf,
        [...events, ...lines],
        image.hasShell ? 240 : 200,
      );
      const { stops, frames, values, strayLines, overwritten } = result;
      console.log(name, compiler, {
        stops,
        frames,
        values,
        strayLines,
        overwritten,
      });
      expect(stops).toBeGreaterThanOrEqual(200);
      expectAgreement(result);
    });
  }
});
