import { DryRun } from '../../cpu/dry-run';
import type { Hart } from '../../cpu/hart';
import type { VirtioVersion } from '../disk';
import { UART, VIRTIO } from '../memory-map';
import {
  readRegister,
  Register,
  type RegisterState,
  versionWith,
  writeRegister,
} from './registers';

/** Enough to print a few lines and to clear the pages of a queue bytewise. */
const MOST_STEPS = 300_000;
/** Read as the UART's line status, this lets a driver print on its way. */
const TRANSMITTER_EMPTY = 0x60n;

/** How far a driver gets with one answer. */
const Progress = { GivesUp: 0, WritesRegister: 1, SetsUpQueue: 2 } as const;

/**
 * The version to report to a hart that is reading the version register. Drivers give up on a
 * version that they do not know, so the driver's next instructions are tried with each answer.
 * Where it makes no difference the answer is 1, which is QEMU's default.
 */
export function versionNeededBy(hart: Hart, state: RegisterState): VirtioVersion {
  const legacy = progressWith(1, hart, state);
  return legacy < Progress.SetsUpQueue && progressWith(2, hart, state) > legacy ? 2 : 1;
}

function progressWith(version: VirtioVersion, hart: Hart, real: RegisterState): number {
  const state = { ...structuredClone(real), version };
  const isRegister = (offset: number): boolean => offset >= 0 && offset < Register.Config;
  let progress: number = Progress.GivesUp;
  const run = new DryRun(hart, {
    read(address) {
      const offset = address - VIRTIO.base;
      if (isRegister(offset)) return BigInt(readRegister(state, offset) >>> 0);
      return address >= UART.base && address < UART.base + UART.size ? TRANSMITTER_EMPTY : 0n;
    },
    write(address, value) {
      const offset = address - VIRTIO.base;
      if (!isRegister(offset)) return;
      writeRegister(state, offset, Number(value & 0xffff_ffffn));
      // Some drivers for version 2 set the page size too, so that register shows nothing.
      const setsUpQueue = versionWith(offset) === version && offset !== Register.GuestPageSize;
      progress = setsUpQueue ? Progress.SetsUpQueue : Progress.WritesRegister;
    },
  });
  for (let steps = 0; steps < MOST_STEPS && progress < Progress.SetsUpQueue; steps++) {
    if (!run.step()) break;
  }
  return progress;
}
