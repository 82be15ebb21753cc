// `Schedule` (cpu/schedule.ts) once more, in WebAssembly. The tests hold the two engines together.

import { EPOCH, MIX_FACTORS } from '../../cpu/schedule';
import { fetch32, fetchDouble, save32, saveDouble, Slot } from '../emit/slots';
import {
  type Code,
  F64,
  f64,
  I32,
  i32,
  i64,
  masked,
  plus,
  select,
  set,
  unless,
  type Variable,
} from '../wasm/code';
import { define, type FunctionSource } from '../wasm/module';
import { callCore } from './calls';

const START = fetchDouble(Slot.WindowStart);
const END = fetchDouble(Slot.WindowEnd);
const CPUS = fetch32(Slot.Cpus);

/** Quicker than `f64.min`, which must look out for NaN. */
export const lesser = (a: Code, b: Code): Code => select(f64.lt(a, b), a, b);

const lookAt = (clock: Variable): Code =>
  unless(i32.and(f64.ge(clock, START), f64.lt(clock, END)), callCore('findWindow', clock));

function mix(value: Variable): Code {
  const fold = (shift: number): Code => i32.xor(value, i32.shrU(value, i32.const(shift)));
  return [
    set(value, i32.mul(fold(16), i32.const(MIX_FACTORS[0]))),
    set(value, i32.mul(fold(13), i32.const(MIX_FACTORS[1]))),
    set(value, fold(16)),
  ];
}

export const findWindow = (): FunctionSource =>
  define(
    {
      parameters: { clock: F64 },
      locals: { epoch: F64, dice: I32, shortCount: I32, shortShift: I32, index: I32 },
    },
    ({ clock, epoch, dice, shortCount, shortShift, index }) => {
      const bits = (shift: number): Code => i32.shrU(dice, i32.const(shift));
      const afterWindows = (count: Code): Code =>
        f64.add(epoch, f64.fromI32(i32.shl(count, shortShift)));
      const isShort = i32.ltU(index, shortCount);
      return [
        set(epoch, f64.floor(f64.mul(clock, f64.const(1 / EPOCH)))),
        set(dice, i32.xor(fetch32(Slot.SeedHash), i32.wrap(i64.truncate(epoch)))),
        [mix(dice), mix(dice)],
        set(dice, select(fetch32(Slot.IsSeeded), dice, i32.const(0))),
        set(shortCount, i32.mul(masked(dice, 1), plus(masked(bits(1), 7), 1))),
        set(shortShift, plus(masked(bits(4), 7), 3)),
        save32(Slot.Direction, select(masked(dice, 0x80), i32.const(-1), i32.const(1))),
        save32(Slot.Rotation, i32.remU(bits(8), CPUS)),
        set(epoch, f64.mul(epoch, f64.const(EPOCH))),
        set(index, i32.shrU(i32.truncate(f64.sub(clock, epoch)), shortShift)),
        set(index, select(isShort, index, shortCount)),
        saveDouble(Slot.WindowStart, afterWindows(index)),
        saveDouble(
          Slot.WindowEnd,
          select(isShort, afterWindows(plus(index, 1)), f64.add(epoch, f64.const(EPOCH))),
        ),
      ];
    },
  );

/** Like the two below, it is for the running hart. */
export const turnOrder = (): FunctionSource =>
  define({ parameters: {}, locals: { place: I32 }, result: F64 }, ({ place }) => [
    set(place, i32.mul(fetch32(Slot.Direction), fetch32(Slot.Hart))),
    set(place, i32.add(place, fetch32(Slot.Rotation))),
    set(place, select(i32.ltS(place, i32.const(0)), i32.add(place, CPUS), place)),
    set(place, select(i32.ltS(place, CPUS), place, i32.sub(place, CPUS))),
    f64.add(f64.mul(START, f64.fromI32(CPUS)), f64.mul(f64.fromI32(place), f64.sub(END, START))),
  ]);

export const orderOf = (): FunctionSource =>
  define({ parameters: { clock: F64 }, result: F64 }, ({ clock }) => [
    lookAt(clock),
    f64.sub(f64.add(callCore('turnOrder'), clock), START),
  ]);

export const clockAt = (): FunctionSource =>
  define(
    { parameters: { order: F64 }, locals: { clock: F64 }, result: F64 },
    ({ order, clock }) => [
      set(clock, f64.floor(f64.div(order, f64.fromI32(CPUS)))),
      lookAt(clock),
      set(clock, f64.add(START, f64.sub(order, callCore('turnOrder')))),
      select(f64.lt(clock, START), START, lesser(clock, END)),
    ],
  );
