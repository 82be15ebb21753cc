import { mkdir, readdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import type { Stage } from '../../../src-shared/api/types';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import { readFolderKernel } from '../build/folder-kernel';
import type { FolderKernel } from '../build/kernel';
import { stageSources, writeSources } from '../build/sources';
import { KERNEL_FOLDER } from '../common/resources';
import { withFileErrors } from '../storage';
import type { Notify } from '../storage/stored-json';
import { WorkspaceData } from './workspace-data';

/** Fills a new or empty folder with the practice kernel at one stage, or leaves it as it was. */
export async function createWorkspace(
  folder: string,
  stage: Stage,
  notify: Notify,
): Promise<FolderKernel> {
  const sources = await stageSources(KERNEL_FOLDER, stage);
  const firstMade = await withFileErrors('create', folder, () =>
    mkdir(folder, { recursive: true }),
  );
  // Hidden files such as .git or .DS_Store may stay.
  if ((await readdir(folder)).some((name) => !name.startsWith('.'))) {
    throw new InputError(message('workspace.notEmpty', { path: folder }));
  }
  try {
    await writeSources(folder, sources);
  } catch (error) {
    const tops = new Set([...sources.keys()].map((path) => join(folder, path.split('/')[0])));
    const written = firstMade ? [firstMade] : [...tops];
    await Promise.allSettled(written.map((path) => rm(path, { recursive: true, force: true })));
    throw error;
  }

  const kernel = await readFolderKernel(folder);
  const data = new WorkspaceData(kernel.path, notify);
  await data.owner.startAfresh();
  await data.takeUp(kernel);
  return kernel;
}
