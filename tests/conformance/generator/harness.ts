// The machine-mode program that runs cases. For each record it loads the whole state of the hart,
// enters the case with `mret`, and at the first trap that reaches M-mode writes the state back.
import {
  CLINT,
  CSR,
  CURSOR,
  FINISHER,
  LANDING,
  PAGE,
  RAM,
  RECORDS,
  STATUS,
  TRAP_HANDLER,
  TRAP_VECTORS,
} from './board';
import { assemble, compressed, op } from './encode';

const [T0, T1, T2] = [5, 6, 7];

const VIEWS_AND_SCRATCH = ['sstatus', 'sie', 'sip', 'misa', 'sscratch', 'mscratch', 'mstatus'];
const PLAIN_CSRS = Object.keys(CSR).filter((name) => !VIEWS_AND_SCRATCH.includes(name));
const OTHER_REGISTERS = [...Array(32).keys()].filter((n) => ![0, T0, T1].includes(n));

/** A watch goes in as an address, and comes out as the doubleword there. */
export const WATCHES = ['watch0', 'watch1', 'watch2', 'watch3'];
export const REGISTERS = Array.from({ length: 31 }, (_, index) => `x${index + 1}`);

/** The doublewords of a record. A record whose first is zero ends the list. */
export const FIELDS = [...WATCHES, 'mstatus', ...PLAIN_CSRS, 'mtimecmp', 'msip', ...REGISTERS];
export const RECORD_SIZE = 8 * FIELDS.length;

const load = (register, name) => op.ld(register, T0, 8 * FIELDS.indexOf(name));
const save = (register, name) => op.sd(register, T0, 8 * FIELDS.indexOf(name));
const page = (register, address) => op.lui(register, address / PAGE);

/** `lui` sign-extends, so an address in RAM takes two more instructions. */
const cursorAddress = (to) => [page(to, CURSOR), op.slli(to, to, 32), op.srli(to, to, 32)];
const loadCursor = [...cursorAddress(T0), op.ld(T0, T0, 0)];

const powerOff = [page(T0, FINISHER), op.lui(T1, 5), op.addi(T1, T1, 0x555), op.sw(T1, T0, 0)];

const enterCase = [
  ...loadCursor,
  load(T1, WATCHES[0]),
  op.bne(T1, 0, 4 * (powerOff.length + 2)),
  ...powerOff,
  op.jal(0, 0),
  ...['mtimecmp', 'msip'].flatMap((name) => [
    load(T1, name),
    page(T2, CLINT[name]),
    (name === 'msip' ? op.sw : op.sd)(T1, T2, 0),
  ]),
  // menvcfg decides who owns the supervisor's timer interrupt, so it goes before both claimants.
  ...[...new Set(['menvcfg', ...PLAIN_CSRS])].flatMap((name) => [
    load(T1, name),
    op.csrw(CSR[name], T1),
  ]),
  op.sfence(0, 0),
  ...[T1, ...OTHER_REGISTERS].map((n) => [n, `x${n}`]).map(([n, name]) => load(n, name)),
  // Once mstatus is in, MPRV may forbid further loads.
  op.csrw(CSR.sscratch, T1),
  load(T1, `x${T0}`),
  op.csrw(CSR.mscratch, T1),
  load(T1, 'mstatus'),
  op.csrw(CSR.mstatus, T1),
  op.csrr(T0, CSR.mscratch),
  op.csrr(T1, CSR.sscratch),
  op.mret,
];

const leaveCase = [
  op.csrw(CSR.mscratch, T0),
  op.csrw(CSR.sscratch, T1),
  op.lui(T1, Number(STATUS.MPRV) / PAGE),
  op.csrrc(T1, T1, CSR.mstatus),
  ...loadCursor,
  save(T1, 'mstatus'),
  ...OTHER_REGISTERS.map((n) => save(n, `x${n}`)),
  op.csrr(T1, CSR.mscratch),
  save(T1, `x${T0}`),
  op.csrr(T1, CSR.sscratch),
  save(T1, `x${T1}`),
  ...PLAIN_CSRS.flatMap((name) => [op.csrr(T1, CSR[name]), save(T1, name)]),
  // Even M-mode cannot read across the edge of a PMP entry.
  op.csrw(CSR.pmpcfg0, 0),
  ...WATCHES.flatMap((name) => [load(T1, name), op.ld(T1, T1, 0), save(T1, name)]),
  op.addi(T0, T0, RECORD_SIZE),
  ...cursorAddress(T1),
  op.sd(T0, T1, 0),
];

/** The first four pages of RAM. */
export function harnessImage() {
  const image = Buffer.alloc(4 * PAGE);
  const put = (address, code) => assemble(code).copy(image, address - RAM);
  const ecalls = (count) => Array(count).fill(op.ecall);

  put(RAM, enterCase);
  for (let at = TRAP_VECTORS; at < TRAP_VECTORS + 64; at += 4)
    put(at, [op.jal(T1, TRAP_HANDLER - at)]);
  put(TRAP_HANDLER, [...leaveCase, op.jal(0, RAM - TRAP_HANDLER - 4 * leaveCase.length)]);
  const border = [compressed.nop, op.addi(10, 10, 1), compressed.nop];
  put(LANDING, [...ecalls(PAGE / 4 - 1), ...border, ...ecalls(PAGE / 4 - 1)]);
  image.writeBigUInt64LE(BigInt(RECORDS), CURSOR - RAM);
  return image;
}
