import { execFile } from 'node:child_process';
import { cpSync } from 'node:fs';
import { basename } from 'node:path';
import { promisify } from 'node:util';
import { temporaryFolder } from '../support/app';

/** The user's folders are never changed: whatever builds works on a copy. */
export function copyOf(path) {
  const copy = temporaryFolder();
  cpSync(path, copy, { recursive: true, filter: (file) => basename(file) !== '.git' });
  return copy;
}

/** Runs a project's own Makefile, and resolves to what it printed. */
export async function make(cwd, ...args) {
  // CPATH names headers for the RISC-V compiler, which would break a kernel's tools for the host.
  const env = { ...process.env, ...(basename(cwd) !== 'isa' && { CPATH: undefined }) };
  return (await promisify(execFile)('make', args, { cwd, env, maxBuffer: 2 ** 26 })).stdout;
}
