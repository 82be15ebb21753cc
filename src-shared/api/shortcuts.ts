import type { MenuCommand } from './types';

/** In Electron's notation. The page handles these keys, and the native menu shows them. */
export const SHORTCUTS: Partial<Record<MenuCommand, string>> = {
  run: 'CmdOrCtrl+Enter',
  'run-smp': 'CmdOrCtrl+Shift+Enter',
  stop: 'CmdOrCtrl+F2',
  check: 'F7',
  stress: 'F8',
  save: 'CmdOrCtrl+S',
  export: 'CmdOrCtrl+E',
  'open-folder': 'CmdOrCtrl+O',
  'switch-layout': 'F4',
  help: 'F1',
};

/** These work too, but are not shown. Microsoft Pinyin keeps Ctrl+. for itself. */
export const SECOND_SHORTCUTS: Partial<Record<string, MenuCommand>> = { 'CmdOrCtrl+.': 'stop' };
