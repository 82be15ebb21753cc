import type { Board } from './board';
import { Csrs } from './csr/state';
import { type Decoder, DECODERS } from './decode';
import {
  Frame,
  FRAME_BYTES,
  FRAMES_AT,
  RAM_BASE,
  RAM_END,
  REGISTER_SLOTS,
  RESERVED_ADDRESS,
  SINK,
  pageOffset,
} from './layout';
import { Pmp } from './pmp';
import { type Interrupt, MPP_SHIFT, Privilege, Status } from './privileged';
import type { Ram } from './ram';
import { Tlb } from './tlb';

/** Three views of one register file. */
export class Registers {
  readonly x: BigInt64Array;
  readonly unsigned: BigUint64Array;
  /** The low half of x[n] is at 2n, the high half at 2n + 1. */
  readonly halves: Int32Array;

  constructor(buffer = new ArrayBuffer(8 * REGISTER_SLOTS), registersAt = 0) {
    this.x = new BigInt64Array(buffer, registersAt, REGISTER_SLOTS);
    this.unsigned = new BigUint64Array(buffer, registersAt, REGISTER_SLOTS);
    this.halves = new Int32Array(buffer, registersAt, 2 * REGISTER_SLOTS);
  }

  /** x[register] as a number, which is exact up to 2^53. */
  getNumber(register: number): number {
    return this.halves[2 * register + 1] * 2 ** 32 + (this.halves[2 * register] >>> 0);
  }

  setNumber(register: number, value: number): void {
    this.halves[2 * register] = value;
    this.halves[2 * register + 1] = Math.floor(value / 2 ** 32);
  }
}

/** Compares x0 to x31, given as halves. */
export function sameRegisters(a: Int32Array, b: Int32Array): boolean {
  for (let i = 0; i < 2 * SINK; i++) if (a[i] !== b[i]) return false;
  return true;
}

/**
 * Addresses are signed numbers, which hold every address that can work exactly. One that is too
 * large can only fault: it is replaced by a number from here up, and its true value is set aside.
 */
export const WILD = 2 ** 52;
const NO_RESERVATION = -1n;

export type HartSnapshot = ReturnType<Hart['snapshot']>;

export class Hart extends Registers {
  state: 'off' | 'running' | 'waiting' = 'off';
  /** The latest wait began with a call to the built-in SBI rather than with `wfi`. */
  suspended = false;
  privilege: Privilege = Privilege.Machine;
  /** Where the instruction being executed goes on. */
  nextPc = NaN;
  readonly csr: Csrs;
  /** f0 to f31, as bits. A single-precision value has all ones in its upper half. */
  readonly f = new BigUint64Array(32);
  /** Knows the instructions of the machine's timing version, and no others. */
  readonly decode: Decoder;
  readonly pmp = new Pmp();
  readonly tlb: Tlb;
  private wildAddress = 0n;

  /** What the current step costs on top of `stepCost`. */
  stall = 0;
  // Views of the hart's frame, which holds the fields that the fast engine uses too.
  private readonly narrow: Int32Array;
  private readonly doubles: Float64Array;

  // `rightsChanged` computes these from the fields above.
  /** The privilege of loads and stores, which MPRV can lower. */
  dataPrivilege: Privilege = Privilege.Machine;
  /** From this address to the end of RAM, every access is allowed and untranslated. */
  directFrom = Infinity;
  fetchBank = 0;

  constructor(
    readonly id: number,
    readonly ram: Ram,
    readonly board: Board,
  ) {
    const { buffer } = ram.memory;
    const frameAt = FRAMES_AT + id * FRAME_BYTES;
    super(buffer, frameAt);
    this.narrow = new Int32Array(buffer, frameAt, FRAME_BYTES / 4);
    this.doubles = new Float64Array(buffer, frameAt, FRAME_BYTES / 8);
    this.csr = new Csrs(buffer, frameAt);
    this.decode = DECODERS[board.timing];
    this.tlb = new Tlb(ram.words, id, frameAt);
    this.dropReservation();
    this.rightsChanged();
  }

  get pc(): number {
    return this.doubles[Frame.Pc / 8];
  }
  set pc(value: number) {
    this.doubles[Frame.Pc / 8] = value;
  }

  /** A step is an instruction or the taking of an interrupt. */
  get steps(): number {
    return this.doubles[Frame.Steps / 8];
  }
  set steps(value: number) {
    this.doubles[Frame.Steps / 8] = value;
  }

  /** The hart's own time of its next step, in nanoseconds; see `Schedule`. */
  get clock(): number {
    return this.doubles[Frame.Clock / 8];
  }
  set clock(value: number) {
    this.doubles[Frame.Clock / 8] = value;
  }

