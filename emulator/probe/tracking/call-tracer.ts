import { RA, SP } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import { CodeImages } from '../../debug/code/code-images';
import { isCall, isJump } from '../../debug/code/control-flow';
import type { TrapFacts } from '../../debug/debuggable-run';
import { type MachineFrame, statementAddresses, unwindHart } from '../../debug/stack/unwind';
import type { Address } from '../../image/address';
import type { KernelFile } from '../layout/kernel-file';

const MAX_FRAMES = 32;
/** Enough to reach a student's own code from inside the lock routines. */
const SHORT_FRAMES = 7;
const MAX_PATHS = 64;
const MAX_TAIL_CALLS = 3;

/** One way by which an instruction has been reached, and the return addresses that prove it. */
interface Path {
  calls: Address[];
  /** Each is in a register, or on the stack at an offset from sp. */
  returns: { register: number | null; offset: number; value: Address }[];
}

type PointerReader = (hart: Hart, address: Address) => Address | null;

/** Finds the calls that led to a hart's instruction, innermost first, as addresses in the kernel's file. */
export class CallTracer {
  private readonly images: CodeImages;
  private readonly paths = new Map<Address, Path[]>();

  constructor(
    file: KernelFile,
    private readonly pointerAt: PointerReader,
  ) {
    this.images = new CodeImages(file.code);
  }

  /** The whole stack, through any open traps into the code that they interrupted. */
  trace(hart: Hart, traps: readonly TrapFacts[], pc: Address): Address[] {
    const frames = unwindHart(this.images, hart, traps, MAX_FRAMES, pc);
    return this.callsOf(frames, pc, statementAddresses(frames));
  }

  /** A few calls, up to the innermost trap. Checking a known path is far quicker than unwinding. */
  traceBriefly(hart: Hart, traps: readonly TrapFacts[]): Address[] {
    const sp = hart.getNumber(SP);
    let paths = this.paths.get(hart.pc);
    if (!paths) this.paths.set(hart.pc, (paths = []));
    for (const path of paths) if (this.follows(hart, sp, path)) return path.calls;

    const all = unwindHart(this.images, hart, traps, SHORT_FRAMES);
    const interrupted = all.findIndex(({ trap }) => trap !== null);
    const frames = interrupted < 0 ? all : all.slice(0, interrupted);
    const calls = this.callsOf(frames, hart.pc);
    const returns = frames.slice(1).flatMap(({ pc: value }, index): Path['returns'] => {
      const { rule, cfa } = frames[index];
      const at = rule?.saved[RA];
      if (!at || cfa === null) return [];
      if ('offset' in at) return [{ register: null, offset: cfa + at.offset - sp, value }];
      return index === 0 ? [{ register: at.register, offset: 0, value }] : [];
    });
    // A stack that ends early may be damaged, and a sound one could then begin in the same way.
    const last = frames.at(-1)!;
    const isWhole = frames.length === SHORT_FRAMES || interrupted > 0 || !this.hasCallers(last);
    if (isWhole && returns.length === frames.length - 1 && paths.length < MAX_PATHS)
      paths.push({ calls, returns });
    return calls;
  }

  private follows(hart: Hart, sp: Address, { returns }: Path): boolean {
    for (const { register, offset, value } of returns) {
      const found =
        register === null ? this.pointerAt(hart, sp + offset) : hart.getNumber(register);
      if (found !== value) return false;
    }
    return true;
  }

  /** A function with no way to return is the outermost that matters, such as a scheduler. */
  private hasCallers({ code }: MachineFrame): boolean {
    const routine = code?.image.routineAt(code.address);
    return (
      !routine ||
      [...routine.instructions.values()].some(
        (each) => isJump(each) && !isCall(each) && each.opcode.kind === 'jalr',
      )
    );
  }

  private callsOf(
    frames: MachineFrame[],
    pc: Address,
    statements: (Address | null)[] = [],
  ): Address[] {
    const calls = [frames[0].code?.address ?? pc];
    for (let index = 1; index < frames.length; index++) {
      const { code, isCaller } = frames[index];
      if (!code) break;
      if (isCaller) calls.push(...this.tailCalls(code.address, calls.at(-1)!));
      calls.push(statements[index] ?? code.address);
    }
    return calls;
  }

  /** A function that ends by jumping to another has left the stack, but the call still names it. */
  private tailCalls(call: Address, inner: Address): Address[] {
    const { kernel } = this.images;
    const callee = kernel.routineAt(call)?.targetOf(call) ?? null;
    const goal = kernel.routineAt(inner)?.start;
    const search = (start: Address | null, depth: number): Address[] | null => {
      if (start === goal) return [];
      const routine = start === null || depth === 0 ? null : kernel.routineAt(start);
      if (!routine || routine.start !== start) return null;
      const ways = [...routine.instructions].flatMap(([address, instruction]) => {
        const target =
          isJump(instruction) && !isCall(instruction) ? routine.targetOf(address) : null;
        const rest =
          target === null || routine.instructions.has(target) ? null : search(target, depth - 1);
        return rest ? [[...rest, address]] : [];
      });
      // Where several jumps could have led on, only the function is certain.
      return ways.length > 1 ? [routine.start] : (ways[0] ?? null);
    };
    return search(callee, MAX_TAIL_CALLS) ?? [];
  }
}
