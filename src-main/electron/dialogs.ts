import { dialog, type BrowserWindow, type OpenDialogOptions } from 'electron';
import { extname } from 'node:path';
import type { PathPurpose } from '../../src-shared/api/types';
import type { NativeDialogs } from '../lab/service/chosen-paths';
import { SAVED_RUN_EXTENSION } from '../lab/runs/saved-run';

const OPEN_DIALOGS: Record<PathPurpose, OpenDialogOptions> = {
  workspace: { title: 'Open a folder that holds os/', properties: ['openDirectory'] },
  archive: {
    title: 'Open a zip',
    properties: ['openFile'],
    filters: [{ name: 'Zip files', extensions: ['zip'] }],
  },
  elf: { title: 'Open a built kernel', properties: ['openFile'] },
  'parent-folder': {
    title: 'Choose where the workspace goes',
    properties: ['openDirectory', 'createDirectory'],
  },
  'saved-run': {
    title: 'Open a saved run',
    properties: ['openFile'],
    filters: [{ name: 'Saved runs', extensions: [SAVED_RUN_EXTENSION] }],
  },
};

export function nativeDialogs(window: BrowserWindow): NativeDialogs {
  return {
    async open(purpose) {
      const { canceled, filePaths } = await dialog.showOpenDialog(window, OPEN_DIALOGS[purpose]);
      return canceled ? null : filePaths[0];
    },
    async save(name) {
      const extension = extname(name).slice(1);
      const { canceled, filePath } = await dialog.showSaveDialog(window, {
        defaultPath: name,
        filters: [{ name: `${extension.toUpperCase()} files`, extensions: [extension] }],
        properties: ['createDirectory', 'showOverwriteConfirmation'],
      });
      return canceled ? null : filePath;
    },
  };
}