  get stepCost(): number {
    return this.narrow[Frame.StepCost / 4];
  }
  set stepCost(value: number) {
    this.narrow[Frame.StepCost / 4] = value;
  }

  /** While `clock` is below this, the hart needs nothing from the sequencer but its turns. */
  get limit(): number {
    return this.doubles[Frame.Limit / 8];
  }
  set limit(value: number) {
    this.doubles[Frame.Limit / 8] = value;
  }

  /** The order at which it next needs a turn. */
  get due(): number {
    return this.doubles[Frame.Due / 8];
  }
  set due(value: number) {
    this.doubles[Frame.Due / 8] = value;
  }

  get dataBank(): number {
    return this.narrow[Frame.DataBank / 4];
  }

  /**
   * The address of a device's byte that the hart may read with its present rights, and whose value
   * is fixed for now; 0 if there is none. The fast engine reads it without leaving WebAssembly.
   */
  set quietRegister(physicalAddress: number) {
    this.narrow[Frame.QuietRegister / 4] = physicalAddress;
  }

  /** x[register] + offset, as an address. */
  address(register: number, offset: number): number {
    const sum = this.getNumber(register) + offset;
    if (Math.abs(sum) < WILD / 2) return sum;
    return this.toAddress(this.x[register] + BigInt(offset));
  }

  toAddress(value: bigint): number {
    const address = Number(BigInt.asIntN(64, value));
    if (Math.abs(address) < WILD / 2) return address;
    this.wildAddress = BigInt.asUintN(64, value) & ~0xfffn;
    return WILD + Number(value & 0xfffn);
  }

  /** The 64 bits behind the pc, or behind the latest address made. */
  exact(address: number): bigint {
    if (address < WILD) return BigInt.asUintN(64, BigInt(address));
    return this.wildAddress | BigInt(pageOffset(address));
  }

  dropReservation(): void {
    this.x[RESERVED_ADDRESS] = NO_RESERVATION;
  }

  /** Hands control back to the machine after this step, so that it looks at interrupts and time. */
  endTurn(): void {
    this.limit = 0;
  }

  /** Drives an interrupt line from outside the hart. */
  setLine(interrupt: Interrupt, high: boolean): void {
    if (((this.csr.lines >> interrupt) & 1) === Number(high)) return;
    this.board.disturb(this);
    this.csr.lines ^= 1 << interrupt;
  }

  get pendingInterrupts(): number {
    return this.csr.mip | this.csr.lines;
  }

  /** Call after any change to the privilege, mstatus, satp or the PMP. */
  rightsChanged(): void {
    const { mstatus, paging } = this.csr;
    const { privilege, narrow } = this;
    const borrowed = privilege === Privilege.Machine && mstatus & Status.MPRV;
    const data = borrowed ? (((mstatus & Status.MPP) >> MPP_SHIFT) as Privilege) : privilege;
    const untranslated = data === privilege && (privilege === Privilege.Machine || !paging);
    this.dataPrivilege = data;
    this.directFrom = untranslated ? this.pmp.openFrom(privilege) : Infinity;
    this.fetchBank = this.tlb.bank(privilege, false);
    narrow[Frame.DataBank / 4] = this.tlb.bank(data, (mstatus & Status.SUM) !== 0);
    narrow[Frame.QuietRegister / 4] = 0;
    narrow[Frame.FetchBank / 4] = this.fetchBank;
    narrow[Frame.Privilege / 4] = privilege;
    narrow[Frame.DataPrivilege / 4] = data;
    narrow[Frame.DirectFrom / 4] = Math.min(this.directFrom, RAM_END) - RAM_BASE;
    narrow[Frame.OpenFrom / 4] =
      Math.min(this.pmp.openFrom(Privilege.Supervisor), RAM_END) - RAM_BASE;
  }

  // eslint-disable-next-line @typescript-eslint/explicit-function-return-type -- it defines the type
  snapshot() {
    const { state, suspended, privilege, pc, wildAddress, steps, clock, stepCost } = this;
    return {
      fields: { state, suspended, privilege, pc, wildAddress, steps, clock, stepCost },
      x: this.x.slice(),
      f: this.f.slice(),
      csr: this.csr.snapshot(),
      pmp: this.pmp.snapshot(),
      tlb: this.tlb.snapshot(),
    };
  }

  restore(snapshot: HartSnapshot): void {
    Object.assign(this, snapshot.fields);
    Object.assign(this.csr, snapshot.csr);
    this.x.set(snapshot.x);
    this.f.set(snapshot.f);
    this.pmp.restore(snapshot.pmp);
    this.tlb.restore(snapshot.tlb);
    this.rightsChanged();
  }
}
