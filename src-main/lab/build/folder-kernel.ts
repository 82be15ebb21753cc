import { realpath } from 'node:fs/promises';
import { basename } from 'node:path';
import type { BuildReport } from '../../../src-shared/api/types';
import { cacheFolder } from '../storage/data-folder';
import {
  DEFAULT_MAX_SECONDS,
  STRESS_MAX_SECONDS,
  type BuildOptions,
  type FolderKernel,
  type KernelImage,
  type Variant,
} from './kernel';
import {
  applySettings,
  describeSettings,
  findKernelFolder,
  readSources,
  revisionOf,
} from './sources';
import { buildKernel } from './toolchain';

export async function readFolderKernel(given: string): Promise<FolderKernel> {
  const path = await realpath(await findKernelFolder(given));
  const sources = await readSources(path);
  return { kind: 'folder', name: basename(path), path, revision: revisionOf(sources), sources };
}

/** The settings are applied to a copy in memory; the student's files stay as they are. */
export async function buildFolder(
  kernel: FolderKernel,
  variant: Variant,
  { compiler, signal }: BuildOptions,
): Promise<{ build: BuildReport; image: KernelImage | null }> {
  const sources = applySettings(kernel.sources, variant);
  const { report, elf } = await buildKernel(sources, { compiler, signal, cacheDir: cacheFolder() });
  const info = {
    title: kernel.name,
    revision: kernel.revision,
    kernelSettings: describeSettings(sources),
    compiler: report.compiler,
  };
  const maxSeconds = variant.preset === 'stress' ? STRESS_MAX_SECONDS : DEFAULT_MAX_SECONDS;
  return { build: report, image: elf && { elf, info, maxSeconds } };
}
