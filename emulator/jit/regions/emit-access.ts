import type { Instruction } from '../../cpu/instructions/opcode';
import { Frame, PAGE_SIZE, pageOffset, RAM_BASE, RAM_END, TLB_TABLE_BYTES } from '../../cpu/layout';
import { Access } from '../../cpu/privileged';
import { areOpen, isOpen, tlbEntry, tlbHolds, tlbOffset } from '../emit/address';
import { active, directStart, fetch32, Local, Mode } from '../emit/slots';
import { type Code, i32, i64, masked, plus, set, unless, type Variable } from '../wasm/code';
import type { GroupedAccess } from './access-groups';
import type { Step } from './explore';
import { groupOffset, LOAD_TABLE, read, type Site, STORE_TABLE } from './site';

/** Bytes near a register's value. `last` is the distance from `first` of the last aligned unit. */
interface Span {
  register: number;
  first: number;
  last: number;
  unit: number;
  writes: boolean;
}

/** Sets a local to where in RAM the span starts, or bails out. It does not look at guards. */
export function locateSpan(site: Site, span: Span, offset: Variable, mustAlign: boolean): Code {
  const { register, first, last, unit, writes } = span;
  if (site.mode === Mode.Paged) {
    const table = writes ? STORE_TABLE : LOAD_TABLE;
    const lastUnit = last === 0 ? Local.A : i64.add(Local.A, i64.const(last));
    // No entry holds a page that belongs in its neighbour, so one look-up shows this.
    const isInOnePage = tlbHolds(offset, lastUnit, unit);
    return [
      set(Local.A, i64.add(read(register), i64.const(first))),
      set(offset, tlbEntry(table, Local.A)),
      last === 0
        ? site.require(isInOnePage)
        : unless(isInOnePage, site.require(spansNeighbours(table, offset, lastUnit, unit))),
      set(offset, tlbOffset(offset, Local.A)),
    ];
  }
  const start = directStart(site.mode);
  const fromStart = i64.add(read(register), i64.const(first - start));
  return [
    site.require(i64.ltU(fromStart, i64.const(RAM_END - start - last - unit + 1))),
    set(offset, plus(i32.wrap(read(register)), first - RAM_BASE)),
    mustAlign && unit > 1 ? site.require(i32.eqz(masked(offset, unit - 1))) : [],
  ];
}

/**
 * Whether a span from `Local.A` on crosses into a page that is next in RAM too. A frame at a page's
 * end would otherwise be interpreted at every call. `entry` is that of the first page.
 */
function spansNeighbours(table: Code, entry: Code, lastUnit: Code, unit: number): Code {
  const next = tlbEntry(table, lastUnit);
  return i32.and(
    i32.and(tlbHolds(entry, Local.A, unit), tlbHolds(next, lastUnit, unit)),
    i32.eq(tlbOffset(entry, Local.A), tlbOffset(next, Local.A)),
  );
}

export function offsetOf(access: GroupedAccess | undefined): Code {
  if (!access) return Local.Offset;
  return plus(groupOffset(access.group.index), access.distance - access.group.lowest);
}

/** Makes `offsetOf(access)` valid, or bails out unless the access is to plain RAM. */
export function locate(
  site: Site,
  { opcode, rs1: register, imm }: Instruction,
  access: GroupedAccess | undefined,
  size: number,
  writes: boolean,
): Code {
  const checksWord = writes && !access?.group.words;
  const checkWord = checksWord ? site.require(isOpen(offsetOf(access))) : [];
  if (!access) {
    const span = { register, first: imm, last: 0, unit: size, writes };
    return [locateSpan(site, span, Local.Offset, writes || opcode.format === 'atomic'), checkWord];
  }
  if (!access.leads) return checkWord;
  const { index, lowest, highest, alignment: unit, words } = access.group;
  const span = {
    register,
    first: imm + lowest - access.distance,
    last: highest - lowest,
    unit,
    writes,
  };
  return [
    locateSpan(site, span, groupOffset(index), writes),
    writes && words ? site.require(areOpen(groupOffset(index), words)) : checkWord,
  ];
}

/** Whether the TLB still maps the step's page to the code that it was translated from. */
export function isStillMapped({ pc, offset }: Step): Code {
  const page = i64.const(pc - pageOffset(pc));
  const table = plus(fetch32(active(Frame.FetchBank)), Access.Fetch * TLB_TABLE_BYTES);
  return [
    set(Local.Offset, tlbEntry(table, page)),
    i32.and(
      i64.eq(i64.load(Local.Offset), page),
      i32.eq(tlbOffset(Local.Offset, page), i32.const(offset & -PAGE_SIZE)),
    ),
  ];
}
