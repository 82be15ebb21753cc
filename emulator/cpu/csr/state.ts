import { Frame, FRAME_BYTES, PAGE_SIZE } from '../layout';
import { Status } from '../privileged';

export const NEVER = BigInt.asUintN(64, -1n);
/** menvcfg.STCE: stimecmp drives the supervisor's timer interrupt. */
export const SSTC_ENABLED = 1n << 63n;

export const SSTATUS_FIELDS =
  Status.SIE | Status.SPIE | Status.SPP | Status.VS | Status.FS | Status.SUM | Status.MXR;

// In sstatus's upper half: U-mode is 64-bit, and SD sums up the extensions' state.
const UXL = 2;
const SD = 1 << 31;

export function sstatusUpperHalf(mstatus: number): number {
  const dirty = (mstatus & Status.FS) === Status.FS || (mstatus & Status.VS) === Status.VS;
  return dirty ? UXL | SD : UXL;
}

// prettier-ignore
const FIELDS = [
  'mstatus', 'medeleg', 'mideleg', 'mie', 'mip', 'lines', 'mtvec', 'mscratch', 'mepc', 'mcause',
  'mtval', 'menvcfg', 'mcounteren', 'mcountinhibit', 'stvec', 'sscratch', 'sepc', 'scause', 'stval',
  'senvcfg', 'scounteren', 'stimecmp', 'satp', 'fcsr', 'cycleBase', 'instretBase', 'unretiredSteps',
  'trapReturns',
] as const;

export type CsrState = Pick<Csrs, (typeof FIELDS)[number]>;

/**
 * Registers whose upper half can hold something are bigints; the rest are numbers. Those that the
 * fast engine uses live in the hart's frame.
 */
// prettier-ignore
export class Csrs {
  medeleg = 0;
  mideleg = 0;
  mtvec = 0n;
  mscratch = 0n;
  mepc = 0n;
  mcause = 0n;
  mtval = 0n;
  menvcfg = 0n;
  mcountinhibit = 0;
  senvcfg = 0n;
  stimecmp = NEVER;
  fcsr = 0;
  /** What mcycle and minstret add to their counts; while inhibited, their whole values. */
  cycleBase = 0n;
  instretBase = 0n;
  /** Steps that ended in a trap, which minstret leaves out. */
  unretiredSteps = 0;
  trapReturns = 0;

  private readonly narrow: Int32Array;
  private readonly wide: BigUint64Array;

  constructor(buffer: ArrayBuffer, frameAt: number) {
    this.narrow = new Int32Array(buffer, frameAt, FRAME_BYTES / 4);
    this.wide = new BigUint64Array(buffer, frameAt, FRAME_BYTES / 8);
    this.mstatus = 0;
  }

  get mstatus(): number {
    return this.narrow[Frame.Sstatus / 4] | this.narrow[Frame.MachineStatus / 4];
  }
  set mstatus(value: number) {
    this.narrow[Frame.Sstatus / 4] = value & SSTATUS_FIELDS;
    this.narrow[Frame.Sstatus / 4 + 1] = sstatusUpperHalf(value);
    this.narrow[Frame.MachineStatus / 4] = value & ~SSTATUS_FIELDS;
  }

  /** The pending bits that software has set. */
  get mip(): number { return this.narrow[Frame.Mip / 4]; }
  set mip(value: number) { this.narrow[Frame.Mip / 4] = value; }
  /** The pending bits that timers and devices drive. */
  get lines(): number { return this.narrow[Frame.Lines / 4]; }
  set lines(value: number) { this.narrow[Frame.Lines / 4] = value; }
  get mie(): number { return this.narrow[Frame.Mie / 4]; }
  set mie(value: number) { this.narrow[Frame.Mie / 4] = value; }
  get mcounteren(): number { return this.narrow[Frame.Mcounteren / 4]; }
  set mcounteren(value: number) { this.narrow[Frame.Mcounteren / 4] = value; }
  get scounteren(): number { return this.narrow[Frame.Scounteren / 4]; }
  set scounteren(value: number) { this.narrow[Frame.Scounteren / 4] = value; }
  get stvec(): bigint { return this.wide[Frame.Stvec / 8]; }
  set stvec(value: bigint) { this.wide[Frame.Stvec / 8] = value; }
  get sscratch(): bigint { return this.wide[Frame.Sscratch / 8]; }
  set sscratch(value: bigint) { this.wide[Frame.Sscratch / 8] = value; }
  get sepc(): bigint { return this.wide[Frame.Sepc / 8]; }
  set sepc(value: bigint) { this.wide[Frame.Sepc / 8] = value; }
  get scause(): bigint { return this.wide[Frame.Scause / 8]; }
  set scause(value: bigint) { this.wide[Frame.Scause / 8] = value; }
  get stval(): bigint { return this.wide[Frame.Stval / 8]; }
  set stval(value: bigint) { this.wide[Frame.Stval / 8] = value; }
  get satp(): bigint { return this.wide[Frame.Satp / 8]; }
  set satp(value: bigint) { this.wide[Frame.Satp / 8] = value; }

  /** satp holds either Sv39, whose mode sets its top bit, or no paging. */
  get paging(): boolean {
    return this.narrow[Frame.Satp / 4 + 1] < 0;
  }

  get rootTable(): number {
    const high = this.narrow[Frame.Satp / 4 + 1] & 0xfff;
    return (high * 2 ** 32 + (this.narrow[Frame.Satp / 4] >>> 0)) * PAGE_SIZE;
  }

  snapshot(): CsrState {
    return Object.fromEntries(FIELDS.map((name) => [name, this[name]])) as CsrState;
  }
}
