// The common cases of cpu/mmu.ts and cpu/page-table.ts. Every fault is left to the reference.

import {
  Frame,
  GRANULE_SHIFT,
  GUARDS_AT,
  PAGE_SHIFT,
  PAGE_SIZE,
  RAM_BASE,
  RAM_SIZE,
  TLB_TABLE_BYTES,
  TlbEntry,
} from '../../cpu/layout';
import { INDEX_BITS, LEVELS, Pte } from '../../cpu/page-table';
import { Access, Privilege, Status } from '../../cpu/privileged';
import { Guard } from '../../cpu/ram';
import { isOpen, tlbEntry, tlbHolds, tlbOffset } from '../emit/address';
import { active, fetch32, fetch64, Mode, save64, Slot } from '../emit/slots';
import * as wasm from '../wasm/code';
import { type Code, I32, i32, I64, i64, masked, plus, select, set, when } from '../wasm/code';
import { define, type FunctionSource } from '../wasm/module';
import { callCore, own, own32 } from './calls';

const SV39_UNUSED_BITS = 25;
const is = (value: Code, constant: number): Code => i32.eq(value, i32.const(constant));
const offsetOf = (physical: Code): Code => i32.sub(i32.wrap(physical), i32.const(RAM_BASE));

export const isPaged = (): Code => is(fetch32(Slot.Mode), Mode.Paged);

/** Whether an address is in RAM, at or after the offset that this field of the frame holds. */
function isFrom(field: number, physical: Code): Code {
  const start = i64.add(i64.extendU(own32(field)), i64.const(RAM_BASE));
  return i64.ltU(i64.sub(physical, start), i64.extendU(i32.sub(i32.const(RAM_SIZE), own32(field))));
}

/** Returns where in memory the access falls, or -1 if the access needs the reference. */
export const locate = (): FunctionSource =>
  define(
    {
      parameters: { address: I64, size: I32, access: I32 },
      locals: { entry: I32, offset: I32 },
      result: I32,
    },
    ({ address, size, access, entry, offset }) => {
      const require = (condition: Code): Code => wasm.unless(condition, wasm.leave(i32.const(-1)));
      const bank = select(
        is(access, Access.Fetch),
        fetch32(active(Frame.FetchBank)),
        fetch32(active(Frame.DataBank)),
      );
      const throughTlb = [
        set(entry, tlbEntry(i32.add(bank, i32.mul(access, i32.const(TLB_TABLE_BYTES))), address)),
        wasm.unless(tlbHolds(entry, address, 1), require(callCore('walk', address, access, entry))),
        set(offset, tlbOffset(entry, address)),
      ];
      const readQuietly = [
        require(i32.and(is(access, Access.Load), is(size, 1))),
        require(own32(Frame.QuietRegister)),
        require(i64.eq(address, i64.extendU(own32(Frame.QuietRegister)))),
        save64(Slot.QuietReads, i64.add(fetch64(Slot.QuietReads), i64.const(1))),
        wasm.leave(i32.const(Slot.QuietValue)),
      ];
      const directly = when(
        isFrom(Frame.DirectFrom, address),
        set(offset, offsetOf(address)),
        readQuietly,
      );
      const granule = i32.shrU(offset, i32.const(GRANULE_SHIFT));
      const guards = i32.load(plus(i32.shl(granule, i32.const(2)), GUARDS_AT));
      return [
        require(i32.eqz(i32.and(i32.wrap(address), plus(size, -1)))),
        when(isPaged(), throughTlb, directly),
        when(is(access, Access.Store), require(isOpen(offset))),
        when(fetch32(Slot.LoadsAreWatched), require(i32.eqz(masked(guards, Guard.LoadWatched)))),
        offset,
      ];
    },
  );

