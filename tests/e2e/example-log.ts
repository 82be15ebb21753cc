import { emulate } from '../support/emulate';
import { buildStage } from '../support/kernels';

/** The kernel's own account of its dispatches, cut wherever a pid comes again. */
export async function roundsInExampleLog() {
  const { trace } = emulate(await buildStage('solution', { compiler: 'auto' }), { cpus: 4 });
  const rounds = [[]];
  for (const [, pid] of trace.console.plainText().matchAll(/switch to proc pid\((\d+)\)/g)) {
    if (rounds.at(-1).includes(Number(pid))) rounds.push([]);
    rounds.at(-1).push(Number(pid));
  }
  return rounds;
}
