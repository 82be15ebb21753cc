import type { GuestTime } from './events';
import type { SourcePlace } from './run';

export interface RegisterView {
  name: string;
  /** In hexadecimal. */
  value: string;
  /** What the value means: a function and line, or a trap cause. */
  meaning?: string;
  /** Decoded bits, such as SPP in sstatus. */
  fields?: { name: string; value: string }[];
}

export interface CpuView {
  cpu: number;
  hart: number;
  state: 'running' | 'waiting' | 'off';
  mode: 'U' | 'S' | 'M';
  pid: number;
  place: SourcePlace;
  /** The next instruction, disassembled. */
  instruction: string;
  registers: RegisterView[];
  csrs: RegisterView[];
}

export interface ThreadView {
  pid: number;
  name: string | null;
  /** As the kernel's `enum procstate` names it. */
  state: string;
  cpu: number | null;
  /** Where it runs, or where it was interrupted or went to sleep. */
  place: SourcePlace | null;
}

/** The machine just before the instruction at `time`. */
export interface Inspection {
  time: GuestTime;
  cpus: CpuView[];
  threads: ThreadView[];
}

/** An `event` is a trap, a trap return or a context switch on that CPU. */
export interface InspectionStep {
  cpu: number;
  by: 'instruction' | 'event';
  direction: 1 | -1;
}
