import { access, mkdir } from 'node:fs/promises';
import { dirname, join, resolve } from 'node:path';
import { InputError } from '../../src-shared/input-error';
import { message } from '../../src-shared/messages/message';
import { serveGdb } from '../gdb/server';
import { GdbTarget } from '../gdb/target';
import { type Kernel, type KernelImage, planRun, readElfFile } from '../lab/build/kernel';
import { MAX_GUEST_SECONDS } from '../lab/common/limits';
import { simulate } from '../lab/runs/simulate';
import { withFileErrors, writeAtomically } from '../lab/storage';
import { workspaceDataFolder } from '../lab/storage/data-folder';
import { words } from './language';
import { type ExitStatus, KERNEL_FAILED, PASSED, printBuild, printJson, say } from './output';
import { type MachineFlags, prepareMachine } from './prepare-machine';
import { Stdin } from './stdin';

interface DebugFlags extends MachineFlags {
  port: number;
  elf?: string;
}

async function writeElf(path: string, bytes: Uint8Array): Promise<void> {
  await withFileErrors('write', path, () => mkdir(dirname(path), { recursive: true }));
  await writeAtomically(path, bytes);
}

/** Puts the ELF files where gdb can read them, and returns the kernel's path. */
async function leaveElf(kernel: Kernel, image: KernelImage, flags: DebugFlags): Promise<string> {
  if (flags.elf !== undefined) {
    if (!flags.elf) throw new InputError(message('runs.flagNeedsFile', { flag: '--elf' }));
    // Only an earlier kernel is replaced, so that a mistyped path loses no source file.
    const isThere = await access(flags.elf).then(
      () => true,
      () => false,
    );
    if (
      isThere &&
      !Buffer.from(await readElfFile(flags.elf))
        .subarray(0, 4)
        .equals(image.elf.subarray(0, 4))
    ) {
      throw new InputError(message('gdb.wouldOverwrite', { path: flags.elf }));
    }
  } else if (kernel.kind === 'elf') return resolve(kernel.path);
  const folder = join(workspaceDataFolder(kernel.path), 'debug');
  const path = resolve(flags.elf ?? join(folder, 'kernel'));
  await writeElf(path, image.elf);
  for (const { name, elf } of image.userPrograms ?? [])
    await writeElf(join(folder, 'user', name), elf);
  return path;
}

export async function debug(path: string, flags: DebugFlags): Promise<ExitStatus> {
  const { kernel, build, image, firmware, disk, cpus } = await prepareMachine(path, flags);
  // Someone may sit at a prompt for a long time. A stress seed must end where it did in the test.
  const maxSeconds = flags.maxSeconds ?? (flags.stress ? undefined : MAX_GUEST_SECONDS);
  const { spec } = planRun(image, { ...flags, cpus, disk, maxSeconds });
  const simulation = simulate({ ...spec, firmware });
  const elfPath = await leaveElf(kernel, image, flags);

  const stdin = new Stdin();
  let leave = (): void => {};
  const left = new Promise<'killed'>((resolve) => (leave = () => resolve('killed')));
  try {
    const target = new GdbTarget(simulation, {
      // With --json, stdout holds only the JSON.
      write: (bytes) => (flags.json ? process.stderr : process.stdout).write(bytes),
      isTerminal: stdin.isTerminal,
      take(isAwaited) {
        if (isAwaited) stdin.notePrompt();
        if (stdin.wantsToLeave) leave();
        return stdin.take();
      },
    });
    const server = await serveGdb(target, flags.port, { words, elfPath });
    const { gdb } = words.text;
    say(gdb.listening({ port: server.port }));
    say(gdb.howToConnect({ port: server.port, elf: elfPath }));
    if (image.userPrograms?.length) {
      say(gdb.userPrograms({ folder: join(workspaceDataFolder(kernel.path), 'debug', 'user') }));
    }
    if (build) printBuild(build);
    if (flags.json) printJson({ port: server.port, elf: elfPath });

    const how = await Promise.race([server.finished, left]).finally(() => server.close());
    const { ending } = target;
    if (how === 'killed' || !ending) return PASSED;
    say(words.say(ending.reason));
    return ending.failed || !['finished', 'shutdown', 'idle'].includes(ending.outcome)
      ? KERNEL_FAILED
      : PASSED;
  } finally {
    stdin.close();
  }
}
