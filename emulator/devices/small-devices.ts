import type { Device, Wiring } from './device';
import { VIRTIO_SLOT_SIZE } from './memory-map';

export const Finish = { Fail: 0x3333, Pass: 0x5555, Reset: 0x7777 } as const;

/** SiFive's test device, through which firmware powers the board off. */
export function finisher(wiring: Wiring): Device {
  return {
    read: () => 0n,
    write(offset, _size, value) {
      const command = offset === 0 ? Number(value & 0xffffn) : null;
      const code = Number((value >> 16n) & 0xffffn);
      if (command === Finish.Pass) wiring.halt({ kind: 'shutdown', code: 0 });
      if (command === Finish.Fail) wiring.halt({ kind: 'shutdown', code });
      if (command === Finish.Reset) wiring.halt({ kind: 'reboot', code: 0 });
      return true;
    },
  };
}

/** The magic "virt", version 1, no device, and the vendor "QEMU". */
const EMPTY_SLOT = [0x7472_6976n, 1n, 0n, 0x554d_4551n];
const SLOT_REGISTERS_END = 0x200;

export const EMPTY_VIRTIO_SLOTS: Device = {
  read(offset, size) {
    const register = offset % VIRTIO_SLOT_SIZE;
    if (register >= SLOT_REGISTERS_END) return null;
    return BigInt.asUintN(8 * size, EMPTY_SLOT[register / 4] ?? 0n);
  },
  write: (offset) => offset % VIRTIO_SLOT_SIZE < SLOT_REGISTERS_END,
};

const TOHOST_PUT_CHARACTER = 0x0101n;

/** Acts on the word that a RISC-V test program left at `tohost`; true if it is to be cleared. */
export function serveTohost(wiring: Wiring, command: bigint): boolean {
  const target = command >> 48n;
  if (target === TOHOST_PUT_CHARACTER) {
    wiring.print(Number(command & 0xffn));
    return true;
  }
  if (target === 0n && command & 1n) wiring.halt({ kind: 'tohost', code: Number(command >> 1n) });
  return false;
}
