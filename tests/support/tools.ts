import { existsSync } from 'node:fs';
import { delimiter, isAbsolute, join } from 'node:path';
import { test } from 'vitest';

export const GCC = 'riscv64-unknown-elf-gcc';
export const QEMU = 'qemu-system-riscv64';

/** The path of a program on PATH, or of a file named in full. */
export function findTool(name) {
  const folders = (process.env.PATH ?? '').split(delimiter);
  const candidates = isAbsolute(name)
    ? [name]
    : folders.flatMap((folder) => [join(folder, name), join(folder, `${name}.exe`)]);
  return candidates.find((path) => existsSync(path));
}

/** A `test` that needs outside tools: without them it skips by name, or fails under CI. */
export function testWith(...tools) {
  const missing = tools.filter((tool) => !findTool(tool)).join(', ');
  return (name, body, timeout) => {
    if (!missing) return test(name, body, timeout);
    if (process.env.CI !== 'true') return test.skip(`${name} (needs ${missing})`, body);
    return test(name, () => {
      throw new Error(`CI needs ${missing}`);
    });
  };
}
