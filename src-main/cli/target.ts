import type { CompilerChoice } from '../../src-shared/api/types';
import type { Kernel } from '../lab/build/kernel';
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
  const { WorkspaceData } = await import('../lab/workspace/workspace-data');
  await new WorkspaceData(kernel.path, warn).takeUp(kernel);
  return chosenCompiler(flags);
}

export async function chosenCompiler(flags: BuildFlags): Promise<CompilerChoice> {
  if (flags.make) return 'make';
  if (flags.compiler) return flags.compiler;
  const { Settings } = await import('../lab/storage/settings');
  return (await Settings.load(warn)).preferences.compiler;
}
