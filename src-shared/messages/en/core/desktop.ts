import type { Phrase } from '../../message';

/** Starting the app, Electron's menus and dialogs, and the browser host. */
export const desktop = {
  noDisplay: 'Electron has no display here',
  notInstalled: 'Electron is not installed',
  notDownloaded: "Electron's binary could not be downloaded",
  didNotStart: 'Electron could not start',
  opensInBrowser: ({ obstacle }: { obstacle: Phrase }) =>
    `${obstacle}, so Preempt Lab opens in your browser.`,
  downloading: 'Fetching Electron, which happens once. `--browser` opens the app without it.',
  downloaded: ({ mebibytes }: { mebibytes: number }) => `${mebibytes} MiB so far`,
  downloadAdvice:
    'To fetch Electron from a mirror, set ELECTRON_MIRROR to its address. To use a proxy, set ELECTRON_GET_USE_PROXY=true and HTTPS_PROXY. Otherwise the download is tried again in a day.',
  noBrowser: 'No browser could be started. Open the address above in one.',
  serving: 'Preempt Lab is serving this computer only. Ctrl+C ends it.',

  wrongAddress: 'Open the address that Preempt Lab printed.',
  onlyGet: 'Only GET and HEAD are served.',
  noSuchPage: 'There is no such file.',
  // A socket's reason for closing may have at most 123 bytes.
  openElsewhere: 'Preempt Lab is now open in another tab. Reload this page to use it here.',
  ended: 'Preempt Lab has ended. Start it again to go on.',
  malformedMessage: 'The page sent a malformed message. Reload it.',

  couldNotStart: 'Preempt Lab could not start',
  onlyOwnPage: "Only the app's own page may ask this.",

  fileMenu: '&File',
  editMenu: '&Edit',
  viewMenu: '&View',
  runMenu: '&Run',
  helpMenu: '&Help',
  undo: 'Undo',
  redo: 'Redo',
  cut: 'Cut',
  copy: 'Copy',
  paste: 'Paste',
  selectAll: 'Select all',
  resetZoom: 'Actual size',
  zoomIn: 'Zoom in',
  zoomOut: 'Zoom out',
  togglefullscreen: 'Full screen',
  close: 'Close window',
  quit: 'Quit',
  about: 'About Preempt Lab',
  hide: 'Hide Preempt Lab',
  hideOthers: 'Hide others',
  unhide: 'Show all',

  chooseWorkspace: "Open a kernel's folder",
  chooseArchive: 'Open a zip',
  chooseElf: 'Open a built kernel',
  chooseParent: 'Choose where the workspace goes',
  chooseSavedRun: 'Open a saved run',
  savedRuns: 'Saved runs',
  filesOfType: ({ type }: { type: string }) => `${type} files`,
};
