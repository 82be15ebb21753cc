import { Menu, type MenuItemConstructorOptions } from 'electron';
import { SHORTCUTS } from '../../src-shared/api/shortcuts';
import type { MenuCommand } from '../../src-shared/api/types';

const SEPARATOR: MenuItemConstructorOptions = { type: 'separator' };

export function installMenu(send: (command: MenuCommand) => void): void {
  const isMac = process.platform === 'darwin';
  const item = (label: string, command: MenuCommand): MenuItemConstructorOptions => ({
    label,
    accelerator: SHORTCUTS[command],
    // The page handles the keys, under both hosts.
    registerAccelerator: false,
    click: () => send(command),
  });

  const menus: MenuItemConstructorOptions[] = [
    {
      label: '&File',
      submenu: [
        item('New Workspace…', 'new-workspace'),
        item('Open Folder…', 'open-folder'),
        item('Open ELF…', 'open-elf'),
        item('Open Saved Run…', 'open-run'),
        SEPARATOR,
        item('Save', 'save'),
        item('Save Run…', 'save-run'),
        item('Export…', 'export'),
        SEPARATOR,
        item('Report…', 'report'),
        item('Hand In…', 'handin'),
        SEPARATOR,
        { role: isMac ? 'close' : 'quit' },
      ],
    },
    { role: 'editMenu' },
    {
      label: '&View',
      submenu: [
        { role: 'resetZoom' },
        { role: 'zoomIn' },
        { role: 'zoomOut' },
        SEPARATOR,
        { role: 'togglefullscreen' },
      ],
    },
    {
      label: '&Run',
      submenu: [
        item('Run', 'run'),
        item('Run SMP', 'run-smp'),
        item('Stop', 'stop'),
        SEPARATOR,
        item('Check Checkpoints', 'check'),
        item('Stress', 'stress'),
      ],
    },
    { role: 'help', submenu: [item('Keys and Help', 'help')] },
  ];
  Menu.setApplicationMenu(Menu.buildFromTemplate(isMac ? [{ role: 'appMenu' }, ...menus] : menus));
}
