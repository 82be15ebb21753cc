import type { BuildReport } from '../../src-shared/api/types';
import { DEFAULT_STRESS } from '../../src-shared/assignments';
import type { RunSettings } from '../../src-shared/trace/run';
import {
  buildImage,
  type Kernel,
  type KernelImage,
  readElfFile,
  readKernel,
} from '../lab/build/kernel';
import { chosenDisk, type DiskFlags } from '../lab/runs/disk-image';
import { BuildFailure } from './output';
import { type BuildFlags, takeUp } from './target';

/** The flags that `run` and `debug` share. */
export interface MachineFlags extends BuildFlags, DiskFlags, Partial<RunSettings> {
  seed: number;
  stress?: boolean;
  firmware?: string;
}

interface PreparedMachine {
  kernel: Kernel;
  build: BuildReport | null;
  image: KernelImage;
  firmware: Uint8Array | undefined;
  disk: Awaited<ReturnType<typeof chosenDisk>>;
  cpus: number;
}

/** Reads the files that the flags name, and builds the target. */
export async function prepareMachine(
  target: string,
  flags: MachineFlags,
): Promise<PreparedMachine> {
  const kernel = await readKernel(target);
  const firmware = flags.firmware === undefined ? undefined : await readElfFile(flags.firmware);
  const disk = await chosenDisk(flags);
  const preset = flags.stress ? 'stress' : 'as-written';
  const compiler = await takeUp(kernel, flags);
  const { build, image } = await buildImage(kernel, { preset }, { compiler });
  if (!image) throw new BuildFailure(build!);
  const cpus = flags.cpus ?? (flags.stress ? DEFAULT_STRESS.cpus : (image.defaultCpus ?? 1));
  return { kernel, build, image, firmware, disk, cpus };
}
