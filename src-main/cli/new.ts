import { resolve } from 'node:path';
import type { Stage } from '../../src-shared/api/types';
import { InputError } from '../../src-shared/input-error';
import { message } from '../../src-shared/messages/message';
import { createWorkspace } from '../lab/workspace/create';
import { words } from './language';
import { PASSED, print, printJson, warn, type ExitStatus } from './output';

export async function create(
  folder: string,
  { stage, json }: { stage: Stage; json?: boolean },
): Promise<ExitStatus> {
  if (!folder) throw new InputError(message('workspace.needsName'));
  const { path, sources } = await createWorkspace(resolve(folder), stage, warn);
  if (json) printJson({ path, stage, files: [...sources.keys()] });
  else print(words.text.workspace.created({ stage, path }));
  return PASSED;
}
