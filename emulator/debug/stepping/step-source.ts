import { message, type Message } from '../../../src-shared/messages/message';
import type { FrameId, SourceStep, Viewpoint } from '../../../src-shared/trace/debugging';
import type { Hart } from '../../cpu/hart';
import type { Debuggee } from '../debuggee';
import { sourceFrames } from '../stack/source-frames';
import { Activation } from './activation';
import { runToBreakpoint } from './line-breakpoints';
import { MachineStepper } from './machine-stepper';
import { stepBack } from './step-back';
import { type Landing, stepForward } from './step-forward';

type Request = Viewpoint & SourceStep & { direction: 1 | -1 };

/** Moves the run by one step. A step that has nowhere to go leaves it where it was. */
export function stepSource(
  debuggee: Debuggee,
  request: Request,
): { frame: FrameId; problem: Message | null } {
  debuggee.goTo(request.time);
  debuggee.rewinder.markIfFar();
  const landing = findLanding(debuggee, request);
  if (landing) {
    const { hart, depth } = landing;
    const innermost = sourceFrames(debuggee.stacks.ofHart(hart))[0]?.depth ?? 0;
    const cpu = debuggee.kernel.cpuNumbers()[hart.id];
    return { frame: { cpu, index: Math.max(innermost - depth, 0) }, problem: null };
  }
  debuggee.goTo(request.time);
  const what = request.by === 'breakpoint' ? 'Hit' : 'Line';
  const when = request.direction > 0 ? 'Later' : 'Earlier';
  return { frame: request.frame, problem: message(`debugging.no${when}${what}`) };
}

function findLanding(debuggee: Debuggee, request: Request): Landing | null {
  const { direction } = request;
  if (request.by === 'breakpoint') return runToBreakpoint(debuggee, request.breakpoints, direction);
  const { by } = request;
  const { scope, task } = debuggee.visit(request);
  const { stack, depth } = scope.frame;
  const { hart } = scope.owner;
  const activation = Activation.of(debuggee, task, stack);
  const innermost = hart && sourceFrames(debuggee.stacks.ofHart(hart))[0];
  const isRunning = hart && innermost && request.frame.index <= innermost.depth;

  // Within `swtch` the stack belongs to neither thread, and each line is one instruction.
  const { switchAddress, elf } = debuggee.kernel.file;
  const entersSwitch = isRunning && by === 'into' && elf.toPhysical(hart.pc) === switchAddress;
  if (hart && (!activation || entersSwitch || debuggee.stacks.switchPhase(hart))) {
    return stepInstruction(debuggee, hart, direction);
  }
  if (!activation) return null;
  if (isRunning && by === 'into' && direction > 0 && depth < innermost.depth) {
    return { hart, depth: depth + 1 };
  }
  const calls = activation.callsAt(stack[0].code!.address).slice(0, depth + 1);
  const step = { activation, calls, by };
  return direction > 0
    ? stepForward(debuggee, step)
    : stepBack(debuggee, step, debuggee.machine.time);
}

function stepInstruction(debuggee: Debuggee, hart: Hart, direction: 1 | -1): Landing | null {
  const time = new MachineStepper(debuggee.rewinder).find(hart.id, 'instruction', direction);
  if (time === null || time > debuggee.end) return null;
  debuggee.goTo(time);
  return { hart, depth: Infinity };
}
