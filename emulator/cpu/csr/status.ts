import type { Hart } from '../hart';
import { MPP_SHIFT, Status } from '../privileged';
import { type Csr, replaceBits } from './csr';
import { SSTATUS_FIELDS, sstatusUpperHalf } from './state';

export const SSTATUS = 0x100;

const MSTATUS_FIELDS = Object.values(Status).reduce((all: number, field) => all | field, 0);

/** In mstatus's upper half: S-mode is 64-bit. */
const SXL = 2 << 2;
const RESERVED_PRIVILEGE = 2 << MPP_SHIFT;

function statusView(number: number, name: string, fields: number, upperBits: number): Csr {
  return {
    number,
    name,
    read: ({ csr: { mstatus } }) =>
      (BigInt((sstatusUpperHalf(mstatus) | upperBits) >>> 0) << 32n) | BigInt(mstatus & fields),
    write: (hart, value) => setStatus(hart, replaceBits(hart.csr.mstatus, value, fields)),
  };
}

function setStatus(hart: Hart, status: number): void {
  const before = hart.csr.mstatus;
  if ((status & Status.MPP) === RESERVED_PRIVILEGE) {
    status = (status & ~Status.MPP) | (before & Status.MPP);
  }
  const changed = status ^ before;
  hart.csr.mstatus = status;
  if (changed & Status.MXR) hart.tlb.flush();
  hart.rightsChanged();
  if (changed & (Status.SPP | Status.SPIE)) {
    hart.board.observer.returnStateWritten?.(hart, 'sstatus');
  }
}

export const STATUS_CSRS = [
  statusView(SSTATUS, 'sstatus', SSTATUS_FIELDS, 0),
  statusView(0x300, 'mstatus', MSTATUS_FIELDS, SXL),
];
