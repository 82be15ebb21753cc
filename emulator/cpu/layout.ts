// All that the fast engine touches lives in one WebAssembly memory, laid out here.
// Pages that are never touched cost the host nothing.

import { MAX_CPUS } from '../../src-shared/trace/run';

export const RAM_BASE = 0x8000_0000;
export const RAM_SIZE = 512 << 20;
export const RAM_END = RAM_BASE + RAM_SIZE;
/** Firmware owns the start of RAM; a supervisor is loaded here. */
export const KERNEL_BASE = RAM_BASE + (2 << 20);

export const PAGE_SHIFT = 12;
export const PAGE_SIZE = 1 << PAGE_SHIFT;

/** A granule is 64 bytes of RAM: eight words. */
export const GRANULE_SHIFT = 6;
export const WORD_SHIFT = 3;
export const GRANULES = RAM_SIZE >> GRANULE_SHIFT;

// RAM comes first, so an offset into RAM is an address in the WebAssembly memory.
/** A bit for each word, set if a store to it need not go through `Ram.write`. */
export const OPEN_AT = RAM_SIZE + PAGE_SIZE;
/** For each granule, a byte of such bits for each kind of `Guard`. */
export const GUARDS_AT = OPEN_AT + GRANULES + PAGE_SIZE;
/** A bit for every two bytes, set where there is a breakpoint. */
export const BREAKPOINTS_AT = GUARDS_AT + 4 * GRANULES;

/** Slots after x0 to x31: a sink for writes to x0, then the state of `lr`. */
export const SINK = 32;
export const RESERVED_ADDRESS = 33;
export const RESERVED_VALUE = 34;
export const REGISTER_SLOTS = 35;

/** Each hart has a frame: its registers, and after them the fields that both engines use. */
export const FRAMES_AT = BREAKPOINTS_AT + 4 * GRANULES + PAGE_SIZE;
export const FRAME_BYTES = 512;

// prettier-ignore
export const Frame = {
  // 64-bit integers
  Sstatus: 280, Sscratch: 288, Sepc: 296, Scause: 304, Stval: 312, Stvec: 320, Satp: 328,
  /** The pc as the fast engine holds it. */
  ExactPc: 336,
  // 32-bit integers
  DataBank: 344, FetchBank: 348,
  /** The fast engine works on a copy of all that comes before this. */
  CopiedBytes: 352,
  Privilege: 352, DataPrivilege: 356, Mip: 360, Lines: 364, Mie: 368,
  /** The fields of mstatus that sstatus does not show. */
  MachineStatus: 372,
  Mcounteren: 376, Scounteren: 380, StepCost: 384,
  /** `Hart.directFrom`, as an offset into RAM; RAM_SIZE if there is none. */
  DirectFrom: 388,
  /** From this offset on, the PMP lets S-mode and U-mode do anything. */
  OpenFrom: 392,
  /** The list of the TLB entries in use. */
  TlbListStart: 396, TlbListEnd: 400,
  /** See `Hart.quietRegister`. */
  QuietRegister: 404,
  // Doubles
  Pc: 408, Clock: 416, Steps: 424, Limit: 432, Due: 440,
} as const;

/** An entry is the virtual page's address (i64), then these fields (i32). */
export const TlbEntry = {
  /** What to add to the low half of an address, to get its offset into RAM. */
  Addend: 8,
  IsListed: 12,
} as const;
export const TLB_ENTRY_SHIFT = 4;
export const TLB_ENTRIES = 1 << 16;
export const TLB_TABLE_BYTES = TLB_ENTRIES << TLB_ENTRY_SHIFT;
/** A bank holds a table for each kind of access; a hart has a bank for each level of rights. */
export const TLB_BANK_BYTES = 3 * TLB_TABLE_BYTES;
export const TLB_BANKS = 4;
export const TLBS_AT = FRAMES_AT + MAX_CPUS * FRAME_BYTES;
export const TLB_LIST_BYTES = 4 * 3 * TLB_BANKS * TLB_ENTRIES;
export const TLB_LISTS_AT = TLBS_AT + MAX_CPUS * TLB_BANKS * TLB_BANK_BYTES;

/** The fast engine lays out the rest. */
export const ENGINE_AT = TLB_LISTS_AT + MAX_CPUS * TLB_LIST_BYTES;
export const MEMORY_BYTES = ENGINE_AT + (11 << 20);

export function inRam(physicalAddress: number, size: number): boolean {
  return physicalAddress >= RAM_BASE && physicalAddress + size <= RAM_END;
}

/** `address % PAGE_SIZE`, also for the negative numbers that stand for high addresses. */
export function pageOffset(address: number): number {
  return address & (PAGE_SIZE - 1);
}
