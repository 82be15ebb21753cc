import { realpath } from 'node:fs/promises';
import { basename } from 'node:path';
import type { BuildReport } from '../../../src-shared/api/types';
import { ENGLISH } from '../../../src-shared/messages/words';
import { cacheFolder } from '../storage/data-folder';
import {
  DEFAULT_MAX_SECONDS,
  STRESS_MAX_SECONDS,
  type BuildOptions,
  type FolderKernel,
  type KernelImage,
  type Variant,
} from './kernel';
import { defaultCpus } from './plan';
import {
  applySettings,
  describeSettings,
  findKernelFolder,
  layoutOf,
  readSources,
  revisionOf,
  type Sources,
} from './sources';
import { buildKernel, type BuildResult } from './toolchain';

export async function readFolderKernel(given: string): Promise<FolderKernel> {
  const path = await realpath(await findKernelFolder(given));
  const sources = await readSources(path);
  return { kind: 'folder', name: basename(path), path, revision: revisionOf(sources), sources };
}

/** The settings are applied to a copy. The student's files stay as they are. */
export async function buildFolder(
  kernel: FolderKernel,
  variant: Variant,
  options: BuildOptions,
): Promise<{ build: BuildReport; image: KernelImage | null }> {
  const sources = applySettings(kernel.sources, variant);
  const { report, elf, disk, userPrograms } = await build(kernel, sources, variant, options);
  if (!elf) return { build: report, image: null };

  const captions = describeSettings(sources);
  const info = {
    title: kernel.name,
    revision: kernel.revision,
    kernelSettings: captions.map((caption) => ENGLISH.say(caption)),
    kernelSettingCodes: captions,
    compiler: report.compiler,
  };
  const image = {
    ...{ elf, disk, userPrograms, info },
    hasShell: layoutOf(sources).name !== 'kernel-only',
    defaultCpus: defaultCpus(sources),
    maxSeconds: variant.preset === 'stress' ? STRESS_MAX_SECONDS : DEFAULT_MAX_SECONDS,
  };
  return { build: report, image };
}

async function build(
  kernel: FolderKernel,
  sources: Sources,
  { preset }: Variant,
  { compiler, signal }: BuildOptions,
): Promise<BuildResult> {
  const options = { compiler, signal, cacheDir: cacheFolder() };
  const changes = new Map(
    [...sources].filter(([path, bytes]) => bytes !== kernel.sources.get(path)),
  );
  if (compiler === 'make') {
    return (await import('./toolchain/make')).buildByMake(kernel.path, sources, changes, options);
  }
  const result = await buildKernel(sources, { ...options, cleansUpLater: true });
  if (preset === 'stress') {
    // Removing the log calls can leave something unused, which the marker will never see so.
    result.report.warnings = result.report.warnings?.filter(
      ({ file, message }) => !(changes.has(file ?? '') && message.includes('[-Wunused-')),
    );
  }
  return result;
}
