import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { startApp } from '../support/app';
import { plainConsole, runOnQemu } from '../support/qemu';

const CLI = fileURLToPath(new URL('../../scripts/preempt-lab.js', import.meta.url));
/** Loaded before the command, to report its peak resident size, threads included. */
export const REPORT_PEAK = `data:text/javascript,${encodeURIComponent(`import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));`)}`;

/** Behind a proxy, this variable makes Node parse every certificate before it runs any of our code. */
export function leaveOutCertificates() {
  delete process.env.NODE_EXTRA_CA_CERTS;
}

export const scratch = mkdtempSync(join(tmpdir(), 'preempt-lab-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));
Object.assign(process.env, { PREEMPT_LAB_HOME: scratch, PREEMPT_LAB_CACHE: scratch });

export function saved(name, bytes) {
  writeFileSync(join(scratch, name), bytes);
  return join(scratch, name);
}

export const peakOf = (stderr) => Number(/^peak (\d+)$/m.exec(stderr)[1]) / 1024;

function command(args, isAsExpected, input) {
  const started = performance.now();
  const result = spawnSync(process.execPath, ['--import', REPORT_PEAK, CLI, ...args.map(String)], {
    input,
    encoding: 'utf8',
    stdio: [input ? 'pipe' : 'ignore', 'pipe', 'pipe'],
    maxBuffer: 2 ** 30,
  });
  const seconds = (performance.now() - started) / 1000;
  const { stdout, stderr } = result;
  if (!isAsExpected(result)) throw new Error(`preempt-lab ${args.join(' ')} gave:\n${stderr}`);
  return { seconds, mebibytes: peakOf(stderr), console: stdout };
}

/** One whole command. A run that fails measures nothing, so it throws. */
export const ours = (...args) => command(args, ({ status }) => status === 0);

/** One whole command with text on its stdin, whose console must then match `passed`. */
export const typedAt = ({ text, passed }, ...args) =>
  command(args, ({ status, stdout }) => status === 0 && passed.test(plainConsole(stdout)), text);

export const startHost = (target) =>
  startApp({ target, home: scratch, env: { PREEMPT_LAB_CACHE: scratch } });

/** One whole command that must be refused for this cause. */
export const refused = (cause, ...args) =>
  command(args, ({ status, stderr }) => status === 2 && cause.test(stderr));

/**
 * QEMU from its start to the guest's last line, or to its shutdown. Now and then OpenSBI 1.1 starts
 * a hart at the wrong address, so a run that does not finish is tried once more.
 */
export async function qemu(elf, options, triesLeft = 1) {
  const run = await runOnQemu(elf, { timeoutSeconds: 120, ...options });
  if (run.ended !== 'timeout') return run;
  if (triesLeft > 0) return qemu(elf, options, triesLeft - 1);
  throw new Error(`QEMU did not finish:\n${run.console.slice(-500)}`);
}

/** Runs the measurements in turn, so that a drift in the host's speed falls on all alike. */
export async function medians(repeats, ...measurements) {
  const samples = measurements.map(() => []);
  for (let repeat = 0; repeat < repeats; repeat++) {
    for (const [i, measure] of measurements.entries()) samples[i].push(await measure(repeat));
  }
  const middle = (runs, field) => runs.map((run) => run[field]).sort((a, b) => a - b)[repeats >> 1];
  return samples.map((runs) => ({
    ...runs[0],
    seconds: middle(runs, 'seconds'),
    mebibytes: middle(runs, 'mebibytes'),
  }));
}
