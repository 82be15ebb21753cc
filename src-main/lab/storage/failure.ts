import { InputError } from '../../../src-shared/input-error';
import { message, type Message } from '../../../src-shared/messages/message';
import { ENGLISH } from '../../../src-shared/messages/words';
import { explainFileError } from './file-errors';

/** Any thrown value as a message for the user. */
export function explainFailure(error: unknown): Message {
  const { path, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  const action = syscall === 'mkdir' ? 'create' : 'open';
  const explained = path ? explainFileError(error, action, path) : error;
  if (explained instanceof InputError) return explained.coded;
  const cause = error instanceof Error ? error.message : String(error);
  return message('storage.ownFailure', { cause });
}

/** The same in English. */
export function describeFailure(error: unknown): string {
  return ENGLISH.say(explainFailure(error));
}
