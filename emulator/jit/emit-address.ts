import type { Instruction } from '../cpu/instructions/opcode';
import {
  GRANULE_SHIFT,
  GUARDS_AT,
  PAGE_SHIFT,
  PAGE_SIZE,
  RAM_BASE,
  RAM_END,
  TLB_ENTRIES,
  TLB_ENTRY_SHIFT,
} from '../cpu/layout';
import { directStart, Local, Mode } from './frame';
import { read, type Site } from './site';
import { type Code, get, i32, i64, set } from './wasm';

const TLB_ADDEND_AT = 8;

/** Looks an address up in a TLB table; `entry` is a local to spare. */
export function tlbLookup(
  address: Code,
  size: number,
  table: Code,
  entry: number,
): { hits: Code; offset: Code } {
  const page = i32.shrU(i32.wrap(address), i32.const(PAGE_SHIFT - TLB_ENTRY_SHIFT));
  const index = i32.and(page, i32.const((TLB_ENTRIES - 1) << TLB_ENTRY_SHIFT));
  // The low bits of a misaligned address stay in, so that it matches no tag.
  const tag = i64.and(address, i64.const(-PAGE_SIZE + size - 1));
  return {
    hits: [set(entry, i32.add(table, index)), i64.eq(i64.load(get(entry)), tag)],
    offset: i32.add(i32.wrap(address), i32.load(i32.add(get(entry), i32.const(TLB_ADDEND_AT)))),
  };
}

/** Sets `Local.Offset` to where in RAM the access falls, or bails out if it is anything but plain. */
export function locate(site: Site, instruction: Instruction, size: number, writes: boolean): Code {
  const found = (site.mode === Mode.Paged ? throughTlb : directly)(site, instruction, size, writes);
  if (!writes) return found;
  const granule = i32.shrU(get(Local.Offset), i32.const(GRANULE_SHIFT));
  return [found, site.require(i32.eqz(i32.load8u(i32.add(granule, i32.const(GUARDS_AT)))))];
}

function throughTlb(site: Site, { rs1, imm }: Instruction, size: number, writes: boolean): Code {
  const table = get(writes ? Local.StoreTlb : Local.LoadTlb);
  const { hits, offset } = tlbLookup(get(Local.A), size, table, Local.Offset);
  return [
    set(Local.A, i64.add(read(rs1), i64.const(imm))),
    site.require(hits),
    set(Local.Offset, offset),
  ];
}

function directly(site: Site, { opcode, rs1, imm }: Instruction, size: number): Code {
  const start = directStart(site.mode);
  const fromStart = i64.add(read(rs1), i64.const(imm - start));
  const isAligned = i32.eqz(i32.and(get(Local.Offset), i32.const(size - 1)));
  return [
    site.require(i64.ltU(fromStart, i64.const(RAM_END - start - size + 1))),
    set(Local.Offset, i32.add(i32.wrap(read(rs1)), i32.const(imm - RAM_BASE))),
    opcode.format === 'atomic' ? site.require(isAligned) : [],
  ];
}
