import { existsSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { workspaceDataFolder } from '../storage/data-folder';
import { peekJson } from '../storage/peek-json';

export const OWNER_FILE = 'owner.json';
export const ORIGINALS_FILE = 'originals.json';

/** Stays the same when a folder moves within one disk. Inodes are reused, so it needs a birth time. */
export function identityOf(folder: string): string | null {
  const { ino, birthtimeNs } = statSync(folder, { bigint: true });
  return birthtimeNs > 0n ? `${ino}-${birthtimeNs}` : null;
}

/** Whether this very folder's files are kept already, so that `WorkspaceData.takeUp` can wait. */
export function isTakenUp(workspace: string): boolean {
  const data = workspaceDataFolder(workspace);
  const identity = identityOf(workspace);
  const isOwner = identity === null || peekJson(join(data, OWNER_FILE))?.identity === identity;
  return isOwner && existsSync(join(data, ORIGINALS_FILE));
}