/** Fills a TLB entry from the page table. Returns 0 if that needs the reference. */
export const walk = (): FunctionSource =>
  define(
    {
      parameters: { address: I64, access: I32, entry: I32 },
      locals: { privilege: I32, shift: I64, target: I64, pte: I64, at: I32, flags: I32, used: I32 },
      result: I32,
    },
    ({ address, access, entry, privilege, shift, target, pte, at, flags, used }) => {
      const [LEAF, LEVEL] = [Symbol('leaf'), Symbol('level')];
      const require = (condition: Code): Code => wasm.unless(condition, wasm.leave(i32.const(0)));
      const pageAt = (number: Code): Code =>
        i64.shl(i64.and(number, i64.const(2 ** 44 - 1)), i64.const(PAGE_SHIFT));
      const [fetches, stores] = [is(access, Access.Fetch), is(access, Access.Store)];
      const satp = fetch64(active(Frame.Satp));
      const unused = i64.const(SV39_UNUSED_BITS);
      const index = i64.and(i64.shrU(address, shift), i64.const((1 << INDEX_BITS) - 1));
      const within = i64.sub(i64.shl(i64.const(1), shift), i64.const(1));

      const descend = [
        require(isFrom(Frame.OpenFrom, target)),
        set(at, offsetOf(i64.add(target, i64.shl(index, i64.const(3))))),
        set(pte, i64.load(at)),
        set(flags, masked(i32.wrap(pte), 0xff)),
        require(i32.and(flags, i64.eqz(i64.shrU(pte, i64.const(54))))),
        set(target, pageAt(i64.shrU(pte, i64.const(10)))),
        wasm.branchIf(masked(flags, Pte.R | Pte.W | Pte.X), LEAF),
        require(i32.eqz(masked(flags, Pte.U | Pte.A | Pte.D))),
        set(shift, i64.sub(shift, i64.const(INDEX_BITS))),
        require(i64.geS(shift, i64.const(PAGE_SHIFT))),
        wasm.branch(LEVEL),
      ];
      const sum = masked(fetch32(active(Frame.Sstatus)), Status.SUM);
      const checkRights = [
        when(
          is(privilege, Privilege.User),
          require(masked(flags, Pte.U)),
          when(masked(flags, Pte.U), [require(i32.eqz(fetches)), require(sum)]),
        ),
        require(i32.ne(masked(flags, Pte.R | Pte.W), i32.const(Pte.W))),
        // R, W and X are in the order of the kinds of access.
        require(i32.and(flags, i32.shl(i32.const(Pte.R), access))),
      ];
      const markUsed = [
        set(used, i32.or(flags, select(stores, i32.const(Pte.A | Pte.D), i32.const(Pte.A)))),
        wasm.unless(i32.eq(used, flags), [require(isOpen(at)), i32.store8(at, used)]),
      ];
      const fill = [
        i64.store(entry, i64.and(address, i64.const(-PAGE_SIZE))),
        i32.store(plus(entry, TlbEntry.Addend), i32.sub(offsetOf(target), i32.wrap(address))),
        when(i32.eqz(i32.load(plus(entry, TlbEntry.IsListed))), [
          i32.store(plus(entry, TlbEntry.IsListed), i32.const(1)),
          i32.store(own32(Frame.TlbListEnd), entry),
          i32.store(own(Frame.TlbListEnd), plus(own32(Frame.TlbListEnd), 4)),
        ]),
      ];
      return [
        set(privilege, select(fetches, own32(Frame.Privilege), own32(Frame.DataPrivilege))),
        require(i32.ne(privilege, i32.const(Privilege.Machine))),
        require(i64.ltS(satp, i64.const(0))),
        require(i64.eq(i64.shrS(i64.shl(address, unused), unused), address)),
        set(target, pageAt(satp)),
        set(shift, i64.const(PAGE_SHIFT + (LEVELS - 1) * INDEX_BITS)),
        wasm.block(LEAF, wasm.loop(LEVEL, descend)),
        require(i64.eqz(i64.and(target, within))),
        set(target, i64.add(target, i64.and(address, within))),
        require(isFrom(Frame.OpenFrom, target)),
        [checkRights, markUsed, fill],
        i32.const(1),
      ];
    },
  );

export const flushTlb = (): FunctionSource =>
  define({ parameters: {}, locals: { item: I32, entry: I32 } }, ({ item, entry }) => {
    const NEXT = Symbol('next');
    const clearOne = [
      set(item, plus(item, -4)),
      set(entry, i32.load(item)),
      i32.store(entry, i32.const(-1)),
      i32.store(plus(entry, TlbEntry.IsListed), i32.const(0)),
      wasm.branch(NEXT),
    ];
    return [
      set(item, own32(Frame.TlbListEnd)),
      wasm.loop(NEXT, when(i32.ne(item, own32(Frame.TlbListStart)), clearOne)),
      i32.store(own(Frame.TlbListEnd), item),
    ];
  });
