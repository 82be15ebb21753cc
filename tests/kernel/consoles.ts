import { runOnQemu } from '../support/qemu';

/**
 * QEMU's clock then counts instructions, a microsecond each. The lab's own settings take a moment
 * instead of 20 s, and a busy host cannot move a tick. It suits one CPU only.
 */
export const COUNTED_CLOCK = ['-icount', 'shift=10,sleep=off'];

/** The kernel never powers off: it is done when each CPU has printed a panic line. */
export const allPanicked = (cpus) => (text) => text.split(/^\[PANIC .*\n/m).length > cpus;

/** The kernel's own lines, without the firmware's banner. */
export const kernelLines = (text) => text.slice(text.indexOf('[INFO ')).trimEnd().split('\n');

export async function linesOnQemu(elf, { cpus = 1, ...options } = {}) {
  const run = await runOnQemu(elf, { cpus, until: allPanicked(cpus), ...options });
  return kernelLines(run.console);
}

export function matches(lines, pattern) {
  return lines.flatMap((line) => pattern.exec(line)?.slice(1) ?? []).map(Number);
}

/** Line for line, but for the addresses and register values in a panic report. */
export const withoutValues = (lines) => lines.map((line) => line.replace(/0x[\da-f]{16}/g, '…'));

/** What every interleaving has in common: each message once, whoever printed it and whenever. */
export function messages(lines) {
  return lines
    .filter((line) => !line.startsWith('[sched'))
    .map((line) => line.replace(/ +\d+,-?\d+\]|thread \d+: (?=count)|(?<=on hart) \d/g, ''))
    .sort();
}
