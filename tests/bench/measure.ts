import { spawnSync } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { runOnQemu } from '../support/qemu';

const CLI = fileURLToPath(new URL('../../scripts/preempt-lab.js', import.meta.url));
/** Loaded before the command, to report its peak resident size, threads included. */
const REPORT_PEAK = `data:text/javascript,import { isMainThread } from 'node:worker_threads';
  if (isMainThread) process.on('exit', () => console.error('peak', process.resourceUsage().maxRSS));`;

export const scratch = mkdtempSync(join(tmpdir(), 'preempt-lab-bench-'));
process.on('exit', () => rmSync(scratch, { recursive: true, force: true }));

export function saved(name, bytes) {
  writeFileSync(join(scratch, name), bytes);
  return join(scratch, name);
}

/** One whole command. A run that fails measures nothing, so it throws. */
export function ours(...args) {
  const env = { ...process.env, PREEMPT_LAB_HOME: scratch, PREEMPT_LAB_CACHE: scratch };
  const started = performance.now();
  const { status, stdout, stderr } = spawnSync(
    process.execPath,
    ['--import', REPORT_PEAK, CLI, ...args.map(String)],
    { env, encoding: 'utf8', stdio: ['ignore', 'pipe', 'pipe'], maxBuffer: 2 ** 30 },
  );
  const seconds = (performance.now() - started) / 1000;
  if (status !== 0) throw new Error(`preempt-lab ${args.join(' ')} failed:\n${stderr}`);
  return { seconds, mebibytes: Number(/^peak (\d+)$/m.exec(stderr)[1]) / 1024, console: stdout };
}

/** QEMU from its start to the guest's last line, or to its shutdown. */
export async function qemu(elf, options) {
  const run = await runOnQemu(elf, { timeoutSeconds: 120, ...options });
  if (run.ended === 'timeout') throw new Error(`QEMU did not finish:\n${run.console.slice(-500)}`);
  return run;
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
