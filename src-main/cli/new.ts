import { resolve } from 'node:path';
import type { Stage } from '../../src-shared/api/types';
import { InputError } from '../../src-shared/input-error';
import { createWorkspace } from '../lab/workspace/create';
import { PASSED, print, printJson, warn, type ExitStatus } from './output';

export async function create(
  folder: string,
  { stage, json }: { stage: Stage; json?: boolean },
): Promise<ExitStatus> {
  if (!folder) throw new InputError('The folder needs a name.');
  const { path, sources } = await createWorkspace(resolve(folder), stage, warn);
  if (json) printJson({ path, stage, files: [...sources.keys()] });
  else print(`Created the ${stage} kernel in ${path}.`);
  return PASSED;
}
