import { decodeSource } from '../../../src-main/lab/build/sources';
import { buildSources, kernelSources } from '../../support/kernels';
import { run } from '../simulation/running';

/** Runs an edit of the solution. `lineOf` gives the text of the source line at a place. */
export async function runEdit(edit, { compiler, preset = 'lab', cpus = 1, seed = 1 } = {}) {
  const sources = await kernelSources('solution', { preset, edit });
  const result = run(await buildSources(sources, { compiler }), { cpus, seed });
  const lineOf = ({ file, line }) => decodeSource(sources.get(file)).text.split('\n')[line - 1];
  return { ...result, lineOf, first: result.summary.findings[0] };
}

/** The codes of a finding's evidence, in order. */
export const stepsOf = (finding) => finding.evidence.map(({ codes }) => codes.message.code);

export const stepOf = (finding, code) =>
  finding.evidence.find(({ codes }) => codes.message.code === code);

export const functionsOf = ({ stack }) => stack.map((place) => place.function);
