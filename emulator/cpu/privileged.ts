// Numbers that the privileged architecture fixes.

export const Privilege = { User: 0, Supervisor: 1, Machine: 3 } as const;
export type Privilege = (typeof Privilege)[keyof typeof Privilege];

export const Access = { Load: 0, Store: 1, Fetch: 2 } as const;
export type Access = (typeof Access)[keyof typeof Access];

/** Fields in the low half of mstatus; sstatus is a view of some of them. */
export const Status = {
  SIE: 1 << 1,
  MIE: 1 << 3,
  SPIE: 1 << 5,
  MPIE: 1 << 7,
  SPP: 1 << 8,
  VS: 3 << 9,
  MPP: 3 << 11,
  FS: 3 << 13,
  MPRV: 1 << 17,
  SUM: 1 << 18,
  MXR: 1 << 19,
  TVM: 1 << 20,
  TW: 1 << 21,
  TSR: 1 << 22,
} as const;
export const MPP_SHIFT = 11;

export const Exception = {
  FetchAccessFault: 1,
  IllegalInstruction: 2,
  Breakpoint: 3,
  LoadMisaligned: 4,
  LoadAccessFault: 5,
  StoreMisaligned: 6,
  StoreAccessFault: 7,
  /** Add the caller's privilege. */
  EnvironmentCall: 8,
  FetchPageFault: 12,
  LoadPageFault: 13,
  StorePageFault: 15,
} as const;

/** Each is a cause, and the number of a bit in mip and mie. */
export const Interrupt = {
  SupervisorSoftware: 1,
  MachineSoftware: 3,
  SupervisorTimer: 5,
  MachineTimer: 7,
  SupervisorExternal: 9,
  MachineExternal: 11,
} as const;
export type Interrupt = (typeof Interrupt)[keyof typeof Interrupt];

export const SUPERVISOR_INTERRUPTS = 0x222;
export const ALL_INTERRUPTS = 0xaaa;

/** Thrown to abandon an instruction. It is no Error, as a stack trace would be slow and useless. */
export class Fault {
  constructor(
    readonly cause: number,
    /** For xtval. */
    readonly value: bigint,
  ) {}
}
