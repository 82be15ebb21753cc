import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import {
  isSourcePath,
  isTextSource,
  layoutOf,
  layoutOfPaths,
  type Sources,
} from '../build/sources';

/** Make splits names at spaces and expands `$`, and Windows reserves the rest. */
const AWKWARD_NAME =
  /[\s\\:*?"'`<>|$#%;&()=\p{Cc}]|(^|\/)(-|(con|prn|aux|nul|com\d|lpt\d)([./]|$))|\.\//iu;

/** Refuses a name that the editor, the build or the marker's computer could not use. */
export function checkNewName(sources: Sources, file: string): void {
  if (AWKWARD_NAME.test(file)) throw new InputError(message('workspace.awkwardName', { file }));
  const layout = layoutOf(sources);
  if (!isSourcePath(layout, file)) {
    const folders = layout.folders.filter((folder) =>
      [...sources.keys()].some((path) => path.startsWith(`${folder}/`)),
    );
    throw new InputError(message('workspace.outsideSources', { file, folders }));
  }
  if (!isTextSource(file)) throw new InputError(message('workspace.notTextName', { file }));
}

/** Names that differ only in case are one file on Windows and macOS. */
export function checkUnused(taken: Iterable<string>, file: string): void {
  const other = [...taken].find((path) => path.toLowerCase() === file.toLowerCase());
  if (other) throw new InputError(message('workspace.nameTaken', { file: other }));
}

/** Without its last source, a folder would no longer be read whole, and the file not restorable. */
export function checkStillKernel(sources: Sources, removed: string, added?: string): void {
  const paths = [...sources.keys()].filter((path) => path !== removed).concat(added ?? []);
  if (layoutOfPaths(paths) === layoutOf(sources)) return;
  throw new InputError(message('workspace.lastSource', { file: removed }));
}
