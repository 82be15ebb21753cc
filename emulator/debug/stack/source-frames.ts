import { formatAddress } from '../../image/address';
import type { SourcePlace } from '../../../src-shared/trace/run';
import { A0, A1, RA } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import { AddressSpace } from '../code/address-space';
import type { CodeImages } from '../code/code-images';
import { type SourceCall, sourceIndexOf } from '../code/source-index';
import type { DebuggableRun, ThreadFacts } from '../debuggable-run';
import { withTailCalls } from './tail-calls';
import { type MachineFrame, statementAddresses, unwindContext, unwindHart } from './unwind';

/** A frame as the source has it, where an inlined call is a frame too. */
export interface SourceFrame {
  /** Its machine frame, and then that one's callers. */
  stack: MachineFrame[];
  /** Null in unknown code. */
  call: SourceCall | null;
  /** How many inlined calls deep it is in its machine frame. */
  depth: number;
  place: SourcePlace;
}

/** Innermost first. */
export function sourceFrames(unwound: MachineFrame[]): SourceFrame[] {
  const frames = withTailCalls(unwound);
  const statements = statementAddresses(frames);
  return frames.flatMap(({ code, pc }, index): SourceFrame[] => {
    const stack = frames.slice(index);
    const address = formatAddress(pc);
    const unknown = { address, function: null, file: null, line: null };
    if (!code) return [{ stack, call: null, depth: 0, place: unknown }];
    return sourceIndexOf(code.image)
      .callsAt(statements[index]!)
      .map((call, depth) => ({ stack, call, depth, place: { ...call.place, address } }))
      .reverse();
  });
}

/** Finds the stacks of a run as it stands. Call between runs. */
export class Stacks {
  constructor(
    private readonly run: DebuggableRun,
    private readonly images: CodeImages,
  ) {}

  ofHart(hart: Hart): MachineFrame[] {
    const { run, images } = this;
    const traps = run.kernel.openTraps(hart);
    const phase = this.switchPhase(hart);
    if (hart.state === 'off') return [];
    if (phase === 'saving') {
      const leaving = run.kernel.threads().find(({ context }) => context === hart.getNumber(A0));
      return unwindHart(images, hart, leaving?.traps ?? []);
    }
    if (phase === null) return unwindHart(images, hart, traps);
    const [own] = unwindHart(images, hart, traps, 1);
    return [own, ...unwindContext(images, this.switchAt!, own.memory, hart.getNumber(A1), traps)];
  }

  ofThread(thread: ThreadFacts): MachineFrame[] {
    const { run, images, switchAt } = this;
    const { harts } = run.machine;
    if (thread.hart !== null) return this.ofHart(harts[thread.hart]);
    const saver = harts.find(
      (hart) => this.switchPhase(hart) === 'saving' && hart.getNumber(A0) === thread.context,
    );
    if (saver) return this.ofHart(saver).slice(1);
    return switchAt === null
      ? []
      : unwindContext(images, switchAt, this.kernelMemory(), thread.context, thread.traps);
  }

  /** The kernel's own view of memory, even while every CPU runs a user program. */
  kernelMemory(): AddressSpace {
    const { machine, kernel } = this.run;
    const { elf } = kernel.file;
    const spaces = machine.harts.map((hart) => AddressSpace.of(hart, elf));
    const satp = kernel.switchSatp();
    return satp === null
      ? (spaces.find(({ root }) => root) ?? spaces[0])
      : spaces[0].withSatp(satp);
  }

  /**
   * Past the first instruction of `swtch` a hart counts as running the new thread, but its registers
   * are the old one's until it has loaded ra.
   */
  switchPhase(hart: Hart): 'saving' | 'loading' | null {
    const routine = this.switchAt === null ? null : this.images.kernel.routineAt(this.switchAt);
    if (!routine?.instructions.has(hart.pc) || hart.pc === routine.start) return null;
    const hasLoaded = [...routine.instructions].some(([at, { rd }]) => at < hart.pc && rd === RA);
    return hasLoaded ? 'loading' : 'saving';
  }

  private get switchAt(): number | null {
    const { elf, switchAddress } = this.run.kernel.file;
    return switchAddress === null ? null : elf.toLinked(switchAddress);
  }
}
