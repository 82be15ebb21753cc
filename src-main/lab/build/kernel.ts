import { createHash } from 'node:crypto';
import { readFile, stat } from 'node:fs/promises';
import { basename, resolve } from 'node:path';
import type { Disk } from '../../../emulator/devices/disk';
import { MAX_ELF_BYTES } from '../../../emulator/image/elf';
import type { BuildReport, CompilerChoice, RunRequest } from '../../../src-shared/api/types';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import type { RunInfo, RunSettings } from '../../../src-shared/trace/run';
import { withFileErrors } from '../storage';
import type { RunSpec } from '../common/run-spec';
import { checkRegularFile } from './regular-file';
import type { Sources } from './sources';
import type { UserProgram } from './toolchain';

/** Both are several times what the slowest correct kernel needs with those settings. */
export const DEFAULT_MAX_SECONDS = 300;
export const STRESS_MAX_SECONDS = 30;

export interface FolderKernel {
  kind: 'folder';
  name: string;
  /** The real path of the folder that holds the Makefile. */
  path: string;
  revision: string;
  sources: Sources;
}

export interface ElfKernel {
  kind: 'elf';
  name: string;
  path: string;
  revision: string;
  elf: Uint8Array;
}

/** A target as it was read at one moment. Later edits do not reach it. */
export type Kernel = FolderKernel | ElfKernel;

export interface KernelImage {
  elf: Uint8Array;
  /** The image of the disk that the kernel's folder provides. */
  disk?: Uint8Array;
  /** The kernel runs user programs, so someone may type at it for a long time. */
  hasShell?: boolean;
  userPrograms?: UserProgram[];
  /** As many CPUs as the folder's own `make` boots it on. */
  defaultCpus?: number;
  info: Omit<RunInfo, 'settings'>;
  maxSeconds: number;
}

export interface PlannedRun {
  spec: RunSpec;
  info: RunInfo;
  userPrograms?: KernelImage['userPrograms'];
}

export interface BuildOptions {
  compiler: CompilerChoice;
  signal?: AbortSignal;
}

export type Variant = Pick<RunRequest, 'preset' | 'workers'>;

export async function readElfFile(path: string): Promise<Uint8Array> {
  await checkRegularFile(path, MAX_ELF_BYTES);
  return readFile(path);
}

/** Loaded on demand, so that running an ELF does not pay for encodings and the toolchain. */
const folderKernel = (): Promise<typeof import('./folder-kernel')> => import('./folder-kernel');

export async function readKernel(path: string): Promise<Kernel> {
  const stats = await withFileErrors('open', path, () => stat(path));
  if (stats.isDirectory()) return (await folderKernel()).readFolderKernel(path);
  const elf = await readElfFile(path);
  if (elf[0] !== 0x7f && /\.zip$/i.test(path))
    throw new InputError(message('workspace.isZip', { path }));
  const revision = hashOf(elf).slice(0, 10);
  return { kind: 'elf', name: basename(path), path: resolve(path), revision, elf };
}

export function hashOf(bytes: Uint8Array): string {
  return createHash('sha256').update(bytes).digest('hex');
}

/** Builds a folder with a variant's settings, in memory. An ELF runs as it was built. */
export async function buildImage(
  kernel: Kernel,
  variant: Variant,
  options: BuildOptions,
): Promise<{ build: BuildReport | null; image: KernelImage | null }> {
  if (kernel.kind === 'folder') return (await folderKernel()).buildFolder(kernel, variant, options);
  const info = {
    title: kernel.name,
    revision: kernel.revision,
    kernelSettings: [],
    compiler: null,
  };
  return { build: null, image: { elf: kernel.elf, info, maxSeconds: DEFAULT_MAX_SECONDS } };
}

/** Every front plans its runs here, so that one seed is one run wherever it is asked for. */
export function planRun(
  image: KernelImage,
  chosen: Pick<RunSettings, 'cpus' | 'seed'> &
    Partial<RunSettings> & { disk?: Partial<Disk>; input?: string },
): PlannedRun {
  const { cpus, seed, maxSeconds = image.maxSeconds, engine = 'jit', skip = true } = chosen;
  const settings = { cpus, seed, maxSeconds, engine, skip };
  const diskImage = chosen.disk?.image ?? image.disk;
  const disk = diskImage && { image: diskImage, virtio: chosen.disk?.virtio };
  return {
    spec: {
      elf: image.elf,
      disk,
      settings,
      script: chosen.input,
      builtByClang: image.info.compiler === 'clang',
    },
    info: { ...image.info, settings },
    userPrograms: image.userPrograms,
  };
}
