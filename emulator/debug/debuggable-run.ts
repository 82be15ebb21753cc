import type { SourcePlace } from '../../src-shared/trace/run';
import type { Hart } from '../cpu/hart';
import type { Address } from '../image/address';
import type { DebugInfo } from '../image/dwarf/debug-info';
import type { Elf } from '../image/elf';
import type { SourceMap } from '../image/source-map';
import type { ReplayableRun } from '../replay/rewinder';
import type { CodeImage } from './code/code-image';

/** A trap that has not returned yet, with the pc and sp of the code that it interrupted. */
export interface TrapFacts {
  pc: Address;
  sp: Address;
  interrupt: boolean;
  cause: number;
  fromUser: boolean;
  /** Kept only in a run that is being debugged. */
  interrupted?: { registers: BigUint64Array; satp: bigint };
}

export interface ThreadIdentity {
  pid: number;
  /** Unlike a pid, this is always known, and no later thread has it again. */
  serial: number;
  name: string | null;
}

export interface ThreadFacts extends ThreadIdentity {
  /** As the kernel's `enum procstate` names it. */
  state: string;
  cpu: number | null;
  hart: number | null;
  /** The address of its `struct context`. */
  context: Address;
  started: boolean;
  /** Outermost first. */
  traps: readonly TrapFacts[];
  /** Where it last gave up its CPU. */
  leftAt: SourcePlace | null;
}

/** What is known of the kernel at the run's present moment. */
export interface KernelView {
  file: {
    elf: Elf;
    debugInfo: DebugInfo;
    code: CodeImage;
    sourceMap: SourceMap;
    /** The physical address of `swtch`. */
    switchAddress: number | null;
    placeAt(address: Address): SourcePlace;
  };
  /** The kernel's number for each hart. Call between runs. */
  cpuNumbers(): number[];
  /** As `cpuNumbers`, for a hook. Early in the boot, two harts may get the same guess. */
  cpuNumberOf(hart: Hart): number;
  /** Null while the hart runs its scheduler. It changes on entry to `swtch`. */
  threadOn(hart: Hart): ThreadIdentity | null;
  /** Of the thread or the scheduler that the hart runs, outermost first. */
  openTraps(hart: Hart): readonly TrapFacts[];
  threads(): ThreadFacts[];
  /** From now on, each trap keeps the registers of what it interrupts. */
  keepRegisters(): void;
  /** satp at a context switch. Known only after `keepRegisters`. */
  switchSatp(): bigint | null;
}

export interface DebuggableRun extends ReplayableRun {
  readonly kernel: KernelView;
}
