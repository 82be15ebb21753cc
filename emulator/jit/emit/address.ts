import {
  OPEN_AT,
  PAGE_SHIFT,
  PAGE_SIZE,
  TLB_ENTRIES,
  TLB_ENTRY_SHIFT,
  TlbEntry,
  WORD_SHIFT,
} from '../../cpu/layout';
import { type Code, i32, i64, masked, plus } from '../wasm/code';

/** The entry of a TLB table that would hold an address. */
export function tlbEntry(table: Code, address: Code): Code {
  const page = i32.shrU(i32.wrap(address), i32.const(PAGE_SHIFT - TLB_ENTRY_SHIFT));
  return i32.add(table, masked(page, (TLB_ENTRIES - 1) << TLB_ENTRY_SHIFT));
}

/** The low bits of a misaligned address stay in, so that it matches no entry. */
export function tlbHolds(entry: Code, address: Code, alignment: number): Code {
  return i64.eq(i64.load(entry), i64.and(address, i64.const(-PAGE_SIZE + alignment - 1)));
}

export function tlbOffset(entry: Code, address: Code): Code {
  return i32.add(i32.wrap(address), i32.load(plus(entry, TlbEntry.Addend)));
}

/** Reads a table that has a bit for every 2^shift bytes of RAM. */
export function bitFor(table: number, shift: number, offset: Code): Code {
  const index = i32.shrU(offset, i32.const(shift));
  const bits = i32.load(plus(masked(i32.shrU(offset, i32.const(shift + 3)), ~3), table));
  return masked(i32.shrU(bits, index), 1);
}

export const isOpen = (offset: Code): Code => bitFor(OPEN_AT, WORD_SHIFT, offset);

/** `words` has a bit for each word to test, from the one at `offset` on. It may reach 52 words. */
export function areOpen(offset: Code, words: number): Code {
  const word = i32.shrU(offset, i32.const(WORD_SHIFT));
  const bits = i64.load(plus(i32.shrU(word, i32.const(3)), OPEN_AT));
  const wanted = i64.const(words);
  return i64.eq(i64.and(i64.shrU(bits, i64.extendU(masked(word, 7))), wanted), wanted);
}
