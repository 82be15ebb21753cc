import { Menu, type ContextMenuParams, type MenuItemConstructorOptions } from 'electron';
import { SHORTCUTS } from '../../src-shared/api/shortcuts';
import type { MenuCommand } from '../../src-shared/api/types';
import type { CoreText } from '../../src-shared/messages/en/core';
import { app as english } from '../../src-shared/messages/en/window/app';
import type { Words } from '../../src-shared/messages/words';
import { app as chinese } from '../../src-shared/messages/zh/window/app';

type Item = MenuItemConstructorOptions;
type Role = NonNullable<Item['role']> & keyof CoreText['desktop'];

const SEPARATOR: Item = { type: 'separator' };

/** Electron has only English labels for its roles. */
function roles({ text }: Words, ...names: Role[]): Item[] {
  return names.map((role) => ({ role, label: text.desktop[role] }));
}

export function installMenu(words: Words, send: (command: MenuCommand) => void): void {
  const { desktop } = words.text;
  const { commands: labels } = words.language === 'zh' ? chinese : english;
  const isMac = process.platform === 'darwin';
  const commands = (...names: MenuCommand[]): Item[] =>
    names.map((command) => ({
      label: labels[command],
      accelerator: SHORTCUTS[command],
      // The page handles the keys, under both hosts.
      registerAccelerator: false,
      click: () => send(command),
    }));
  const menu = (label: string, ...groups: Item[][]): Item => ({
    label,
    submenu: groups.flatMap((group, index) => (index === 0 ? group : [SEPARATOR, ...group])),
  });

  const appMenu = menu(
    'Preempt Lab',
    roles(words, 'about'),
    roles(words, 'hide', 'hideOthers', 'unhide'),
    roles(words, 'quit'),
  );
  const menus = [
    menu(
      desktop.fileMenu,
      commands('open-folder', 'open-zip', 'open-elf', 'open-run', 'new-workspace'),
      commands('save', 'save-run', 'export'),
      commands('report', 'handin'),
      commands('settings'),
      roles(words, isMac ? 'close' : 'quit'),
    ),
    menu(
      desktop.editMenu,
      roles(words, 'undo', 'redo'),
      roles(words, 'cut', 'copy', 'paste', 'selectAll'),
    ),
    menu(
      desktop.viewMenu,
      commands('switch-layout'),
      roles(words, 'resetZoom', 'zoomIn', 'zoomOut'),
      roles(words, 'togglefullscreen'),
    ),
    menu(desktop.runMenu, commands('run', 'run-smp', 'stop'), commands('check', 'stress')),
    { ...menu(desktop.helpMenu, commands('help')), role: 'help' as const },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [appMenu, ...menus] : menus));
}

/** A browser has such a menu of its own, and Electron has none. */
export function showContextMenu(words: Words, click: ContextMenuParams): void {
  const { isEditable, selectionText, editFlags } = click;
  if (!isEditable && !selectionText) return;
  const [cut, copy, paste, selectAll] = roles(words, 'cut', 'copy', 'paste', 'selectAll');
  const forEditing = [
    { ...cut, enabled: editFlags.canCut },
    { ...copy, enabled: editFlags.canCopy },
    { ...paste, enabled: editFlags.canPaste },
    SEPARATOR,
    selectAll,
  ];
  Menu.buildFromTemplate(isEditable ? forEditing : [copy]).popup();
}
