import { mkdir, readdir } from 'node:fs/promises';
import type { Stage } from '../../../src-shared/api/types';
import { InputError } from '../../../src-shared/input-error';
import { withFileErrors } from '../storage';
import { readFolderKernel } from '../build/folder-kernel';
import type { FolderKernel } from '../build/kernel';
import { KERNEL_FOLDER } from '../common/resources';
import { stageSources, writeSources } from '../build/sources';
import type { Notify } from '../storage/stored-json';
import { WorkspaceData } from './workspace-data';

/** Fills a new or empty folder with our kernel at one stage. */
export async function createWorkspace(
  folder: string,
  stage: Stage,
  notify: Notify,
): Promise<FolderKernel> {
  await withFileErrors('create', folder, () => mkdir(folder, { recursive: true }));
  // Hidden files such as .git or .DS_Store are in nobody's way.
  if ((await readdir(folder)).some((name) => !name.startsWith('.'))) {
    throw new InputError(`${folder} already exists and is not empty. Choose another name.`);
  }
  await writeSources(folder, await stageSources(KERNEL_FOLDER, stage));

  const kernel = await readFolderKernel(folder);
  const data = new WorkspaceData(kernel.path, notify);
  await data.owner.startAfresh();
  await data.takeUp(kernel);
  return kernel;
}
