import type { Message } from '../../../src-shared/messages/message';
import { type GuestTime, NO_PID } from '../../../src-shared/trace/events';
import type { Outcome } from '../../../src-shared/trace/run';
import type { Address } from '../../image/address';
import { newScore, type RoundRobinScore } from './round-robin';

// All that the probe remembers is plain data, so that `copyState` makes a snapshot of it.

/** Who was doing something, where and when. */
export interface Moment {
  time: GuestTime;
  cpu: number;
  pid: number;
  /** Tells a thread from the scheduler where no pid can be read. */
  inThread: boolean;
  pc: Address;
}

/** A moment with the calls that led to it, innermost first. */
export interface Action extends Moment {
  calls: Address[];
}

/** A copy with more fields. `{ ...action, more }` would give each copy a shape of its own, which V8 is slow with. */
export function extend<const More>(
  { time, cpu, pid, inThread, pc, calls }: Action,
  more: More,
): Action & More {
  return { time, cpu, pid, inThread, pc, calls, ...more };
}

export interface TrapMoment extends Moment {
  interrupt: boolean;
  cause: number;
}

/** A trap into the kernel that has not returned yet. Its `pc` is where it struck. */
export interface OpenTrap extends TrapMoment {
  tick: boolean;
  /** stval. */
  value: Address;
  fromUser: boolean;
  /** For a fault in the kernel, its pc and the calls that led there. */
  calls: Address[];
  hart: number;
  sp: Address;
  tp: number;
  /** The thread that had waited longest when this tick came. */
  waiter: number | null;
  /** How the handler first gave up the CPU, if it did. */
  left: Action | null;
  /** The latest trap that came while this one was open. */
  nested: TrapMoment | null;
  /** The handler's own last write to sepc. */
  sepcWrite: Moment | null;
  /** What turned interrupts on inside the handler. */
  unmaskedBy: Action | null;
  /** For an interrupt in the kernel: the general registers when it came, as 32-bit halves. */
  registers: number[] | null;
}

/** A lock that a hart holds. */
export interface Holding {
  /** The physical address of the word that says that it is taken. */
  flag: number;
  taken: Action;
  /** Interrupts must stay off while it is held. Known only in a detailed replay. */
  isSpinlock: boolean;
  /** It was taken on the other side of a switch. */
  isInherited: boolean;
}

export interface LockStep extends Action {
  kind: 'take' | 'release';
  flag: number;
}

/** Code with a stack of its own: a thread, or one CPU's scheduler. */
export interface Task {
  traps: OpenTrap[];
  /** The line that it is printing, kept apart because lines from several CPUs interleave. */
  line: number[];
  /** The first error that it has logged since its last trap. */
  errorLine: string | null;
  /** What turned its interrupts off, if they are off by its own doing. */
  maskedBy: Action | null;
  /** It began with interrupts off, and has not turned them on. */
  startedMasked: boolean;
  /** These two are kept only in a detailed replay. */
  lockSteps: LockStep[];
  heldAtSwitch: Holding[];
}

export interface Thread extends Task {
  pid: number;
  /** How many threads were seen before this one. Unlike a pid, it is always known and unique. */
  serial: number;
  /** The address of its `struct context`, which is all that `swtch` tells of it. */
  context: Address;
  /** The physical address of its `state`; null without debug information. */
  stateAddress: number | null;
  /** The function that it was started with. */
  entry: string | null;
  name: string | null;
  started: boolean;
  cpu: number | null;
  exited: boolean;
  ranUserCode: boolean;
  /** Where its first context resumes, and when it first did. */
  firstPc: Address;
  firstMoment: Moment | null;
  lastLeft: Action | null;
  /** What last made it want a CPU. */
  readied: (Action & { cause: 'created' | 'woken' | 'leftCpu' }) | null;
  /** What may turn out to be an `exec`: a system call, with the text that its first argument points at. */
  systemCall: { satp: bigint; path: string | null } | null;
  /** These two are kept only in a detailed replay. */
  lastStateChange: (Action & { state: string }) | null;
  unlockedDispatch: Action | null;
}

