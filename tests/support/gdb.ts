import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { serveGdb } from '../../src-main/gdb/server';
import { GdbTarget } from '../../src-main/gdb/target';
import { ENGLISH } from '../../src-shared/messages/words';

export const GDB = 'gdb-multiarch';

/** Serves a simulation on a free port of this process. `printed` gathers the guest's output. */
export async function serve(simulation, elfPath = '') {
  const printed = [];
  const console = { isTerminal: false, write: (bytes) => printed.push(bytes), take: () => [] };
  const target = new GdbTarget(simulation, console);
  const server = await serveGdb(target, 0, { words: ENGLISH, elfPath });
  return { ...server, target, printed: () => Buffer.concat(printed).toString() };
}

/** Runs gdb with these commands, and returns all that it wrote. */
export async function runGdb(commands, options = {}) {
  const args = ['set confirm off', 'set width 0', ...commands].flatMap((one) => ['-ex', one]);
  const { stdout, stderr } = await promisify(execFile)(GDB, ['-nx', '-batch', ...args], {
    maxBuffer: 2 ** 28,
    ...options,
  }).catch((error) => error);
  return { stdout, stderr };
}
