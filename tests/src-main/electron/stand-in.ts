// The part of Electron that the app uses. Unlike other test code it is type-checked, against
// electron.d.ts. It shows that the built code makes the right calls, not that Electron obeys them.
import type * as Electron from 'electron';
import { EventEmitter } from 'node:events';

type Part<T, Keys extends keyof T> = Pick<T, Keys>;
type Invoke = Parameters<Electron.IpcMain['handle']>[1];
type PermissionCheck = Parameters<Electron.Session['setPermissionCheckHandler']>[0];
type RequestFilter = Parameters<Electron.WebRequest['onBeforeRequest']>[0];

/** What the app has set up, and what the "user" will answer. */
export const seen = {
  lockData: undefined as unknown,
  dialogOptions: undefined as unknown,
  popup: null as Electron.MenuItemConstructorOptions[] | null,
  exitCode: null as number | null,
  errorBox: null as string | null,
  paths: new Map<string, string>(),
  schemes: [] as Electron.CustomScheme[],
  protocols: new Map<string, Parameters<Electron.Protocol['handle']>[1]>(),
  handlers: new Map<string, Invoke>(),
  exposed: new Map<string, unknown>(),
  windows: [] as BrowserWindow[],
  menu: [] as Electron.MenuItemConstructorOptions[],
  permissionCheck: null as PermissionCheck,
  requestFilter: null as RequestFilter,
  /** Null cancels the next dialog. */
  dialogAnswer: null as string | null,
};

export const app = Object.assign(new EventEmitter(), {
  whenReady: async () => {},
  requestSingleInstanceLock: (data) => ((seen.lockData = data), true),
  getLocale: () => 'en-US',
  getPath: (name) => `/${name}`,
  setPath: (name, path) => void seen.paths.set(name, path),
  quit: (): void => void app.emit('will-quit', { preventDefault() {} }),
  exit: (code = 0) => void (seen.exitCode = code),
} satisfies Partial<Electron.App>);

export const protocol: Part<Electron.Protocol, 'registerSchemesAsPrivileged' | 'handle'> = {
  registerSchemesAsPrivileged: (schemes) => void seen.schemes.push(...schemes),
  handle: (scheme, handler) => void seen.protocols.set(scheme, handler),
};

export const session = {
  defaultSession: {
    ...({
      setPermissionCheckHandler: (handler) => void (seen.permissionCheck = handler),
      setPermissionRequestHandler() {},
      setSpellCheckerEnabled() {},
    } satisfies Partial<Electron.Session>),
    webRequest: { onBeforeRequest: (filter: RequestFilter) => void (seen.requestFilter = filter) },
  },
};

export const dialog: Part<Electron.Dialog, 'showOpenDialog' | 'showSaveDialog' | 'showErrorBox'> = {
  async showOpenDialog(...args: unknown[]) {
    seen.dialogOptions = args.at(-1);
    const path = seen.dialogAnswer;
    return { canceled: path === null, filePaths: path === null ? [] : [path] };
  },
  async showSaveDialog(...args: unknown[]) {
    seen.dialogOptions = args.at(-1);
    return { canceled: seen.dialogAnswer === null, filePath: seen.dialogAnswer ?? '' };
  },
  showErrorBox: (_title, content) => void (seen.errorBox = content),
};

export const Menu: Part<typeof Electron.Menu, 'buildFromTemplate' | 'setApplicationMenu'> = {
  buildFromTemplate(template) {
    const items = template as Electron.MenuItemConstructorOptions[];
    return { items, popup: () => void (seen.popup = items) } as unknown as Electron.Menu;
  },
  setApplicationMenu(menu) {
    seen.menu = menu!.items as unknown as Electron.MenuItemConstructorOptions[];
  },
};

class WebContents
  extends EventEmitter
  implements Part<Electron.WebContents, 'loadURL' | 'send' | 'isDestroyed' | 'setWindowOpenHandler'>
{
  readonly mainFrame = { url: '' } satisfies Partial<Electron.WebFrameMain>;
  openHandler?: Parameters<Electron.WebContents['setWindowOpenHandler']>[0];

  async loadURL(url: string): Promise<void> {
    this.mainFrame.url = url;
    this.emit('did-navigate', {}, url);
    this.emit('did-finish-load');
  }

  /** IPC copies what it carries, and delivers it later. */
  send(channel: string, ...args: unknown[]): void {
    setImmediate((copy) => ipcRenderer.emit(channel, {}, ...copy), structuredClone(args));
  }

  isDestroyed(): boolean {
    return false;
  }

  setWindowOpenHandler(handler: NonNullable<WebContents['openHandler']>): void {
    this.openHandler = handler;
  }
}

/** Like a window on Wayland, it never says that it is ready to show. */
export class BrowserWindow
  extends EventEmitter
  implements Part<Electron.BrowserWindow, 'show' | 'isVisible' | 'isMinimized' | 'focus'>
{
  readonly webContents = new WebContents();
  timesShown = 0;
  timesFocused = 0;
  show = (): void => void this.timesShown++;
  focus = (): void => void this.timesFocused++;
  isVisible = (): boolean => this.timesShown > 0;
  isMinimized = (): boolean => false;

  constructor(readonly options: Electron.BrowserWindowConstructorOptions) {
    super();
    seen.windows.push(this);
  }
}

export const ipcMain: Part<Electron.IpcMain, 'handle'> = {
  handle: (channel, handler) => void seen.handlers.set(channel, handler),
};

export const ipcRenderer = Object.assign(new EventEmitter(), {
  async invoke(channel, ...args) {
    const { webContents } = seen.windows[0];
    const event = { sender: webContents, senderFrame: webContents.mainFrame } as unknown;
    const handler = seen.handlers.get(channel)!;
    return structuredClone(
      await handler(event as Electron.IpcMainInvokeEvent, ...structuredClone(args)),
    );
  },
} satisfies Partial<Electron.IpcRenderer>);

/** A test's "file" is an object with the path that a real one would have on disk. */
export const webUtils: Part<Electron.WebUtils, 'getPathForFile'> = {
  getPathForFile: (file) => (file as { pathOnDisk?: string }).pathOnDisk ?? '',
};

export const contextBridge: Part<Electron.ContextBridge, 'exposeInMainWorld'> = {
  exposeInMainWorld: (name, api) => void seen.exposed.set(name, api),
};
