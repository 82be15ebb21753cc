import type { Sources } from '../build/sources';
import { findDefines, integerOf } from '../build/sources/c-text';
import { decodeSource } from '../build/sources/encoding';

/** The values of these `#define`s. One that only the compiler could work out is left out. */
export function writtenValues(sources: Sources, names: string[]): Record<string, number> {
  const texts = [...sources]
    .filter(([path]) => /\.[ch]$/.test(path))
    .map(([, bytes]) => decodeSource(bytes).text);
  const entries = names.flatMap((name) => {
    const defines = texts.flatMap((text) => (text.includes(name) ? findDefines(text, name) : []));
    const [value, ...others] = new Set(defines.map((define) => integerOf(define.value)));
    return typeof value === 'number' && others.length === 0 ? [[name, value]] : [];
  });
  return Object.fromEntries(entries);
}
