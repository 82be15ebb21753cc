type Key = Pick<KeyboardEvent, 'key' | 'ctrlKey' | 'altKey' | 'metaKey' | 'shiftKey'>;

/** What a VT100-style terminal sends for the keys that type no character. */
const NAMED_KEYS: Partial<Record<string, string>> = {
  Enter: '\r',
  Backspace: '\x7f',
  Tab: '\t',
  Escape: '\x1b',
  ArrowUp: '\x1b[A',
  ArrowDown: '\x1b[B',
  ArrowRight: '\x1b[C',
  ArrowLeft: '\x1b[D',
  Home: '\x1b[H',
  End: '\x1b[F',
  Delete: '\x1b[3~',
};

/** Null for a key that the browser handles: a character, Ctrl+V to paste, or Shift+Tab to leave. */
export function sequenceOf({ key, ctrlKey, altKey, metaKey, shiftKey }: Key): string | null {
  // AltGr types characters, and Windows reports it as Ctrl and Alt.
  if (metaKey || altKey) return null;
  if (!ctrlKey) return key === 'Tab' && shiftKey ? null : (NAMED_KEYS[key] ?? null);
  if (shiftKey || !/^[a-uw-z[\\\]]$/i.test(key)) return null;
  return String.fromCharCode(key.toUpperCase().charCodeAt(0) & 0x1f);
}

/** Pasted lines end as typed ones do. */
export function asTyped(pasted: string): string {
  return pasted.replace(/\r?\n/g, '\r');
}
