import { existsSync } from 'node:fs';
import { join } from 'node:path';
import type { CompilerChoice } from '../../src-shared/api/types';
import type { Kernel } from '../lab/build/kernel';
import { dataFolder } from '../lab/storage/data-folder';
import { peekJson } from '../lab/storage/peek-json';
import { isTakenUp } from '../lab/workspace/identity';
import { warn } from './output';

export interface BuildFlags {
  compiler?: CompilerChoice;
  make?: boolean;
  json?: boolean;
}

/**
 * Readies a target for building, and returns the compiler to use. The first command to see a folder
 * keeps its files, so that the report's diff starts there.
 */
export async function takeUp(kernel: Kernel, flags: BuildFlags): Promise<CompilerChoice> {
  if (kernel.kind === 'elf') return 'auto';
  if (!isTakenUp(kernel.path)) {
    const { WorkspaceData } = await import('../lab/workspace/workspace-data');
    await new WorkspaceData(kernel.path, warn).takeUp(kernel);
  }
  return chosenCompiler(flags);
}

export async function chosenCompiler(flags: BuildFlags): Promise<CompilerChoice> {
  if (flags.make) return 'make';
  if (flags.compiler) return flags.compiler;
  const file = join(dataFolder(), 'settings.json');
  if (!existsSync(file)) return 'auto';
  const { compiler } = (peekJson(file)?.preferences ?? {}) as { compiler?: unknown };
  if (compiler === 'auto' || compiler === 'gcc' || compiler === 'clang') return compiler;
  const { Settings } = await import('../lab/storage/settings');
  return (await Settings.load(warn)).preferences.compiler;
}
