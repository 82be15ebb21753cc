import { CSRS } from '../../emulator/cpu/csr/table';
import { FLOAT_REGISTER_NAMES, REGISTER_NAMES } from '../../emulator/cpu/disassemble';
import type { Hart } from '../../emulator/cpu/hart';
import { Privilege } from '../../emulator/cpu/privileged';

const FEATURES = ['cpu', 'fpu', 'csr', 'virtual'] as const;

export interface Register {
  name: string;
  feature: (typeof FEATURES)[number];
  type: string;
  read(hart: Hart): bigint;
  write?(hart: Hart, value: bigint): void;
}

// These are gdb's own numbers for RISC-V.
export const PC = 32;
const FIRST_FLOAT = 33;
const FIRST_CSR = 65;
const PRIVILEGE = FIRST_CSR + 4096;

const POINTERS: Record<string, string | undefined> = {
  ra: 'code_ptr',
  sp: 'data_ptr',
  gp: 'data_ptr',
  tp: 'data_ptr',
  s0: 'data_ptr',
};

const general = REGISTER_NAMES.map((name, index): Register => ({
  name: name === 's0' ? 'fp' : name,
  feature: 'cpu',
  type: POINTERS[name] ?? 'int',
  read: (hart) => hart.unsigned[index],
  write: (hart, value) => (hart.unsigned[index] = index === 0 ? 0n : value),
}));

const pc: Register = {
  name: 'pc',
  feature: 'cpu',
  type: 'code_ptr',
  read: (hart) => hart.exact(hart.pc),
  write: (hart, value) => (hart.pc = hart.toAddress(value & ~1n)),
};

const floats = FLOAT_REGISTER_NAMES.map((name, index): Register => ({
  name,
  feature: 'fpu',
  type: 'ieee_double',
  read: (hart) => hart.f[index],
  write: (hart, value) => (hart.f[index] = value),
}));

const privilege: Register = {
  name: 'priv',
  feature: 'virtual',
  type: 'int',
  read: (hart) => BigInt(hart.privilege),
  write(hart, value) {
    hart.privilege =
      Object.values(Privilege).find((one) => BigInt(one) === value) ?? hart.privilege;
    hart.rightsChanged();
  },
};

/** By number. Each has 64 bits. */
export const REGISTERS = new Map<number, Register>([
  ...[...general, pc].entries(),
  ...floats.map((register, index) => [FIRST_FLOAT + index, register] as const),
  ...[...CSRS.values()]
    .sort((a, b) => a.number - b.number)
    .map(({ number, name, read, write }): [number, Register] => [
      FIRST_CSR + number,
      { name, feature: /^(fflags|frm|fcsr)$/.test(name) ? 'fpu' : 'csr', type: 'int', read, write },
    ]),
  [PRIVILEGE, privilege],
]);

/** The target description, which tells gdb of the CSRs. */
export function describeTarget(): string {
  const described = FEATURES.map((feature) => {
    const registers = [...REGISTERS].filter(([, register]) => register.feature === feature);
    const lines = registers.map(
      ([number, { name, type }]) =>
        `<reg name="${name}" bitsize="64" regnum="${number}" type="${type}"/>`,
    );
    return `<feature name="org.gnu.gdb.riscv.${feature}">${lines.join('')}</feature>`;
  });
  // Without `osabi`, gdb takes a kernel for a Linux program, and steps it by setting breakpoints.
  const machine = '<architecture>riscv:rv64</architecture><osabi>none</osabi>';
  return `<?xml version="1.0"?><!DOCTYPE target SYSTEM "gdb-target.dtd"><target>${machine}${described.join('')}</target>`;
}
