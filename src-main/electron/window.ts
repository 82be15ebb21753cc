import { BrowserWindow, ipcMain, type IpcMainInvokeEvent } from 'electron';
import { message } from '../../src-shared/messages/message';
import { ENGLISH } from '../../src-shared/messages/words';
import type { Lab } from '../lab/service/lab';
import { PRELOAD_SCRIPT } from '../lab/common/resources';
import { CHANNELS } from './channels';
import { PAGE_URL } from './page-protocol';

export function createWindow(): BrowserWindow {
  const window = new BrowserWindow({
    title: 'Preempt Lab',
    width: 1366,
    height: 860,
    minWidth: 900,
    minHeight: 600,
    show: false,
    webPreferences: {
      preload: PRELOAD_SCRIPT,
      sandbox: true,
      contextIsolation: true,
      nodeIntegration: false,
      spellcheck: false,
      // A hidden window must go on acknowledging batches, or its run would wait.
      backgroundThrottling: false,
    },
  });
  const { webContents } = window;
  const show = (): void => {
    if (!window.isVisible()) window.show();
  };
  window.once('ready-to-show', show);
  // On Wayland a hidden window is never painted, and so may never be ready.
  webContents.once('did-finish-load', show);

  webContents.setWindowOpenHandler(() => ({ action: 'deny' }));
  webContents.on('will-navigate', (event) => {
    if (event.url !== PAGE_URL) event.preventDefault();
  });
  // Unsaved text is kept as a draft, so the page has no cause to hold the window open.
  webContents.on('will-prevent-unload', (event) => event.preventDefault());
  return window;
}

export function bringForward(window: BrowserWindow): void {
  if (window.isMinimized()) window.restore();
  window.focus();
}

/** Loads the page, and joins it to the lab. Each load starts afresh, as a new browser tab does. */
export function showLab(
  { webContents }: BrowserWindow,
  lab: Lab,
  afterRequest: () => void,
): Promise<void> {
  const isFromPage = ({ sender, senderFrame }: IpcMainInvokeEvent): boolean =>
    sender === webContents &&
    senderFrame === webContents.mainFrame &&
    senderFrame.url.startsWith(PAGE_URL);

  ipcMain.handle(CHANNELS.call, async (event, method: unknown, request: unknown) => {
    if (!isFromPage(event)) return ENGLISH.coded({ error: message('desktop.onlyOwnPage') });
    return lab.answer(method, request).finally(afterRequest);
  });
  ipcMain.handle(CHANNELS.dropped, (event, path: unknown) => {
    if (isFromPage(event) && typeof path === 'string') lab.allowPath(path);
  });

  webContents.on('did-navigate', () =>
    lab.attach((news) => {
      if (!webContents.isDestroyed()) webContents.send(CHANNELS.event, news);
    }),
  );
  webContents.on('render-process-gone', (_event, { reason }) => {
    if (reason === 'crashed' || reason === 'oom') webContents.reload();
  });
  return webContents.loadURL(PAGE_URL);
}
