import { readFile, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { InputError } from '../../../src-shared/input-error';
import { message, type Message } from '../../../src-shared/messages/message';
import { unlessMissing, withFileErrors } from '../storage';
import { revisionOf, type Sources } from '../build/sources';
import { readStamp, type Stamp } from './stamp';

export const REPORT_NAME = 'report.pdf';

const MAX_REPORT_MIB = 128;

/** The report.pdf in a workspace, whoever wrote it. */
export interface ReportFile {
  modified: number;
  /** Null if it is not ours. */
  stamp: Stamp | null;
  /** Throws for what is too large to hand in, or is no file. */
  bytes(): Buffer;
}

export function findReportFile(folder: string): Promise<ReportFile | null> {
  const path = join(folder, REPORT_NAME);
  return withFileErrors('read', path, async () => {
    const stats = await unlessMissing(stat(path));
    if (!stats) return null;
    if (stats.isFile() && stats.size <= MAX_REPORT_MIB * 2 ** 20) {
      const bytes = await readFile(path);
      return { modified: stats.mtimeMs, stamp: readStamp(bytes), bytes: () => bytes };
    }
    const bytes = (): never => {
      throw new InputError(
        stats.isFile()
          ? message('report.tooLarge', { path, mebibytes: MAX_REPORT_MIB })
          : message('report.notAFile', { path }),
      );
    };
    return { modified: stats.mtimeMs, stamp: null, bytes };
  });
}

/** Why a report no longer describes the workspace, or null if it still does. */
export async function whyOutdated(
  { stamp, modified }: ReportFile,
  workspace: { folder: string; sources: Sources; contents: string },
): Promise<Message | null> {
  const file = REPORT_NAME;
  for (const path of workspace.sources.keys()) {
    const stats = await unlessMissing(stat(join(workspace.folder, path)));
    // An archive from another time zone unpacks with times in the future, which prove nothing.
    if (stats && stats.mtimeMs > modified && Math.floor(stats.mtimeMs) <= Date.now()) {
      return message('report.olderThanSource', { file, source: path });
    }
  }
  if (!stamp) return null;
  const revision = revisionOf(workspace.sources);
  if (stamp.revision !== revision) {
    return message('report.ofOtherRevision', { file, then: stamp.revision, now: revision });
  }
  return stamp.contents === workspace.contents ? null : message('report.olderThanText', { file });
}
