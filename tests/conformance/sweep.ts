// `npm run conformance -- [--programs N] [--seed S] [--engine NAME] [--float]` compares far more
// programs with QEMU than the tests have time for.
import { parseArgs } from 'node:util';
import { floatArithmetic } from './cases/float';
import { differences } from './generator/compare';
import { everyCompressedEncoding } from './generator/exhaustive';
import { generateProgram } from './generator/generate';
import { buildProgram, CASES_PER_PROGRAM, PROGRAMS_PER_BATCH } from './generator/program';

const { values } = parseArgs({
  options: {
    programs: { type: 'string' },
    seed: { type: 'string', default: '0' },
    float: { type: 'boolean' },
    engine: { type: 'string', multiple: true },
  },
});

async function sweep(name, count, programAt) {
  let differing = 0;
  for (let done = 0; done < count;) {
    const length = Math.min(PROGRAMS_PER_BATCH, count - done);
    const programs = Array.from({ length }, () => programAt(done++));
    const found = await differences(programs, values.engine);
    for (const difference of found) console.log(`${difference}\n`);
    differing += found.length;
    console.error(`${name}: ${done} of ${count} programs, ${differing} differences`);
  }
  if (differing > 0) process.exitCode = 1;
}

const count = Number(values.programs ?? 10_000);
const generate = values.float ? (seed) => buildProgram(seed, floatArithmetic) : generateProgram;
await sweep(`Seeded, ${CASES_PER_PROGRAM} cases each`, count, (n) =>
  generate(Number(values.seed) + n),
);
if (!values.programs) {
  const programs = everyCompressedEncoding();
  await sweep('Every compressed encoding', programs.length, (n) => programs[n]);
}