export interface CpuState {
  /** The kernel's number for this hart, once it is sure. */
  number: number | null;
  scheduler: Task;
  thread: Thread | null;
  /** tp as this hart's scheduler has it. */
  homeTp: number | null;
  /** When this hart was first seen in its scheduler. */
  schedulingSince: GuestTime;
  /** When the scheduler began its current pass; Infinity while a thread runs or the CPU idles. */
  choosingSince: GuestTime;
  idle: boolean;
  /** The kernel switches threads in M-mode, so that M-mode is no firmware. */
  kernelInMachineMode: boolean;
  /** Firmware has taken a timer interrupt, which it may pass on as a software interrupt. */
  firmwareTick: boolean;
  /** The exception that firmware is handling, and may yet pass on to the kernel. */
  firmwareFault: Address | null;
  lastTick: Moment | null;
  /** Exceptions in a row at one address, with no return between them. */
  faultLoop: { pc: Address; count: number };
}

export interface Ending {
  outcome: Outcome;
  reason: Message;
  /** A shutdown that reported failure. */
  failed?: boolean;
}

export interface TrackerState {
  cpus: CpuState[];
  /** The first hart to run the kernel, which a kernel may number 0 whatever its hart id. */
  bootHart: number | null;
  /** By the address of their contexts. An exited thread stays until its slot is used again. */
  threads: Map<Address, Thread>;
  schedulerContexts: Set<Address>;
  /** The address of the function from which schedulers switch. */
  schedulerFunction: Address | null;
  /** Each watched `struct proc`, by the physical address of its `state`. */
  slots: Map<number, Address>;
  threadsSeen: number;
  ranUserCode: boolean;
  receivedInput: boolean;
  /** When a return from a kernel trap first went to user mode by mistake. */
  droppedToUserAt: GuestTime | null;
  roundRobin: RoundRobinScore;
  events: number;
  /** When a shell session met the limit on events. It goes on without a timeline. */
  timelineEndsAt: GuestTime | null;
  /** How many call stacks a detailed replay has taken, which measures its cost. Null in any other run. */
  detail: { actions: number; actionsAtProgress: number } | null;
  consoleBytes: number;
  /** Console bytes not yet handed over, and who began their line. */
  output: { bytes: number[]; start: Moment | null };
  ending: Ending | null;
}

export function newTask(): Task {
  return {
    traps: [],
    line: [],
    errorLine: null,
    maskedBy: null,
    startedMasked: false,
    lockSteps: [],
    heldAtSwitch: [],
  };
}

export function pidOn(cpu: CpuState): number {
  return cpu.thread?.pid ?? NO_PID;
}

export function taskOn(cpu: CpuState): Task {
  return cpu.thread ?? cpu.scheduler;
}

export function inInterrupt(task: Task): boolean {
  return task.traps.some(({ interrupt }) => interrupt);
}

export function newTrackerState(cpus: number, isDetailed: boolean): TrackerState {
  return {
    cpus: Array.from({ length: cpus }, () => ({
      number: null,
      scheduler: newTask(),
      thread: null,
      homeTp: null,
      schedulingSince: Infinity,
      choosingSince: Infinity,
      idle: false,
      kernelInMachineMode: false,
      firmwareTick: false,
      firmwareFault: null,
      lastTick: null,
      faultLoop: { pc: 0, count: 0 },
    })),
    bootHart: null,
    threads: new Map(),
    schedulerContexts: new Set(),
    schedulerFunction: null,
    slots: new Map(),
    threadsSeen: 0,
    ranUserCode: false,
    receivedInput: false,
    droppedToUserAt: null,
    roundRobin: newScore(cpus),
    events: 0,
    timelineEndsAt: null,
    detail: isDetailed ? { actions: 0, actionsAtProgress: 0 } : null,
    consoleBytes: 0,
    output: { bytes: [], start: null },
    ending: null,
  };
}
