/** Registers whose upper half can hold something are bigints; the rest are numbers. */
export interface CsrState {
  mstatus: number;
  medeleg: number;
  mideleg: number;
  mie: number;
  /** The pending bits that software has set. */
  mip: number;
  /** The pending bits that timers and devices drive. */
  lines: number;
  mtvec: bigint;
  mscratch: bigint;
  mepc: bigint;
  mcause: bigint;
  mtval: bigint;
  menvcfg: bigint;
  mcounteren: number;
  mcountinhibit: number;

  stvec: bigint;
  sscratch: bigint;
  sepc: bigint;
  scause: bigint;
  stval: bigint;
  senvcfg: bigint;
  scounteren: number;
  stimecmp: bigint;
  satp: bigint;
  /** satp, decoded. */
  paging: boolean;
  rootTable: number;

  fcsr: number;
  /** What mcycle and minstret add to their counts; while inhibited, their whole values. */
  cycleBase: bigint;
  instretBase: bigint;
  /** Steps that ended in a trap, which minstret leaves out. */
  unretiredSteps: number;
  trapReturns: number;
}

export const NEVER = BigInt.asUintN(64, -1n);
/** menvcfg.STCE: stimecmp drives the supervisor's timer interrupt. */
export const SSTC_ENABLED = 1n << 63n;

export function resetCsrs(): CsrState {
  return {
    mstatus: 0,
    medeleg: 0,
    mideleg: 0,
    mie: 0,
    mip: 0,
    lines: 0,
    mtvec: 0n,
    mscratch: 0n,
    mepc: 0n,
    mcause: 0n,
    mtval: 0n,
    menvcfg: 0n,
    mcounteren: 0,
    mcountinhibit: 0,
    stvec: 0n,
    sscratch: 0n,
    sepc: 0n,
    scause: 0n,
    stval: 0n,
    senvcfg: 0n,
    scounteren: 0,
    stimecmp: NEVER,
    satp: 0n,
    paging: false,
    rootTable: 0,
    fcsr: 0,
    cycleBase: 0n,
    instretBase: 0n,
    unretiredSteps: 0,
    trapReturns: 0,
  };
}
