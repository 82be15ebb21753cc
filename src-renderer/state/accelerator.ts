export const onMac = navigator.userAgent.includes('Mac');

/** Browsers give this code to a key that an input method has taken. */
const INPUT_METHOD_KEY = 229;

/** A key press in Electron's notation, such as `CmdOrCtrl+S`. Empty if an input method took it. */
export function acceleratorOf(event: KeyboardEvent): string {
  if (event.isComposing || event.keyCode === INPUT_METHOD_KEY) return '';
  return [
    (onMac ? event.metaKey : event.ctrlKey) && 'CmdOrCtrl',
    onMac && event.ctrlKey && 'Ctrl',
    event.altKey && 'Alt',
    event.shiftKey && 'Shift',
    keyOf(event),
  ]
    .filter(Boolean)
    .join('+');
}

function keyOf({ key = '', code = '', altKey }: KeyboardEvent): string {
  if (code === 'Minus') return '-';
  // On a Mac, Alt turns a letter into another character.
  if (onMac && altKey && code.startsWith('Key')) return code.slice('Key'.length);
  return key.length === 1 ? key.toUpperCase() : key.replace('Arrow', '');
}
