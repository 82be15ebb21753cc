import { app, dialog } from 'electron';
import { join, resolve } from 'node:path';
import { dataFolder } from '../lab/storage/data-folder';
import { describeFailure } from '../lab/storage/failure';
import { Lab } from '../lab/service/lab';
import { nativeDialogs } from './dialogs';
import { installMenu } from './menu';
import { registerPageScheme, servePage } from './page-protocol';
import { createWindow, showLab } from './window';

/** Under `electron .`, the first argument that is no switch is the app's own folder. */
function targetArgument(): string | undefined {
  const words = process.argv.slice(1).filter((word) => !word.startsWith('-'));
  const target = words.at(process.defaultApp ? 1 : 0);
  return target && resolve(target);
}

async function start(): Promise<void> {
  await app.whenReady();
  servePage();
  const window = createWindow();
  const lab = await Lab.start({ dialogs: nativeDialogs(window), target: targetArgument() });
  installMenu((command) => lab.window.emit({ event: 'menuCommand', payload: command }));

  app.on('second-instance', () => {
    if (window.isMinimized()) window.restore();
    window.focus();
  });
  // Quitting waits for the last save or draft to reach the disk.
  app.once('will-quit', (event) => {
    event.preventDefault();
    void lab.close().finally(() => app.exit());
  });
  await showLab(window, lab);
}

app.setPath('userData', join(dataFolder(), 'electron'));
if (app.requestSingleInstanceLock()) {
  app.enableSandbox();
  registerPageScheme();
  app.on('window-all-closed', () => app.quit());
  // Not awaited: Electron becomes ready only after this module has finished loading.
  start().catch((error: unknown) => {
    dialog.showErrorBox('Preempt Lab could not start', describeFailure(error));
    app.exit(1);
  });
} else {
  app.quit();
}
