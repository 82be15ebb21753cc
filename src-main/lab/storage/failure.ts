import { InputError } from '../../../src-shared/input-error';
import { explainFileError } from '.';

/** Any thrown value as a message for the user. */
export function describeFailure(error: unknown): string {
  const { path, syscall } = (error ?? {}) as NodeJS.ErrnoException;
  const action = syscall === 'mkdir' ? 'create' : 'open';
  const explained = path ? explainFileError(error, action, path) : error;
  if (explained instanceof InputError) return explained.message;
  const cause = error instanceof Error ? error.message : String(error);
  return `Preempt Lab itself failed, through no fault of your kernel: ${cause}`;
}
