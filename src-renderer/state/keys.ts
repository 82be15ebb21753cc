import { SECOND_SHORTCUTS, SHORTCUTS } from '../../src-shared/api/shortcuts';
import type { MenuCommand } from '../../src-shared/api/types';
import { acceleratorOf, onMac } from './accelerator';

/** An Electron accelerator, such as `CmdOrCtrl+S`, as this keyboard labels it. */
export function keyLabel(accelerator: string): string {
  return accelerator.replace('CmdOrCtrl', onMac ? '⌘' : 'Ctrl');
}

export function shortcutOf(command: MenuCommand): string | undefined {
  const accelerator = SHORTCUTS[command];
  return accelerator && keyLabel(accelerator);
}

export function commandFor(event: KeyboardEvent): MenuCommand | undefined {
  const pressed = acceleratorOf(event);
  const commands = Object.keys(SHORTCUTS) as MenuCommand[];
  return commands.find((name) => SHORTCUTS[name] === pressed) ?? SECOND_SHORTCUTS[pressed];
}
