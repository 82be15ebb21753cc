import { Frame, RAM_BASE, TLB_TABLE_BYTES } from '../../cpu/layout';
import { Access } from '../../cpu/privileged';
import { tlbEntry, tlbHolds, tlbOffset } from '../emit/address';
import {
  active,
  ENTRIES_AT,
  Entry,
  ENTRY_SHIFT,
  fetch32,
  fetch64,
  HEAT_AT,
  HEAT_SHIFT,
  MODE_SHIFT,
  PLACE_MASK,
  save64,
  Slot,
} from '../emit/slots';
import * as wasm from '../wasm/code';
import { type Code, I32, i32, I64, i64, masked, plus, set, unless, when } from '../wasm/code';
import { define, type FunctionSource } from '../wasm/module';
import { callCore, callHost } from './calls';
import { breaksAt } from './interpreter';
import { isPaged } from './paging';

/**
 * Spends a budget of steps on translated code where there is some, and on the interpreter
 * elsewhere. It returns early after a step that the host has run. `counts` says whether the first
 * place gains heat: one where a turn merely begins should not.
 */
export const dispatch = (): FunctionSource =>
  define(
    {
      parameters: { budget: I32, counts: I32 },
      locals: { pc: I64, offset: I32, entry: I32, heat: I32, left: I32 },
    },
    ({ budget, counts, pc, offset, entry, heat, left }) => {
      const [NEXT, INTERPRET] = [Symbol('next'), Symbol('interpret')];
      const storeHart = callCore('storeHart', budget);
      const hostSteps = (isAnnounced: number): Code => [
        storeHart,
        wasm.drop(callHost('step', i32.const(isAnnounced))),
        wasm.leave(),
      ];
      const resume = [
        unless(budget, [storeHart, wasm.leave()]),
        set(pc, fetch64(active(Frame.ExactPc))),
      ];
      const inTable = (start: number, shift: number): Code =>
        plus(i32.shl(masked(offset, PLACE_MASK), i32.const(shift)), start);

      const fetchTable = plus(fetch32(active(Frame.FetchBank)), Access.Fetch * TLB_TABLE_BYTES);
      const findCode = [
        set(offset, callCore('locate', pc, i32.const(2), i32.const(Access.Fetch))),
        unless(i32.geS(offset, i32.const(0)), hostSteps(0)),
      ];
      // Without paging the offset is only a guess, but no entry matches a pc outside RAM.
      const guessCode = when(
        isPaged(),
        [
          set(entry, tlbEntry(fetchTable, pc)),
          when(tlbHolds(entry, pc, 1), set(offset, tlbOffset(entry, pc)), findCode),
        ],
        set(offset, i32.sub(i32.wrap(pc), i32.const(RAM_BASE))),
      );
      const gainHeat = [
        set(entry, inTable(HEAT_AT, HEAT_SHIFT)),
        set(heat, i32.add(i32.load(entry), counts)),
        i32.store(entry, heat),
        set(counts, i32.const(1)),
        unless(i32.geS(fetch32(Slot.HotThreshold), heat), [
          [findCode, storeHart],
          wasm.drop(callHost('warmUp', offset)),
        ]),
      ];
      const key = i32.or(offset, i32.shl(fetch32(Slot.Mode), i32.const(MODE_SHIFT)));
      const field = (at: number): Code => i32.load16u(plus(entry, at));
      const runTranslated = [
        set(entry, inTable(ENTRIES_AT, ENTRY_SHIFT)),
        unless(i64.eq(i64.load(entry), pc), wasm.branch(INTERPRET)),
        unless(i32.eq(i32.load(plus(entry, Entry.Key)), key), wasm.branch(INTERPRET)),
        wasm.branchIf(fetch32(Slot.LoadsAreWatched), INTERPRET),
        set(budget, wasm.callIndirect(field(Entry.Region), budget, field(Entry.Block))),
        wasm.branchIf(i32.geS(budget, i32.const(0)), NEXT),
        set(budget, i32.xor(budget, i32.const(-1))),
        resume,
      ];
      const announce = [storeHart, unless(callHost('reach', offset), wasm.leave())];
      const spend = (rest: Code): Code => [
        save64(
          Slot.Interpreted,
          i64.add(fetch64(Slot.Interpreted), i64.extendU(i32.sub(budget, rest))),
        ),
        set(budget, rest),
      ];
      return wasm.loop(NEXT, [
        [resume, guessCode, gainHeat],
        wasm.block(INTERPRET, runTranslated),
        findCode,
        unless(i32.eqz(breaksAt(offset)), announce),
        set(left, callCore('interpret', budget, offset)),
        when(i32.geS(left, i32.const(0)), [spend(left), wasm.branch(NEXT)]),
        spend(i32.xor(left, i32.const(-1))),
        // The interpreter stops before any later breakpoint, so this instruction has none to announce.
        hostSteps(1),
      ]);
    },
  );
