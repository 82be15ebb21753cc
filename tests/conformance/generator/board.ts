// The addresses, CSR numbers and bits that the generator and its harness agree on.

export const RAM = 0x80000000;
export const PAGE = 4096;
export const FINISHER = 0x100000;
export const CLINT = { msip: 0x2000000, mtimecmp: 0x2004000, mtime: 0x200bff8 };

/** The harness's pages. No case stores to them. */
export const TRAP_HANDLER = RAM + 0x800;
/** Sixteen entries, each of which leaves its address in t1 on its way to the handler. */
export const TRAP_VECTORS = RAM + 0x700;
/** Two pages of `ecall`, with one other instruction lying across their border. */
export const LANDING = RAM + PAGE;
/** The address of the record of the case that is running. */
export const CURSOR = RAM + 3 * PAGE;

export const SLOTS = RAM + 0x200000;
export const SLOT_SIZE = 16 * PAGE;
export const RECORDS = RAM + 0x2000000;

/** With paging on, RAM is mapped in place for S-mode, and this much higher for U-mode. */
export const USER_ALIAS = 0x40000000;

export const [USER, SUPERVISOR, MACHINE] = [0, 1, 3];
export const MODES = [USER, SUPERVISOR, MACHINE];

const numbered = (name, first, indices) => indices.map((index) => [name + index, first + index]);

// prettier-ignore
export const CSR = {
  sstatus: 0x100, sie: 0x104, stvec: 0x105, scounteren: 0x106, senvcfg: 0x10a, sscratch: 0x140,
  sepc: 0x141, scause: 0x142, stval: 0x143, sip: 0x144, stimecmp: 0x14d, satp: 0x180,
  mstatus: 0x300, misa: 0x301, medeleg: 0x302, mideleg: 0x303, mie: 0x304, mtvec: 0x305,
  mcounteren: 0x306, menvcfg: 0x30a, mcountinhibit: 0x320, mscratch: 0x340, mepc: 0x341,
  mcause: 0x342, mtval: 0x343, mip: 0x344,
  ...Object.fromEntries(numbered('pmpaddr', 0x3b0, [...Array(16).keys()])),
  ...Object.fromEntries(numbered('pmpcfg', 0x3a0, [0, 2])),
};

// prettier-ignore
export const STATUS = {
  SIE: 1n << 1n, SPIE: 1n << 5n, MPIE: 1n << 7n, SPP: 1n << 8n, MPRV: 1n << 17n, SUM: 1n << 18n,
  MXR: 1n << 19n, TVM: 1n << 20n, TW: 1n << 21n, TSR: 1n << 22n, MIE: 1n << 3n, FS: 3n << 13n,
};
export const previousMode = (mode) => BigInt(mode) << 11n;

export const STCE = 1n << 63n;
export const NEVER = 2n ** 64n - 1n;

export const PTE = { V: 1, R: 2, W: 4, X: 8, U: 16, G: 32, A: 64, D: 128 };
export const pte = (address, flags) => ((BigInt(address) >> 12n) << 10n) | BigInt(flags);
