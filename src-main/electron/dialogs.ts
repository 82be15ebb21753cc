import { app, dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { dirname, extname, join } from 'node:path';
import type { PathPurpose } from '../../src-shared/api/types';
import type { Words } from '../../src-shared/messages/words';
import { SAVED_RUN_EXTENSION } from '../lab/runs/saved-run';
import type { NativeDialogs } from '../lab/service/chosen-paths';

interface Surroundings {
  words(): Words;
  /** The folder or ELF that is open, or null for the example. */
  openPath(): string | null;
}

function optionsFor(purpose: PathPurpose, { text: { desktop } }: Words): OpenDialogOptions {
  const file = (title: string, name: string, extension: string): OpenDialogOptions => ({
    title,
    properties: ['openFile'],
    filters: [{ name, extensions: [extension] }],
  });
  const options: Record<PathPurpose, OpenDialogOptions> = {
    workspace: { title: desktop.chooseWorkspace, properties: ['openDirectory'] },
    archive: file(desktop.chooseArchive, desktop.filesOfType({ type: 'ZIP' }), 'zip'),
    elf: { title: desktop.chooseElf, properties: ['openFile'] },
    'parent-folder': {
      title: desktop.chooseParent,
      properties: ['openDirectory', 'createDirectory'],
    },
    'saved-run': file(desktop.chooseSavedRun, desktop.savedRuns, SAVED_RUN_EXTENSION),
  };
  return options[purpose];
}

/** Electron starts a dialog in Downloads unless told otherwise, which suits only a zip. */
export function nativeDialogs(window: BrowserWindow, around: Surroundings): NativeDialogs {
  const lastFolders = new Map<PathPurpose | 'save', string>();

  function startFolder(purpose: PathPurpose | 'save'): string {
    const open = around.openPath();
    const usual = open ? dirname(open) : app.getPath('documents');
    const last = lastFolders.get(purpose) ?? (purpose === 'saved-run' && lastFolders.get('save'));
    return last || (purpose === 'archive' ? app.getPath('downloads') : usual);
  }

  return {
    async open(purpose) {
      const options = { ...optionsFor(purpose, around.words()), defaultPath: startFolder(purpose) };
      const { canceled, filePaths } = await dialog.showOpenDialog(window, options);
      if (canceled) return null;
      const [path] = filePaths;
      lastFolders.set(purpose, purpose === 'parent-folder' ? path : dirname(path));
      return path;
    },
    async save(name) {
      const extension = extname(name).slice(1);
      const type = around.words().text.desktop.filesOfType({ type: extension.toUpperCase() });
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: join(startFolder('save'), name),
        filters: [{ name: type, extensions: [extension] }],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      if (canceled) return null;
      lastFolders.set('save', dirname(filePath));
      return filePath;
    },
  };
}
