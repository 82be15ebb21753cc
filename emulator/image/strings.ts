const MAX_NAME_BYTES = 400;
const decoder = new TextDecoder();

/** The NUL-terminated name at `offset`, cut short where a damaged table never ends it. */
export function stringAt(table: Uint8Array, offset: number): string {
  const limit = Math.min(table.length, offset + MAX_NAME_BYTES);
  let end = offset;
  while (end < limit && table[end] !== 0) end++;
  return decoder.decode(table.subarray(offset, end));
}
