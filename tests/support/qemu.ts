import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { closeSync, mkdtempSync, openSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

const LOOK_EVERY_MS = 20;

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
export function runOnQemu(elf, { cpus = 1, args = [], ...watching } = {}) {
  return withScratchFile((kernel) => {
    writeFileSync(kernel, elf);
    const board = ['-machine', 'virt', '-cpu', 'rv64', '-m', '512M', '-smp', String(cpus)];
    const devices = ['-nic', 'none', '-display', 'none', '-monitor', 'none', '-serial', 'stdio'];
    const all = [...board, ...devices, '-kernel', kernel, ...args];
    return watchConsole('qemu-system-riscv64', all, watching);
  });
}

/** QEMU's arguments for a virtio disk in the first slot. Writes do not reach the file. */
export function diskArguments(path, version) {
  return [
    ...['-global', `virtio-mmio.force-legacy=${version === 1}`],
    ...['-drive', `file=${path},if=none,format=raw,id=disk,snapshot=on`],
    ...['-device', 'virtio-blk-device,drive=disk,bus=virtio-mmio-bus.0'],
  ];
}

/**
 * Watches QEMU, or a command that starts it, such as `make run`. The console goes to a file. A
 * pipe fills when the host is busy, and the guest's time would then run on while it waits to print.
 */
export function watchConsole(program, args, { cwd, ...watching } = {}) {
  return withScratchFile(async (path) => {
    const file = openSync(path, 'w');
    // In a process group of its own, so that ending `make` ends QEMU too.
    const child = spawn(program, args, { cwd, detached: true, stdio: ['pipe', file, 'pipe'] });
    closeSync(file);
    return follow(child, path, watching);
  });
}

async function follow(child, path, { until, input = [], timeoutSeconds = 60 }) {
  const started = performance.now();
  const seconds = () => (performance.now() - started) / 1000;
  const matches = (text) => (typeof until === 'function' ? until(text) : until?.test(text));
  const untyped = [...input];
  let errors = '';
  let typedAt = 0;
  let ended = 'exit';

  // A guest may power off before it has read all that was typed.
  child.stdin.on('error', () => {});
  child.stderr.setEncoding('utf8').on('data', (chunk) => (errors += chunk));

  function look() {
    if (ended !== 'exit' || child.exitCode !== null || child.signalCode !== null) return;
    const text = until || untyped.length > 0 ? plainConsole(readFileSync(path, 'utf8')) : '';
    if (untyped[0]?.after.test(text.slice(typedAt))) {
      typedAt = text.length;
      child.stdin.write(untyped.shift().text);
    }
    if (matches(text)) ended = 'matched';
    else if (seconds() > timeoutSeconds) ended = 'timeout';
    if (ended !== 'exit') process.kill(-child.pid, 'SIGKILL');
  }
  const timer = setInterval(look, LOOK_EVERY_MS);
  const [exitCode] = await once(child, 'close').finally(() => clearInterval(timer));

  if (exitCode && errors) throw new Error(`${child.spawnfile} failed: ${errors}`);
  const raw = readFileSync(path, 'utf8');
  const console = plainConsole(raw);
  if (matches(console)) ended = 'matched';
  return { console, raw, ended, exitCode, seconds: seconds() };
}

async function withScratchFile(use) {
  const folder = mkdtempSync(join(tmpdir(), 'preempt-lab-qemu-'));
  try {
    return await use(join(folder, 'file'));
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
