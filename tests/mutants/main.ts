// npm run mutants -- [DIR] [--compiler gcc|clang] [--only TEXT] [--show]
// Breaks a finished kernel in one line at a time, and counts how often the first finding names the
// function that was changed. Without DIR, it takes our own kernel.
import { parseArgs } from 'node:util';
import { KERNEL_FOLDER } from '../../src-main/lab/common/resources';
import { applySettings, readSources, stageSources } from '../../src-main/lab/build/sources';
import { run } from '../emulator/simulation/running';
import { buildSources } from '../support/kernels';
import { mutantsOf } from './mutate';

const TARGET = 0.9;
/** A mutant fails if either of these runs does. */
const TRIALS = [
  { preset: 'lab', cpus: 1, maxSeconds: 60 },
  { preset: 'stress', cpus: 4, maxSeconds: 20 },
];

const { values, positionals } = parseArgs({
  allowPositionals: true,
  options: { compiler: { type: 'string' }, only: { type: 'string' }, show: { type: 'boolean' } },
});
const [folder] = positionals;
const sources = folder ? await readSources(folder) : await stageSources(KERNEL_FOLDER, 'solution');

async function firstFailure(mutated) {
  for (const { preset, ...settings } of TRIALS) {
    const elf = await buildSources(applySettings(mutated, { preset }), {
      compiler: values.compiler,
    });
    const { summary } = run(elf, settings);
    if (!summary.passed) return summary;
  }
  return null;
}

if (await firstFailure(sources)) throw new Error('The kernel fails before any change.');
const counts = { traced: 0, missed: 0, survived: 0, unbuilt: 0 };
for (const mutant of mutantsOf(sources)) {
  const name = `${mutant.path}:${mutant.line} ${mutant.inFunction}: ${mutant.statement} ${mutant.change}`;
  if (values.only && !new RegExp(values.only).test(name)) continue;
  const summary = await firstFailure(mutant.sources).catch((error) => {
    if (!error.message.startsWith('The kernel did not build')) throw error;
    return 'unbuilt';
  });
  const first = summary?.findings?.find(({ severity }) => severity === 'error');
  const sentences = first ? [first, ...first.evidence].map(({ message }) => message) : [];
  const isNamed = sentences.some((sentence) => sentence.includes(`\`${mutant.inFunction}\` (`));
  const result =
    summary === 'unbuilt' ? summary : summary ? (isNamed ? 'traced' : 'missed') : 'survived';
  counts[result]++;
  console.log(
    `${result.padEnd(8)} ${name}${summary?.outcome ? ` -> ${first?.kind ?? summary.outcome}` : ''}`,
  );
  if (values.show) for (const sentence of sentences) console.log(`    ${sentence}`);
}

const failed = counts.traced + counts.missed;
const share = counts.traced / failed;
console.log(
  `\n${counts.traced} of ${failed} failing mutants were traced (${(100 * share).toFixed(1)}%).`,
);
console.log(`${counts.survived} passed both runs, and ${counts.unbuilt} did not build.`);
process.exitCode = share >= TARGET ? 0 : 1;
