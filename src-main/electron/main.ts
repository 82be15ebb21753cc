import { app, dialog } from 'electron';
import { extname, join, resolve } from 'node:path';
import type { Words } from '../../src-shared/messages/words';
import { wordsFor } from '../browser/language';
import { SAVED_RUN_EXTENSION } from '../lab/runs/saved-run';
import { Lab } from '../lab/service/lab';
import { dataFolder } from '../lab/storage/data-folder';
import { explainFailure } from '../lab/storage/failure';
import { nativeDialogs } from './dialogs';
import { installMenu, showContextMenu } from './menu';
import { registerPageScheme, servePage } from './page-protocol';
import { bringForward, createWindow, showLab } from './window';

/** Under `electron .`, the first argument that is no switch is the app's own folder. */
function targetArgument(): string | undefined {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'));
  const target = words.at(process.defaultApp ? 1 : 0);
  return target && resolve(target);
}

let lab: Lab | undefined;
/** What the user has asked to open, until there is a page to open it. */
let waitingPath = targetArgument();
let requestOpen = (path: string | undefined): void => void (waitingPath = path ?? waitingPath);

function currentWords(): Words {
  return wordsFor(lab?.settings.preferences.language ?? 'system', app.getLocale());
}

/** Returns a function that rebuilds the menu if the language has changed. */
function keepMenuInLanguage({ window }: Lab): () => void {
  let shown: Words | undefined;
  const update = (): void => {
    if (shown === currentWords()) return;
    shown = currentWords();
    installMenu(shown, (command) => window.emit({ event: 'menuCommand', payload: command }));
  };
  update();
  return update;
}

async function start(): Promise<void> {
  await app.whenReady();
  servePage();
  const window = createWindow();
  window.webContents.on('context-menu', (_event, click) => showContextMenu(currentWords(), click));

  // A saved run is shown beside a target, so only the page can open it.
  const isSavedRun = extname(waitingPath ?? '').toLowerCase() === `.${SAVED_RUN_EXTENSION}`;
  const target = isSavedRun ? undefined : waitingPath;
  if (target) waitingPath = undefined;
  const openPath = (): string | null => lab?.settings.lastOpened ?? null;
  const dialogs = nativeDialogs(window, { words: currentWords, openPath });
  const started = (lab = await Lab.start({ dialogs, target }));

  // Quitting waits for the last save or draft to reach the disk.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void started.close().finally(() => app.exit());
  });
  await showLab(window, started, keepMenuInLanguage(started));

  requestOpen = (path) => {
    bringForward(window);
    if (!path) return;
    started.allowPath(path);
    started.window.emit({ event: 'openRequested', payload: { path } });
  };
  if (waitingPath) requestOpen(waitingPath);
}

app.setPath('userData', join(dataFolder(), 'electron'));
// The first instance gets this path as data, because Chromium reorders the arguments that it passes on.
if (app.requestSingleInstanceLock({ path: waitingPath ?? null })) {
  // app.enableSandbox() is not called. It would undo the --no-sandbox that an AppImage adds where
  // the system allows no sandbox, and the app would not start. The window asks for one itself.
  registerPageScheme();
  app.on('second-instance', (_event, _argv, _folder, data) => {
    const { path } = (data ?? {}) as { path?: unknown };
    requestOpen(typeof path === 'string' ? path : undefined);
  });
  // macOS sends this in place of an argument, at times before the app is ready.
  app.on('open-file', (event, path) => {
    event.preventDefault();
    requestOpen(path);
  });
  app.on('window-all-closed', () => app.quit());
  // Not awaited: Electron becomes ready only after this module has finished loading.
  start().catch((error: unknown) => {
    const words = currentWords();
    dialog.showErrorBox(words.text.desktop.couldNotStart, words.say(explainFailure(error)));
    app.exit(1);
  });
} else {
  app.quit();
}
