import { spawn } from 'node:child_process';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

/** Console text without colour codes and carriage returns. */
export function plainConsole(text) {
  return stripVTControlCharacters(text).replaceAll('\r', '');
}

/**
 * Runs an ELF on QEMU's virt board until it exits, its console matches `until`, or time is up.
 *
 * - `until`: a RegExp, or a function of the plain console so far.
 * - `args`: more of QEMU's arguments, such as `['-bios', 'none']`. A `-cpu` replaces `rv64`.
 * - `input`: `[{ after: RegExp, text }]`, typed in order, each once its pattern has been printed
 *   since the one before.
 *
 * Resolves to `{ console, raw, ended: 'exit' | 'matched' | 'timeout', exitCode, seconds }`.
 */
export async function runOnQemu(elf, { cpus = 1, args = [], ...watching } = {}) {
  const folder = mkdtempSync(join(tmpdir(), 'preempt-lab-qemu-'));
  try {
    const kernel = join(folder, 'kernel');
    writeFileSync(kernel, elf);
    const board = ['-machine', 'virt', '-cpu', 'rv64', '-m', '512M', '-smp', String(cpus)];
    const devices = ['-nic', 'none', '-display', 'none', '-monitor', 'none', '-serial', 'stdio'];
    const all = [...board, ...devices, '-kernel', kernel, ...args];
    return await watchConsole('qemu-system-riscv64', all, watching);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

/** Watches QEMU, or a command that starts it, such as `make run`. */
export function watchConsole(program, args, { until, input = [], timeoutSeconds = 60, cwd } = {}) {
  const started = performance.now();
  // In a process group of its own, so that ending `make` ends QEMU too.
  const child = spawn(program, args, { cwd, detached: true });
  const untyped = [...input];
  let raw = '';
  let errors = '';
  let typedAt = 0;
  let ended = 'exit';

  function end(reason) {
    if (ended !== 'exit' || child.exitCode !== null) return;
    ended = reason;
    process.kill(-child.pid, 'SIGKILL');
  }
  const timer = setTimeout(end, timeoutSeconds * 1000, 'timeout');

  // A guest may power off before it has read all that was typed.
  child.stdin.on('error', () => {});
  child.stderr.setEncoding('utf8').on('data', (chunk) => (errors += chunk));
  child.stdout.setEncoding('utf8').on('data', (chunk) => {
    raw += chunk;
    if (!until && untyped.length === 0) return;
    const text = plainConsole(raw);
    if (untyped[0]?.after.test(text.slice(typedAt))) {
      typedAt = text.length;
      child.stdin.write(untyped.shift().text);
    }
    if (typeof until === 'function' ? until(text) : until?.test(text)) end('matched');
  });

  return new Promise((resolve, reject) => {
    child.on('error', reject);
    child.on('close', (exitCode) => {
      clearTimeout(timer);
      if (exitCode && errors) return reject(new Error(`${program} failed: ${errors}`));
      const seconds = (performance.now() - started) / 1000;
      resolve({ console: plainConsole(raw), raw, ended, exitCode, seconds });
    });
  });
}
