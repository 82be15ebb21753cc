// The harts take their turns inside WebAssembly, until one of them needs the sequencer.

import { WILD } from '../../cpu/hart';
import { Frame, FRAME_BYTES, FRAMES_AT, RAM_SIZE } from '../../cpu/layout';
import { Privilege, Status } from '../../cpu/privileged';
import {
  active,
  fetch32,
  fetch64,
  fetchDouble,
  Mode,
  save32,
  save64,
  saveDouble,
  Slot,
} from '../emit/slots';
import * as wasm from '../wasm/code';
import { type Code, F64, f64, I32, i32, i64, masked, plus, select, set, when } from '../wasm/code';
import { define, type FunctionSource } from '../wasm/module';
import { callCore, callHost } from './calls';
import { lesser } from './schedule';

/** V8 swaps in optimised code only at a call, so even an endless loop must return now and then. */
const MOST_STEPS_A_CALL = 1 << 17;
const NO_TIME_YET = 2 ** 31 - 1;
const VECTOR_BYTES = 16;

const double = (frame: Code, field: number): Code => f64.load(plus(frame, field));
const word = (frame: Code, field: number): Code => i32.load(plus(frame, field));
const isTame = (pc: Code): Code => f64.lt(f64.abs(pc), f64.const(WILD / 2));

function copyFrame(to: (at: number) => Code, from: (at: number) => Code): Code {
  return Array.from({ length: Frame.CopiedBytes / VECTOR_BYTES }, (_, index) =>
    wasm.v128.store(to(index * VECTOR_BYTES), wasm.v128.load(from(index * VECTOR_BYTES))),
  );
}

const inActive = (at: number): Code => i32.const(active(at));

/** Makes a hart the active one, with a budget of steps. */
export const loadHart = (): FunctionSource =>
  define({ parameters: { frame: I32, budget: I32 } }, ({ frame, budget }) => {
    const directFrom = word(frame, Frame.DirectFrom);
    const direct = select(directFrom, i32.const(Mode.DirectKernel), i32.const(Mode.DirectAll));
    const mode = select(i32.eq(directFrom, i32.const(RAM_SIZE)), i32.const(Mode.Paged), direct);
    const pending = i32.or(word(frame, Frame.Mip), word(frame, Frame.Lines));
    const free = select(
      i32.and(pending, word(frame, Frame.Mie)),
      i32.const(0),
      i32.const(Status.SIE),
    );
    const isBarred = i32.or(
      i32.eq(word(frame, Frame.Privilege), i32.const(Privilege.User)),
      masked(word(frame, Frame.MachineStatus), Status.TVM),
    );
    const span = f64.fromI32(i32.mul(budget, word(frame, Frame.StepCost)));
    return [
      copyFrame(inActive, (at) => plus(frame, at)),
      save64(active(Frame.ExactPc), i64.truncate(double(frame, Frame.Pc))),
      save32(Slot.Mode, mode),
      save32(Slot.SstatusFree, select(isBarred, i32.const(-1), free)),
      save32(Slot.StepCost, word(frame, Frame.StepCost)),
      save32(Slot.LeastSteps, i32.const(NO_TIME_YET)),
      saveDouble(Slot.ClockAtLimit, f64.add(double(frame, Frame.Clock), span)),
      saveDouble(Slot.StepsAtLimit, f64.add(double(frame, Frame.Steps), f64.fromI32(budget))),
    ];
  });

/** Brings the active hart's own frame up to date, with this much of its budget left. */
export const storeHart = (): FunctionSource =>
  define(
    { parameters: { budget: I32 }, locals: { frame: I32, pc: F64 } },
    ({ budget, frame, pc }) => {
      const save = (field: number, value: Code): Code => f64.store(plus(frame, field), value);
      const span = f64.fromI32(i32.mul(budget, fetch32(Slot.StepCost)));
      return [
        set(frame, fetch32(Slot.Frame)),
        copyFrame((at) => plus(frame, at), inActive),
        save(Frame.Clock, f64.sub(fetchDouble(Slot.ClockAtLimit), span)),
        save(Frame.Steps, f64.sub(fetchDouble(Slot.StepsAtLimit), f64.fromI32(budget))),
        set(pc, f64.fromI64(fetch64(active(Frame.ExactPc)))),
        when(isTame(pc), save(Frame.Pc, pc), wasm.drop(callHost('keepWildPc'))),
      ];
    },
  );

/** Runs the hart that is due first, until another is. Returns 0 if the sequencer must act next. */
export const takeTurn = (): FunctionSource =>
  define(
    {
      parameters: { counts: I32 },
      locals: {
        id: I32,
        first: I32,
        frame: I32,
        budget: I32,
        due: F64,
        best: F64,
        rival: F64,
        stop: F64,
        steps: F64,
      },
      result: I32,
    },
    ({ counts, id, first, frame, budget, due, best, rival, stop, steps }) => {
      const [COMPARE, GO_ON] = [Symbol('compare'), Symbol('go on')];
      const frameOf = (hart: Code): Code => plus(i32.mul(hart, i32.const(FRAME_BYTES)), FRAMES_AT);
      const require = (condition: Code): Code => wasm.unless(condition, wasm.leave(i32.const(0)));
      const [clock, limit] = [double(frame, Frame.Clock), double(frame, Frame.Limit)];

      const findFirst = wasm.loop(COMPARE, [
        set(due, double(frameOf(id), Frame.Due)),
        when(
          f64.lt(due, best),
          [set(rival, best), set(best, due), set(first, id)],
          when(f64.lt(due, rival), set(rival, due)),
        ),
        set(id, plus(id, 1)),
        wasm.branchIf(i32.ltU(id, fetch32(Slot.Cpus)), COMPARE),
      ]);
      const cost = f64.fromI32(word(frame, Frame.StepCost));
      const runSome = [
        set(steps, f64.ceil(f64.div(f64.sub(stop, clock), cost))),
        set(budget, i32.truncate(lesser(steps, f64.const(MOST_STEPS_A_CALL)))),
        callCore('loadHart', frame, budget),
        callCore('dispatch', budget, counts),
      ];
      return [
        [set(best, fetchDouble(Slot.End)), set(rival, best), findFirst],
        require(f64.lt(best, fetchDouble(Slot.End))),
        set(frame, frameOf(first)),
        require(f64.lt(clock, limit)),
        [save32(Slot.Hart, first), save32(Slot.Frame, frame)],
        set(stop, callCore('clockAt', rival)),
        set(stop, lesser(stop, limit)),
        wasm.loop(GO_ON, [
          when(isTame(double(frame, Frame.Pc)), runSome, wasm.drop(callHost('step'))),
          // A hart that ends its turn sets its limit to zero.
          require(f64.lt(f64.const(0), limit)),
          set(counts, i32.const(1)),
          wasm.branchIf(f64.lt(clock, stop), GO_ON),
        ]),
        f64.store(plus(frame, Frame.Due), callCore('orderOf', clock)),
        i32.const(1),
      ];
    },
  );

/** The first turn often starts at a trap handler, so its first place gains heat. */
export const run = (): FunctionSource =>
  define({ parameters: { counts: I32, unused: I32 }, result: I32 }, ({ counts }) => {
    const NEXT = Symbol('next');
    const again = [set(counts, i32.const(0)), wasm.branch(NEXT)];
    return [wasm.loop(NEXT, when(callCore('takeTurn', counts), again)), i32.const(0)];
  });
