import type { Hart } from '../hart';
import { Interrupt, Privilege, Status } from '../privileged';
import { COUNT_TIME } from './counters';
import { type Csr, narrow, replaceBits, trapVector, wide } from './csr';
import { SSTC_ENABLED } from './state';

const SatpMode = { Bare: 0n, Sv39: 8n } as const;
export const ENVCFG_FIELDS = 0xf1n;

export function setSupervisorTimer(hart: Hart, deadline: bigint): void {
  hart.csr.stimecmp = deadline;
  hart.endTurn();
}

export function setSatp(hart: Hart, value: bigint): void {
  const mode = value >> 60n;
  if (mode !== SatpMode.Bare && mode !== SatpMode.Sv39) return;
  hart.csr.satp = value;
  hart.tlb.flush();
  hart.rightsChanged();
}

export const SUPERVISOR_CSRS: Csr[] = [
  {
    number: 0x104,
    name: 'sie',
    read: ({ csr }) => BigInt(csr.mie & csr.mideleg),
    write: ({ csr }, value) => (csr.mie = replaceBits(csr.mie, value, csr.mideleg)),
  },
  trapVector(0x105, 'stvec'),
  narrow(0x106, 'scounteren'),
  wide(0x10a, 'senvcfg', ENVCFG_FIELDS),
  wide(0x140, 'sscratch'),
  {
    ...wide(0x141, 'sepc'),
    write(hart, value) {
      hart.csr.sepc = value;
      hart.board.observer.returnStateWritten?.(hart, 'sepc');
    },
  },
  wide(0x142, 'scause'),
  wide(0x143, 'stval'),
  {
    number: 0x144,
    name: 'sip',
    read: (hart) => BigInt(hart.pendingInterrupts & hart.csr.mideleg),
    write({ csr }, value) {
      csr.mip = replaceBits(csr.mip, value, csr.mideleg & (1 << Interrupt.SupervisorSoftware));
    },
  },
  {
    ...wide(0x14d, 'stimecmp'),
    write: setSupervisorTimer,
    allowed: ({ privilege, csr }) =>
      privilege === Privilege.Machine ||
      ((csr.menvcfg & SSTC_ENABLED) !== 0n && (csr.mcounteren & COUNT_TIME) !== 0),
  },
  {
    ...wide(0x180, 'satp'),
    write: setSatp,
    allowed: ({ privilege, csr }) => privilege === Privilege.Machine || !(csr.mstatus & Status.TVM),
  },
];
