import { InputError } from '../../../src-shared/input-error';

const DENIED = 'permission is denied';
const CAUSES: Record<string, string> = {
  EACCES: DENIED,
  EBUSY: 'another program is using it',
  EDQUOT: 'your disk quota is used up',
  EEXIST: 'a file of that name is in the way',
  EFBIG: 'it is larger than the disk allows',
  EIO: 'the disk reported an error',
  EISDIR: 'it is a folder',
  ELOOP: 'its symbolic links form a loop',
  EMFILE: 'too many files are open',
  ENAMETOOLONG: 'its name is too long',
  ENOENT: 'there is no such file or folder',
  ENOSPC: 'the disk is full',
  ENOTDIR: 'part of its path is not a folder',
  EPERM: DENIED,
  EROFS: 'the disk is read-only',
};

export function errorCode(error: unknown): string | undefined {
  return (error as NodeJS.ErrnoException | null)?.code;
}

/** A file-system error as an `InputError`: "Cannot `action` `path`: why". Others pass through. */
export function explainFileError(error: unknown, action: string, path: string): unknown {
  const cause = CAUSES[errorCode(error) ?? ''];
  return cause ? new InputError(`Cannot ${action} ${path}: ${cause}.`, { cause: error }) : error;
}

export async function withFileErrors<T>(
  action: string,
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
