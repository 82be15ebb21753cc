import type { Hart } from '../hart';
import { Status } from '../privileged';
import { COUNTER_CSRS } from './counters';
import { type Csr, replaceBits } from './csr';
import { MACHINE_CSRS } from './machine';
import { STATUS_CSRS } from './status';
import { SUPERVISOR_CSRS } from './supervisor';

/** fcsr, or a field of it. Like the registers, it can be used only while mstatus.FS is on. */
function floatingPointControl(number: number, name: string, shift: number, mask: number): Csr {
  return {
    number,
    name,
    read: ({ csr }) => BigInt((csr.fcsr >> shift) & mask),
    write({ csr }, value) {
      csr.fcsr = replaceBits(csr.fcsr, value << BigInt(shift), mask << shift);
      csr.mstatus |= Status.FS;
    },
    allowed: ({ csr }) => (csr.mstatus & Status.FS) !== 0,
  };
}

export const CSRS: ReadonlyMap<number, Csr> = new Map(
  [
    floatingPointControl(0x001, 'fflags', 0, 0x1f),
    floatingPointControl(0x002, 'frm', 5, 0x7),
    floatingPointControl(0x003, 'fcsr', 0, 0xff),
    ...STATUS_CSRS,
    ...SUPERVISOR_CSRS,
    ...MACHINE_CSRS,
    ...COUNTER_CSRS,
  ].map((csr) => [csr.number, csr]),
);

const BY_NAME = new Map([...CSRS.values()].map((csr) => [csr.name, csr]));

/** The register, if the hart may use it in this way. Its number encodes who may. */
export function accessibleCsr(hart: Hart, number: number, writing: boolean): Csr | null {
  const csr = CSRS.get(number);
  const readOnly = number >> 10 === 3;
  if (!csr || hart.privilege < ((number >> 8) & 3) || (writing && readOnly)) return null;
  return (csr.allowed?.(hart) ?? true) ? csr : null;
}

/** Reads as a debugger would, whatever the hart's privilege. */
export function readCsr(hart: Hart, name: string): bigint {
  return BY_NAME.get(name)!.read(hart);
}
