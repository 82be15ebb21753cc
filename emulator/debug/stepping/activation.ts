import type { GuestTime } from '../../../src-shared/trace/events';
import { SP } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import type { Address } from '../../image/address';
import { joinListening, type Listening } from '../../replay/search';
import type { CodeImage } from '../code/code-image';
import type { CodePlace } from '../code/code-images';
import type { Routine } from '../code/control-flow';
import { type SourceCall, sourceIndexOf } from '../code/source-index';
import type { Debuggee, Task } from '../debuggee';
import { type MachineFrame, unwindHart } from '../stack/unwind';
import { CodeBreakpoints, type OnReached } from './code-breakpoints';

/** Puts a breakpoint on an instruction of the function, which only this call of it can hit. */
export type Watch = (address: Address, onReached: OnReached, maySkip?: boolean) => void;

export interface ActivationHooks {
  within?(watch: Watch): void;
  /** Before the call instruction, or before the trap, that begins it. */
  began?(hart: Hart, time: GuestTime): void;
  /** Before the instruction after the call. True stops the run. */
  returned?: OnReached;
  /** An `sret` or `mret` that ends the trap in which it runs is about to act. */
  trapEnded?(hart: Hart): void;
}

/** One call of one function by one thread, which can be recognised again on any CPU. */
export class Activation {
  readonly image: CodeImage;
  readonly routine: Routine;
  private readonly cfa: Address | null;
  private readonly trapDepth: number;
  private readonly isTrapEntry: boolean;
  /** The call instruction that made it. */
  readonly call: CodePlace | null;

  /** `stack` begins with its frame, whose code must lie in a known function. */
  constructor(
    private readonly debuggee: Debuggee,
    readonly task: Task,
    [frame, ...callers]: MachineFrame[],
  ) {
    const caller = callers.find(({ isTailCall }) => !isTailCall);
    ({ cfa: this.cfa, trapDepth: this.trapDepth } = frame);
    this.image = frame.code!.image;
    this.routine = this.image.routineAt(frame.code!.address)!;
    this.call = caller?.isCaller ? caller.code : null;
    this.isTrapEntry = !!caller?.trap;
  }

  /** Null in code that no symbol names. */
  static of(debuggee: Debuggee, task: Task, stack: MachineFrame[]): Activation | null {
    const code = stack[0]?.code;
    return code?.image.routineAt(code.address) ? new Activation(debuggee, task, stack) : null;
  }

  get statements(): Address[] {
    return sourceIndexOf(this.image).statementsIn(this.routine);
  }

  callsAt(address: Address): SourceCall[] {
    return sourceIndexOf(this.image).callsAt(address);
  }

  /** The breakpoints are set only while the thread has a CPU, so they do not slow the others. */
  listen(hooks: ActivationHooks): Listening {
    const { machine, kernel } = this.debuggee;
    const breakpoints = new CodeBreakpoints(this.debuggee);
    let isSet = false;
    const update = (): void => {
      if (isSet === !!this.debuggee.hartOf(this.task)) return;
      isSet = !isSet;
      if (isSet) this.setBreakpoints(breakpoints, hooks);
      else breakpoints.clear();
    };
    update();
    const { switchAddress } = kernel.file;
    const depthOn = (hart: Hart): number | null =>
      this.debuggee.taskOn(hart) === this.task ? kernel.openTraps(hart).length : null;
    return joinListening(
      () => breakpoints.clear(),
      switchAddress === null ? () => {} : machine.addBreakpoint(switchAddress, update),
      machine.observe({
        trapTaken: (hart) => {
          if (this.isTrapEntry && depthOn(hart) === this.trapDepth)
            hooks.began?.(hart, machine.time);
        },
        trapReturning: (hart) => {
          if ((depthOn(hart) ?? Infinity) < this.trapDepth) hooks.trapEnded?.(hart);
        },
      }),
    );
  }

  private setBreakpoints(breakpoints: CodeBreakpoints, hooks: ActivationHooks): void {
    const { debuggee, image, call, cfa } = this;
    // Assembly that changes stacks, as a trap from user mode does, has no CFA in part of its code.
    const isOwn = (hart: Hart): boolean =>
      this.isOwnThread(hart) &&
      (cfa === null || (unwindHart(debuggee.images, hart, [], 1)[0].cfa ?? cfa) === cfa);
    hooks.within?.((address, onReached, maySkip) =>
      breakpoints.add({ image, address }, (hart) => isOwn(hart) && onReached(hart), maySkip),
    );
    if (!call) return;
    const isCaller = (hart: Hart): boolean =>
      this.isOwnThread(hart) && (cfa === null || hart.getNumber(SP) === cfa);
    const { began, returned } = hooks;
    if (began) {
      breakpoints.add(call, (hart) => {
        if (isCaller(hart)) began(hart, debuggee.machine.time);
        return false;
      });
    }
    if (returned) {
      const after = { image: call.image, address: call.image.addressAfter(call.address) };
      breakpoints.add(after, (hart) => isCaller(hart) && returned(hart));
    }
  }

  private isOwnThread(hart: Hart): boolean {
    const { debuggee } = this;
    return (
      debuggee.taskOn(hart) === this.task &&
      debuggee.kernel.openTraps(hart).length === this.trapDepth
    );
  }
}

/** How many of the outermost calls two instructions have in common. */
export function sharedCalls(a: SourceCall[], b: SourceCall[]): number {
  const first = a.findIndex((call, depth) => !b[depth] || call.entry !== b[depth].entry);
  return first < 0 ? a.length : first;
}
