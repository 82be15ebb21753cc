import { InputError } from '../../../src-shared/input-error';
import { message, type Message } from '../../../src-shared/messages/message';

const CAUSES: Record<string, Message> = {
  EACCES: message('storage.denied'),
  EBUSY: message('storage.busy'),
  EDQUOT: message('storage.quotaUsed'),
  EEXIST: message('storage.nameTaken'),
  EFBIG: message('storage.tooLargeForDisk'),
  EIO: message('storage.diskError'),
  EISDIR: message('storage.isFolder'),
  ELOOP: message('storage.linkLoop'),
  EMFILE: message('storage.tooManyOpen'),
  ENAMETOOLONG: message('storage.nameTooLong'),
  ENOENT: message('storage.missing'),
  ENOSPC: message('storage.diskFull'),
  ENOTDIR: message('storage.notFolder'),
  EPERM: message('storage.denied'),
  EROFS: message('storage.diskReadOnly'),
};

const ACTIONS = {
  open: 'storage.cannotOpen',
  read: 'storage.cannotRead',
  write: 'storage.cannotWrite',
  create: 'storage.cannotCreate',
  rename: 'storage.cannotRename',
  delete: 'storage.cannotDelete',
  run: 'storage.cannotRun',
  'build in': 'storage.cannotBuildIn',
} as const;

type FileAction = keyof typeof ACTIONS;

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | null)?.code;
}

/** A file-system error as an `InputError` that names the path and the cause. Others pass through. */
export function explainFileError(error: unknown, action: FileAction, path: string): unknown {
  const cause = CAUSES[errorCode(error) ?? ''];
  if (!cause) return error;
  return new InputError(message(ACTIONS[action], { path, cause }), { cause: error });
}

export async function withFileErrors<T>(
  action: FileAction,
  path: string,
  work: () => Promise<T>,
): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw explainFileError(error, action, path);
  }
}

/** The result of a file operation, or null if the file does not exist. */
export async function unlessMissing<T>(operation: Promise<T>): Promise<T | null> {
  try {
    return await operation;
  } catch (error) {
    if (errorCode(error) === 'ENOENT' || errorCode(error) === 'ENOTDIR') return null;
    throw error;
  }
}
