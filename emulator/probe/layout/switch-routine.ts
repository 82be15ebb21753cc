import type { Elf } from '../../image/elf';

/** `sd ra, 0(a0)` and `sd sp, 8(a0)`, as every xv6 begins its context switch. */
const SWITCH_OPENING = Uint8Array.of(0x23, 0x30, 0x15, 0x00, 0x23, 0x34, 0x25, 0x00);
/** Its `ld ra, 0(a1)` soon follows, which tells it from a `setjmp`. */
const SWITCH_RELOAD = Uint8Array.of(0x83, 0xb0, 0x05, 0x00);
/** It stores fourteen registers, loads fourteen, and returns. */
export const SWITCH_BYTES = 29 * 4;

/** The physical address of `swtch`. Without a symbol it is found by its first instructions. */
export function findSwitch(elf: Elf): number | null {
  const symbol = elf.symbols.named('swtch');
  if (symbol) return elf.toPhysical(symbol.address);
  for (const { bytes, physicalAddress } of elf.segments.filter(({ executable }) => executable)) {
    for (let at = -1; (at = indexOfBytes(bytes, SWITCH_OPENING, at + 1)) >= 0;) {
      const routine = bytes.subarray(at, at + SWITCH_BYTES);
      if (indexOfBytes(routine, SWITCH_RELOAD) >= 0) return physicalAddress + at;
    }
  }
  return null;
}

export function indexOfBytes(bytes: Uint8Array, pattern: Uint8Array, from = 0): number {
  for (let at = from - 1; (at = bytes.indexOf(pattern[0], at + 1)) >= 0;) {
    let matched = 1;
    while (matched < pattern.length && bytes[at + matched] === pattern[matched]) matched++;
    if (matched === pattern.length) return at;
  }
  return -1;
}
