import { SECOND_SHORTCUTS, SHORTCUTS } from '../../src-shared/api/shortcuts';
import type { MenuCommand } from '../../src-shared/api/types';

const onMac = navigator.userAgent.includes('Mac');

/** An Electron accelerator, such as `CmdOrCtrl+S`, as this keyboard labels it. */
export function keyLabel(accelerator: string): string {
  return accelerator.replace('CmdOrCtrl', onMac ? '⌘' : 'Ctrl');
}

export function shortcutOf(command: MenuCommand): string | undefined {
  const accelerator = SHORTCUTS[command];
  return accelerator && keyLabel(accelerator);
}

export function commandFor(event: KeyboardEvent): MenuCommand | undefined {
  const pressed = [
    (onMac ? event.metaKey : event.ctrlKey) && 'CmdOrCtrl',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
    event.key?.length === 1 ? event.key.toUpperCase() : event.key,
  ]
    .filter(Boolean)
    .join('+');
  const commands = Object.keys(SHORTCUTS) as MenuCommand[];
  return commands.find((name) => SHORTCUTS[name] === pressed) ?? SECOND_SHORTCUTS[pressed];
}
