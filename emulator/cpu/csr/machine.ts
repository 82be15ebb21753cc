import type { Hart } from '../hart';
import { ISA } from '../isa';
import { PMP_ENTRIES } from '../pmp';
import { ALL_INTERRUPTS, Interrupt, SUPERVISOR_INTERRUPTS } from '../privileged';
import { constant, type Csr, lowHalf, narrow, range, trapVector, wide } from './csr';
import { type CsrState, SSTC_ENABLED } from './state';
import { ENVCFG_FIELDS } from './supervisor';

const RV64 = 2n << 62n;
export const DELEGABLE_EXCEPTIONS = 0xbfff;

function letterBit(letter: string): bigint {
  return 1n << BigInt(letter.charCodeAt(0) - 'a'.charCodeAt(0));
}

/** The bits of mip that software owns. With Sstc on, the timer's is not among them. */
function softwareInterrupts({ menvcfg }: CsrState): number {
  return SUPERVISOR_INTERRUPTS & ~(menvcfg & SSTC_ENABLED ? 1 << Interrupt.SupervisorTimer : 0);
}

function pmpChanged(hart: Hart): void {
  hart.tlb.flush();
  hart.rightsChanged();
}

/** On RV64 only the even ones exist, each with eight entries. */
function pmpConfig(group: number): Csr {
  const entries = range(0, 7, (i) => ({ entry: 8 * group + i, shift: BigInt(8 * i) }));
  return {
    number: 0x3a0 + 2 * group,
    name: `pmpcfg${2 * group}`,
    read: ({ pmp }) =>
      entries.reduce((all, { entry, shift }) => all | (BigInt(pmp.configs[entry]) << shift), 0n),
    write(hart, value) {
      for (const { entry, shift } of entries) {
        hart.pmp.setConfig(entry, Number((value >> shift) & 0xffn));
      }
      pmpChanged(hart);
    },
  };
}

function pmpAddress(entry: number): Csr {
  return {
    number: 0x3b0 + entry,
    name: `pmpaddr${entry}`,
    read: ({ pmp }) => pmp.addresses[entry],
    write(hart, value) {
      hart.pmp.setAddress(entry, value);
      pmpChanged(hart);
    },
  };
}

export const MACHINE_CSRS: Csr[] = [
  {
    number: 0x301,
    name: 'misa',
    read: ({ board }) =>
      [...ISA[board.timing].letters, 's', 'u'].reduce(
        (bits, letter) => bits | letterBit(letter),
        RV64,
      ),
  },
  narrow(0x302, 'medeleg', DELEGABLE_EXCEPTIONS),
  narrow(0x303, 'mideleg', SUPERVISOR_INTERRUPTS),
  narrow(0x304, 'mie', ALL_INTERRUPTS),
  trapVector(0x305, 'mtvec'),
  narrow(0x306, 'mcounteren'),
  {
    ...wide(0x30a, 'menvcfg'),
    write(hart, value) {
      hart.csr.menvcfg = value & (ENVCFG_FIELDS | SSTC_ENABLED);
      hart.csr.mip &= softwareInterrupts(hart.csr);
      hart.endTurn();
    },
  },
  wide(0x340, 'mscratch'),
  wide(0x341, 'mepc'),
  wide(0x342, 'mcause'),
  wide(0x343, 'mtval'),
  {
    number: 0x344,
    name: 'mip',
    read: (hart) => BigInt(hart.pendingInterrupts),
    write: ({ csr }, value) => (csr.mip = lowHalf(value) & softwareInterrupts(csr)),
  },
  ...range(0, PMP_ENTRIES / 8 - 1, pmpConfig),
  ...range(0, PMP_ENTRIES - 1, pmpAddress),
  // These values say that there are no debug triggers.
  constant(0x7a4, 'tinfo', 1n),
  ...['tselect', 'tdata1', 'tdata2', 'tdata3'].map((name, i) => constant(0x7a0 + i, name)),
  ...['mvendorid', 'marchid', 'mimpid'].map((name, i) => constant(0xf11 + i, name)),
  { number: 0xf14, name: 'mhartid', read: ({ id }) => BigInt(id) },
  constant(0xf15, 'mconfigptr'),
];
