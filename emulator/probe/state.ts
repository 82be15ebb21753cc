import { type GuestTime, NO_PID } from '../../src-shared/trace/events';
import type { Finding, FindingKind, Outcome } from '../../src-shared/trace/run';
import type { Address } from '../image/address';
import { newTurns, type Turns } from './round-robin';

// All that the probe remembers is plain data, so that `structuredClone` makes a snapshot of it.

/** Who was doing something, where and when. */
export interface Spot {
  time: GuestTime;
  cpu: number;
  pid: number;
  /** Tells a thread from the scheduler where no pid can be read. */
  inThread: boolean;
  pc: Address;
}

/** A thread gave up its CPU, through these calls, innermost first. */
export interface Departure {
  spot: Spot;
  calls: Address[];
}

/** A trap into the kernel that has not returned yet. Its `pc` is where it struck. */
export interface OpenTrap extends Spot {
  interrupt: boolean;
  tick: boolean;
  cause: number;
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
  /** How the handler gave up the CPU, if it did. */
  left: Departure | null;
  /** Another trap came while this one was open. */
  nested: boolean;
  /** The handler's own last write to sepc. */
  sepcWrite: Spot | null;
}

/** What last changed a CSR that `sret` uses. */
export interface Overwrite {
  by: 'trap' | 'sret' | 'write';
  spot: Spot;
}

/** Code with a stack of its own: a thread, or one CPU's scheduler. */
export interface Flow {
  traps: OpenTrap[];
  /** The line that it is printing, kept apart because lines from several CPUs interleave. */
  line: number[];
  /** The first error that it has logged since its last trap. */
  complaint: string | null;
}

export interface Stack {
  low: Address;
  physicalLow: number;
  /** A digest of its lowest bytes when the thread began; null where a guard page protects it. */
  seal: bigint | null;
}

export interface Thread extends Flow {
  pid: number;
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
  stack: Stack | null;
  lastLeft: Departure | null;
}

/** Trap returns in a row, each of which found the next tick already due. */
export interface Storm {
  firstTick: Spot;
  returns: number;
}

export interface CpuState {
  /** The kernel's number for this hart, once it is sure. */
  number: number | null;
  scheduler: Flow;
  thread: Thread | null;
  /** tp as this hart's scheduler has it. */
  homeTp: number | null;
  /** When the scheduler began its current pass; Infinity while a thread runs or the CPU idles. */
  choosingSince: GuestTime;
  idle: boolean;
  /** The kernel switches threads in M-mode, so that M-mode is no firmware. */
  kernelInMachineMode: boolean;
  /** Firmware has taken a timer interrupt, which it may pass on as a software interrupt. */
  firmwareTick: boolean;
  /** The exception that firmware is handling, and may yet pass on to the kernel. */
  firmwareFault: Address | null;
  lastTick: Spot | null;
  storm: Storm | null;
  /** The latest return from an interrupt, if it left `inkernel_trap` other than 0. */
  miscount: { sret: Spot; count: number } | null;
  /** Exceptions in a row at one address, with no return between them. */
  faultLoop: { pc: Address; count: number };
  sepcSource: Overwrite | null;
  sstatusSource: Overwrite | null;
}

export interface Panic {
  spot: Spot;
  hart: number;
  message: string;
  /** The `file:line` that it printed. */
  source: string | null;
  expected: boolean;
  complaint: string | null;
  calls: Address[];
  traps: OpenTrap[];
}

export interface RecordedFinding {
  finding: Finding;
  /** When it first did what a kernel is unlikely to survive; Infinity if it never did. */
  harmfulAt: GuestTime;
}

export interface Ending {
  outcome: Outcome;
  reason: string;
  /** A shutdown that reported failure. */
  failed?: boolean;
}

export interface ProbeState {
  cpus: CpuState[];
  /** The first hart to run the kernel, which a kernel may number 0 whatever its hart id. */
  bootHart: number | null;
  /** By the address of their contexts. An exited thread stays until its slot is used again. */
  threads: Map<Address, Thread>;
  schedulerContexts: Set<Address>;
  /** Each watched `struct proc`, by the physical address of its `state`. */
  slots: Map<number, Address>;
  threadsSeen: number;
  ranUserCode: boolean;
  turns: Turns;
  ignoredTicks: { first: Spot; waiter: number; count: number } | null;
  /** The latest traps on any CPU, to tell whose a stale sepc was. */
  recentTraps: Spot[];
  /** The physical bottom of every thread's stack, and whether one was used to its end. */
  stackBottoms: Set<number>;
  stackSuspected: boolean;
  findings: Map<FindingKind, RecordedFinding>;
  droppedToUserAt: GuestTime | null;

  events: number;
  consoleBytes: number;
  /** Console bytes not yet handed over, and who began their line. */
  output: { bytes: number[]; start: Spot | null };
  announcedEnd: boolean;
  printedTotal: number | null;
  panics: Panic[];
  /** A line that is a panic only if its CPU then stops. */
  possiblePanic: Panic | null;

  nextCheck: GuestTime;
  /** The last sign of useful work, and the longest gap between two such signs. */
  progressAt: GuestTime;
  longestQuiet: GuestTime;
  /** Roughly how long threads have computed rather than waited, over all CPUs. */
  computeTime: GuestTime;
  /** The checks in a row at which nothing was computing, and when they began. */
  stillness: { since: GuestTime; checks: number };
  /** The kernel has announced its end or panicked, and its other CPUs are being heard out. */
  closing: { since: GuestTime; deadline: GuestTime } | null;
  ending: Ending | null;
}

export function newFlow(): Flow {
  return { traps: [], line: [], complaint: null };
}

export function pidOn(cpu: CpuState): number {
  return cpu.thread?.pid ?? NO_PID;
}

export function flowOn(cpu: CpuState): Flow {
  return cpu.thread ?? cpu.scheduler;
}

export function inInterrupt(flow: Flow): boolean {
  return flow.traps.some(({ interrupt }) => interrupt);
}

export function newProbeState(cpus: number): ProbeState {
  return {
    cpus: Array.from({ length: cpus }, () => ({
      number: null,
      scheduler: newFlow(),
      thread: null,
      homeTp: null,
      choosingSince: Infinity,
      idle: false,
      kernelInMachineMode: false,
      firmwareTick: false,
      firmwareFault: null,
      lastTick: null,
      storm: null,
      miscount: null,
      faultLoop: { pc: 0, count: 0 },
      sepcSource: null,
      sstatusSource: null,
    })),
    bootHart: null,
    threads: new Map(),
    schedulerContexts: new Set(),
    slots: new Map(),
    threadsSeen: 0,
    ranUserCode: false,
    turns: newTurns(cpus),
    ignoredTicks: null,
    recentTraps: [],
    stackBottoms: new Set(),
    stackSuspected: false,
    findings: new Map(),
    droppedToUserAt: null,
    events: 0,
    consoleBytes: 0,
    output: { bytes: [], start: null },
    announcedEnd: false,
    printedTotal: null,
    panics: [],
    possiblePanic: null,
    nextCheck: 0,
    progressAt: 0,
    longestQuiet: 0,
    computeTime: 0,
    stillness: { since: 0, checks: 0 },
    closing: null,
    ending: null,
  };
}
