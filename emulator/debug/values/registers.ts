import { CSRS } from '../../cpu/csr/table';
import { REGISTER_NAMES } from '../../cpu/disassemble';
import { Interrupt, MPP_SHIFT, Status } from '../../cpu/privileged';
import { type CType, type Member, UNSIGNED } from './c-types';

const MODE: CType = {
  kind: 'integer',
  name: 'unsigned int',
  size: 4,
  signed: false,
  names: new Map([
    [0n, 'U'],
    [1n, 'S'],
    [3n, 'M'],
  ]),
};

/** Shown in hexadecimal. */
export const REGISTER: CType = {
  kind: 'integer',
  name: 'uint64',
  size: 8,
  signed: false,
  fields: [],
};

function field(name: string, first: number, size: number, type = UNSIGNED): Member {
  return { name, type, offset: 0, bits: { offset: first, size } };
}

const flags = (...names: (keyof typeof Status)[]): Member[] =>
  names.map((name) => field(name, Math.log2(Status[name]), 1));

const interruptBits = (suffix: string): Member[] =>
  (['Software', 'Timer', 'External'] as const).map((kind) =>
    field(`S${kind[0]}I${suffix}`, Interrupt[`Supervisor${kind}`], 1),
  );

const SSTATUS_FIELDS = [
  field('SPP', Math.log2(Status.SPP), 1, MODE),
  ...flags('SPIE', 'SIE', 'SUM', 'MXR'),
];
const CAUSE_FIELDS = [field('Interrupt', 63, 1), field('Code', 0, 32)];

const FIELDS: Record<string, Member[] | undefined> = {
  sstatus: SSTATUS_FIELDS,
  mstatus: [field('MPP', MPP_SHIFT, 2, MODE), ...flags('MPIE', 'MIE', 'MPRV'), ...SSTATUS_FIELDS],
  sie: interruptBits('E'),
  sip: interruptBits('P'),
  scause: CAUSE_FIELDS,
  mcause: CAUSE_FIELDS,
  satp: [field('MODE', 60, 4), field('ASID', 44, 16), field('PPN', 0, 44, REGISTER)],
};

export const CSRS_BY_NAME = new Map([...CSRS.values()].map((csr) => [csr.name, csr]));

export function csrType(name: string): CType {
  return { ...REGISTER, fields: FIELDS[name] ?? [] } as CType;
}

/** By its name in the calling convention, or as `x5`. */
export function registerNumber(name: string): number | null {
  const number = /^x\d\d?$/.test(name)
    ? Number(name.slice(1))
    : REGISTER_NAMES.indexOf(name === 'fp' ? 's0' : name);
  return number >= 0 && number < 32 ? number : null;
}
