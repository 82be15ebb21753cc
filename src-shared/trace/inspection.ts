import type { Coded, Message } from '../messages/message';
import type { GuestTime } from './events';
import type { SourcePlace } from './run';

export interface RegisterView {
  name: string;
  /** In hexadecimal. */
  value: string;
  /** What the value means: a function and line, or a trap cause. */
  meaning?: string;
  codes?: Coded<'meaning'>['codes'];
  /** Decoded bits, such as SPP in sstatus. */
  fields?: { name: string; value: string }[];
}

/** One call in a call stack. */
export interface FrameView {
  /** In an outer frame, this is the line of the call. */
  place: SourcePlace;
  /** The compiler copied this function into the next frame's. */
  inlined: boolean;
  /** It ended by jumping to the frame before it, and so is no longer on the stack. */
  tailCall?: boolean;
  /** The trap that interrupted this frame. The frames before it are its handler. */
  trap: Message | null;
  /** The user program that the code belongs to. Null for the kernel. */
  program: string | null;
}

export interface LockView {
  /** Such as `wait_lock` or `proc[3].lock`. It is a C expression. */
  name: string;
  address: string;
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
  /** The `serial` of the thread that it runs. Null in the scheduler. */
  thread: number | null;
  /** Innermost first. */
  stack: FrameView[];
  locks: LockView[];
}

export interface ThreadView {
  pid: number;
  name: string | null;
  /** As the kernel's `enum procstate` names it. */
  state: string;
  cpu: number | null;
  /** Where it runs, or where it was interrupted or went to sleep. */
  place: SourcePlace | null;
  /** Unlike a pid, no other thread of the run has it. */
  serial: number;
  /** Innermost first. Empty while the thread is on a CPU, whose stack it then is. */
  stack: FrameView[];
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
