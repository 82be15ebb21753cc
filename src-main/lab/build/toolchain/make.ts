import { cp, readdir, readFile } from 'node:fs/promises';
import { join, relative, sep } from 'node:path';
import { MAX_DISK_BYTES } from '../../../../emulator/devices/disk';
import { MAX_ELF_BYTES } from '../../../../emulator/image/elf';
import { InputError } from '../../../../src-shared/input-error';
import { message } from '../../../../src-shared/messages/message';
import { TaskQueue } from '../../common/task-queue';
import { unlessMissing, withFileErrors } from '../../storage';
import { blankDisk, diagnosticAt, hasBlankDisk, XV6_DISK } from '../plan';
import { checkRegularFile } from '../regular-file';
import { layoutOf, type Sources } from '../sources';
import type { ToolchainOptions, BuildResult, UserProgram } from './build';
import { explainLog } from './explain-log';
import { findProgram } from './find-program';
import { runTool } from './run-tool';
import { ScratchFolder } from './scratch';

type MakeOptions = Omit<ToolchainOptions, 'compiler' | 'flags'>;

const TIMEOUT_SECONDS = 600;

/** A copy is built from nothing, so that make cannot take an old object for a current one. */
const NOT_COPIED = /(^|\/)(\.git|build)$|\.[od]$/;

/** Two makes in one folder would spoil each other's files. */
const oneAtATime = new TaskQueue();

/**
 * Runs the folder's own `make`, and with it the folder's code. Only the user may ask for this.
 * With `changes` to its files, a temporary copy is built instead of the folder.
 */
export function buildByMake(
  folder: string,
  sources: Sources,
  changes: Sources,
  options: MakeOptions,
): Promise<BuildResult> {
  return oneAtATime.run(async () => {
    if (changes.size === 0) return runMake(folder, sources, options);
    const scratch = new ScratchFolder(options.cacheDir);
    try {
      await withFileErrors('build in', options.cacheDir, async () => {
        const filter = (path: string): boolean =>
          !NOT_COPIED.test(relative(folder, path).replaceAll(sep, '/'));
        // Links are followed, or a change would be written through one to the student's file.
        await cp(folder, scratch.path, { recursive: true, dereference: true, filter });
        for (const [path, bytes] of changes) scratch.place(path, bytes);
      });
      return await runMake(scratch.path, sources, options);
    } finally {
      await scratch.remove().catch(() => {});
    }
  });
}

async function runMake(cwd: string, sources: Sources, options: MakeOptions): Promise<BuildResult> {
  const make = findProgram('make');
  if (!make) throw new InputError(message('build.noMake'));
  const { signal, timeoutSeconds = TIMEOUT_SECONDS } = options;
  const { name, kernelFile } = layoutOf(sources);
  const targets = name === 'xv6' ? [kernelFile, XV6_DISK] : [kernelFile];
  const command = [make, '--silent', ...targets];
  const { status, output: log } = await runTool(command, { cwd, timeoutSeconds, signal });

  const ok = status === 'ok';
  const facts = { tool: 'make', seconds: timeoutSeconds, file: kernelFile };
  const hung = diagnosticAt('error', null, message('build.toolHung', facts));
  const ending = { ok, log, tool: 'make', hang: status === 'hung' ? hung : null };
  const diagnostics = explainLog(ending, sources);
  const report = { ok, compiler: 'gcc' as const, diagnostics, log, warnings: [] };
  if (!ok) return { report, elf: null };

  const elf = await readProduct(join(cwd, kernelFile), MAX_ELF_BYTES);
  if (name === 'xv6') {
    const disk = await readProduct(join(cwd, XV6_DISK), MAX_DISK_BYTES);
    return { report, elf, disk, userPrograms: await programsIn(join(cwd, 'user'), /^_([^.]+)$/) };
  }
  const disk = hasBlankDisk(sources) ? blankDisk() : undefined;
  return {
    report,
    elf,
    disk,
    userPrograms: await programsIn(join(cwd, 'user/build'), /^([^.]+)$/),
  };
}

async function readProduct(path: string, maxBytes: number): Promise<Uint8Array> {
  await checkRegularFile(path, maxBytes);
  return new Uint8Array(await readFile(path));
}

/** `pattern` picks the files, and captures each program's name. */
async function programsIn(folder: string, pattern: RegExp): Promise<UserProgram[]> {
  const programs: UserProgram[] = [];
  for (const entry of (await unlessMissing(readdir(folder, { withFileTypes: true }))) ?? []) {
    const name = entry.isFile() && pattern.exec(entry.name)?.[1];
    if (!name) continue;
    programs.push({ name, elf: await readProduct(join(folder, entry.name), MAX_ELF_BYTES) });
  }
  return programs;
}
