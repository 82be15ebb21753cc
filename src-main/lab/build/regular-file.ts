import { stat } from 'node:fs/promises';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import { withFileErrors } from '../storage';

/** Reading a pipe or a device could wait for ever, and reading a huge file could fill memory. */
export async function checkRegularFile(path: string, maxBytes: number): Promise<void> {
  const stats = await withFileErrors('open', path, () => stat(path));
  if (!stats.isFile()) throw new InputError(message('workspace.notOrdinaryFile', { path }));
  if (stats.size > maxBytes) {
    throw new InputError(message('workspace.tooLarge', { path, mebibytes: maxBytes / 2 ** 20 }));
  }
}
