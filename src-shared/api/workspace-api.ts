import type { SourceFile, Target } from './types';

export type SourceText = Pick<SourceFile, 'file' | 'text' | 'version'>;

export interface DeletedSource {
  id: string;
  file: string;
  /** In milliseconds since 1970. */
  deletedAt: number;
}

/** A file that was dropped on a browser's page, which learns its bytes but not where it is. */
export interface DroppedFile {
  /** Within the dropped folder, with `/` between its parts. */
  path: string;
  base64: string;
}

/** In base64 this many bytes still fit into one request. */
export const DROP_LIMITS = { files: 5000, mebibytes: 20 };

/** Requests about the open workspace's files. None of them overwrites a file. */
export interface WorkspaceMethods {
  /** Every text file as it is on disk, for search and navigation. */
  readAllSources(): SourceText[];
  /** Makes an empty file, and the folders that lead to it. */
  createSource(request: { file: string }): Target;
  /** Unsaved text follows the file. */
  renameSource(request: { from: string; to: string }): Target;
  /** The file and its unsaved text are kept in the data folder until they are restored. */
  deleteSource(request: { file: string }): { target: Target; deleted: DeletedSource };
  /** The latest comes first. */
  listDeletedSources(): DeletedSource[];
  restoreSource(request: { id: string }): Target;

  /**
   * Copies a dropped folder, or unpacks a dropped zip, into a new folder, and opens that. A null
   * `parent` stands for the user's documents. A notice says where the copy is.
   */
  importFiles(request: { parent: string | null; name: string; files: DroppedFile[] }): Target;

  /**
   * Builds by the folder's own `make` until another target is opened. That runs the folder's
   * code, so the window must ask the user first.
   */
  setBuildByMake(request: { allowed: boolean }): Target;
}
