import type { GuestTime } from '../../../src-shared/trace/events';
import type { Hart } from '../../cpu/hart';
import type { Address } from '../../image/address';
import { listenUntil } from '../../replay/search';
import { isCall, isJump, isReturn, isTrapReturn } from '../code/control-flow';
import { type SourceCall, sourceIndexOf } from '../code/source-index';
import type { Debuggee } from '../debuggee';
import { Activation, sharedCalls, type Watch } from './activation';

/** Where a step ends: the run stands there, and the frame is `depth` inlined calls into the hart's function. */
export interface Landing {
  hart: Hart;
  depth: number;
}

/** A step from the innermost of `calls`, which are those of `activation`, outermost first. */
export interface StepFrom {
  activation: Activation;
  calls: SourceCall[];
  by: 'into' | 'over' | 'out';
}

type Reached = { hart: Hart } & (
  { kind: 'line'; depth: number } | { kind: 'jump' | 'trapEnd' | 'return' }
);

/** Null if the thread gets to no other line before the run ends. */
export function stepForward(debuggee: Debuggee, step: StepFrom): Landing | null {
  const { machine, rewinder } = debuggee;
  const { activation } = step;
  for (let start = machine.time; ;) {
    const reached = runToNext(debuggee, step, start);
    if (!reached || reached.kind === 'line') return reached;
    const { hart, kind } = reached;
    if (kind === 'trapEnd') return { hart, depth: Infinity };
    if (kind === 'return') {
      const { image, address } = activation.call!;
      const index = sourceIndexOf(image);
      const after = debuggee.stacks.ofHart(hart)[0].code!.address;
      return { hart, depth: sharedCalls(index.callsAt(address), index.callsAt(after)) - 1 };
    }
    const { pc } = hart;
    start = machine.time;
    rewinder.seek(machine.justAfter(start));
    const entered = enteredOn(debuggee, hart);
    const isElsewhere =
      entered?.routine !== activation.routine || entered.routine.start === hart.pc;
    if (isElsewhere && entered?.statements.length) return runToBody(debuggee, entered, hart);
    const instruction = activation.routine.instructions.get(pc);
    if (isElsewhere && !(instruction && isCall(instruction))) return { hart, depth: Infinity };
  }
}

/** The function that the hart stands in. */
export function enteredOn(debuggee: Debuggee, hart: Hart): Activation | null {
  return Activation.of(debuggee, debuggee.taskOn(hart), debuggee.stacks.ofHart(hart));
}

/** Passes the prologue, in which a function's variables are not yet in place. */
function runToBody(debuggee: Debuggee, activation: Activation, hart: Hart): Landing | null {
  const { image, routine } = activation;
  const index = sourceIndexOf(image);
  const { address } = debuggee.stacks.ofHart(hart)[0].code!;
  if (!index.isInPrologue(address))
    return { hart, depth: address === routine.start ? 0 : Infinity };
  let landing: Landing | null = null;
  const land = (hart: Hart): boolean => !!(landing = { hart, depth: 0 });
  const listening = activation.listen({ within: (watch) => watch(index.bodyStart(routine), land) });
  listenUntil(debuggee.rewinder, debuggee.end, listening, () => landing !== null);
  return landing;
}

function runToNext(debuggee: Debuggee, step: StepFrom, start: GuestTime): Reached | null {
  const { machine, rewinder, end } = debuggee;
  const { activation } = step;
  let reached: Reached | null = null;
  const within = (watch: Watch): void => {
    for (const address of activation.statements) {
      const depth = depthToStopAt(step, address);
      if (depth === null) continue;
      watch(address, (hart) => machine.time > start && !!(reached = { hart, kind: 'line', depth }));
    }
    for (const address of jumpsToFollow(step)) {
      watch(address, (hart) => !!(reached = { hart, kind: 'jump' }));
    }
  };
  const listening = activation.listen({
    within,
    returned: (hart) => machine.time > start && !!(reached = { hart, kind: 'return' }),
    trapEnded(hart) {
      reached = { hart, kind: 'trapEnd' };
      machine.pause();
    },
  });
  listenUntil(rewinder, end, listening, () => reached !== null);
  return reached;
}

/** Null if the step goes on past this statement. */
function depthToStopAt({ activation, calls, by }: StepFrom, address: Address): number | null {
  const there = activation.callsAt(address);
  const shared = sharedCalls(calls, there);
  const depth = calls.length - 1;
  if (shared <= depth) return Math.max(shared - 1, 0);
  if (by === 'out') return null;
  const [from, to] = [calls[depth].place, there[depth].place];
  if (from.line !== to.line || from.file !== to.file) return depth;
  return by === 'into' && there.length > calls.length ? depth + 1 : null;
}

/** The instructions that leave the function in a way that the step must follow. */
function jumpsToFollow({ activation, calls, by }: StepFrom): Address[] {
  const { routine, image, call } = activation;
  const isAssembly = !calls[0].entry;
  const follows = ([address, instruction]: [Address, Parameters<typeof isCall>[0]]): boolean => {
    if (isTrapReturn(instruction)) return true;
    if (instruction.opcode.name === 'ecall') return by === 'into' && image.program !== null;
    if (!isJump(instruction) || routine.successors(address).length > +isCall(instruction))
      return false;
    if (isCall(instruction)) return by === 'into';
    // Without a known caller there is no return to wait for.
    return !call || (!isReturn(instruction) && (by === 'into' || (by === 'over' && isAssembly)));
  };
  return [...routine.instructions].filter(follows).map(([address]) => address);
}
