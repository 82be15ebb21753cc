// All that translated code touches lives in one WebAssembly memory, laid out here.
// Pages that are never touched cost the host nothing.

import { MAX_CPUS } from '../../src-shared/trace/run';

export const RAM_BASE = 0x8000_0000;
export const RAM_SIZE = 512 << 20;
export const RAM_END = RAM_BASE + RAM_SIZE;
/** Firmware owns the start of RAM; a supervisor is loaded here. */
export const KERNEL_BASE = RAM_BASE + (2 << 20);

export const PAGE_SHIFT = 12;
export const PAGE_SIZE = 1 << PAGE_SHIFT;

/** RAM comes first, so an offset into RAM is an address in the WebAssembly memory. */
export const GUARDS_AT = RAM_SIZE + PAGE_SIZE;
export const GRANULE_SHIFT = 6;
export const GRANULES = RAM_SIZE >> GRANULE_SHIFT;

/** Slots after x0 to x31: a sink for writes to x0, then the state of `lr`. */
export const SINK = 32;
export const RESERVED_ADDRESS = 33;
export const RESERVED_VALUE = 34;
export const REGISTER_SLOTS = 35;
export const REGISTERS_AT = GUARDS_AT + GRANULES;
export const REGISTER_FILE_BYTES = 512;

/** An entry is the virtual page's address (i64), then what to add to reach RAM (i32). */
export const TLB_ENTRY_SHIFT = 4;
export const TLB_ENTRIES = 1 << 16;
export const TLB_TABLE_BYTES = TLB_ENTRIES << TLB_ENTRY_SHIFT;
/** A bank holds a table for each kind of access; a hart has a bank for each level of rights. */
export const TLB_BANK_BYTES = 3 * TLB_TABLE_BYTES;
export const TLB_BANKS = 4;
export const TLBS_AT = REGISTERS_AT + MAX_CPUS * REGISTER_FILE_BYTES;

export const TRANSLATOR_AT = TLBS_AT + MAX_CPUS * TLB_BANKS * TLB_BANK_BYTES;
export const MEMORY_BYTES = TRANSLATOR_AT + (9 << 20);

export function inRam(physicalAddress: number, size: number): boolean {
  return physicalAddress >= RAM_BASE && physicalAddress + size <= RAM_END;
}

/** `address % PAGE_SIZE`, also for the negative numbers that stand for high addresses. */
export function pageOffset(address: number): number {
  return address & (PAGE_SIZE - 1);
}
