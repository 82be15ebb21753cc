import type { Wiring } from './device';

const PUT_CHARACTER = 0x0101n;

/** Acts on the word that a RISC-V test program left at `tohost`; true if it is to be cleared. */
export function serveTohost(wiring: Wiring, command: bigint): boolean {
  const target = command >> 48n;
  if (target === PUT_CHARACTER) {
    wiring.print(Number(command & 0xffn));
    return true;
  }
  if (target === 0n && command & 1n) wiring.halt({ kind: 'tohost', code: Number(command >> 1n) });
  return false;
}
