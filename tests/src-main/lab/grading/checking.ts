import { afterAll, vi } from 'vitest';
import { readFolderKernel } from '../../../../src-main/lab/build/folder-kernel';
import { check } from '../../../../src-main/lab/grading/check';
import { ThreadPool } from '../../../../src-main/lab/runs/thread-pool';
import { BUILD_CACHE } from '../../../support/kernels';
import { kernelFolder } from '../../fixtures';

vi.stubEnv('PREEMPT_LAB_CACHE', BUILD_CACHE);
const pool = new ThreadPool();
afterAll(() => pool.close());

export async function checkFolder(folder, { compiler = 'clang', ...options } = {}) {
  return check(await readFolderKernel(folder), pool, { compiler, ...options });
}

/** Checks our kernel at a stage, after an `edit` if there is one. */
export async function checkStage(stage, { compiler, ...options } = {}) {
  return (await checkFolder(await kernelFolder(stage, options), { compiler })).check;
}
