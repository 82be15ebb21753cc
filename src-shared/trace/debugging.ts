import type { Message } from '../messages/message';
import type { GuestTime } from './events';
import type { Inspection } from './inspection';
import type { SourcePlace } from './run';

/** A frame of a CPU's stack, or of the thread with that `serial`. Frame 0 is the innermost. */
export type FrameId = ({ cpu: number } | { thread: number }) & { index: number };

/** Where and when a question is asked. */
export interface Viewpoint {
  time: GuestTime;
  frame: FrameId;
}

export interface ValueView {
  name: string;
  /** As C writes it, such as `struct proc *`. */
  type: string;
  /** Such as `RUNNING`, `0x80201000 "init"` or `{locked = 1, …}`. Empty if there is a problem. */
  text: string;
  /** Why there is no value: it is optimised out, its memory is not mapped, or the text is not C. */
  problem: Message | null;
  /** Gives this value again in the same frame. Use it to expand, watch or trace the value. */
  expression: string;
  /** How many members or elements it has. A pointer has those of what it points at. */
  childCount: number;
  /** Where the value lies, if it is in memory. */
  address: string | null;
}

export interface ScopeView {
  /** `globals` are those that the frame's source file defines. */
  kind: 'arguments' | 'locals' | 'globals';
  variables: ValueView[];
}

export interface MemoryView {
  address: string;
  /** Null where nothing is mapped, and for a device, since reading one could change it. */
  bytes: (number | null)[];
}

export interface InstructionView {
  address: string;
  /** The encoding, in hexadecimal. */
  bits: string;
  text: string;
  /** The function that it jumps to, if that is another one. */
  target: string | null;
  place: SourcePlace;
  /** The frame is at this instruction. For an outer frame, it is the call. */
  current: boolean;
}

export interface PageWalk {
  address: string;
  /** The physical address of the first table. Null while paging is off. */
  root: string | null;
  /** From level 2 down. `flags` holds those of V R W X U G A D that are set. */
  steps: { level: number; index: number; entryAddress: string; entry: string; flags: string[] }[];
  physicalAddress: string | null;
  /** Why there is no physical address. */
  problem: Message | null;
}

export interface Breakpoint {
  file: string;
  line: number;
  /** A C expression. The breakpoint counts only where it is not zero. */
  condition?: string;
}

export interface Hit {
  time: GuestTime;
  cpu: number;
  pid: number;
  /** The index of the frame to show. It is above 0 where the line begins with an inlined call. */
  frame?: number;
}

export interface BreakpointHits {
  /** The first line from the one asked for that has code. Null if there is none. */
  line: number | null;
  /** Why it has no code, or why its condition could not be tested. Such a hit counts. */
  problem: Message | null;
  /** In order of time. With over `MAX_HITS` hits, these are spread evenly over all of them. */
  hits: Hit[];
  total: number;
}

export const MAX_HITS = 10_000;

export type SourceStep =
  { by: 'into' | 'over' | 'out' } | { by: 'breakpoint'; breakpoints: Breakpoint[] };

/** Where a step has led. */
export interface Stop {
  inspection: Inspection;
  /** The frame to show, and to take the next step from. */
  frame: FrameId;
  /** Set if the step had nowhere to go, and so stayed where it was. */
  problem: Message | null;
}

export interface Write extends Hit {
  /** `time` is just before this instruction. For a trap, it is the interrupted one. */
  place: SourcePlace;
  /** The trap that changed a CSR. Null where an instruction wrote. */
  trap: Message | null;
  before: string;
  after: string;
}

export interface ValueChange {
  time: GuestTime;
  text: string;
  /** For drawing. Null for a value that is not one number. */
  number: number | null;
}

export interface ValueHistory {
  /** A variable has one lane, with a null `cpu`. A CSR has one for each CPU. */
  lanes: { cpu: number | null; changes: ValueChange[] }[];
  /** Where the history is cut off because it has over `MAX_CHANGES` changes. Null if it is whole. */
  cutAt: GuestTime | null;
}

export const MAX_CHANGES = 50_000;

/**
 * What can be asked about a run. An expression is C. It may also name a register or a CSR (`$a0`,
 * `sepc`, `sstatus.SPP`), and `$pid` and `$cpu`. A `where` is an expression for an address; for a
 * struct or an array, it stands for the place where that lies.
 */
export interface DebugQuestions {
  listScopes(request: Viewpoint): ScopeView[];
  /** A bad expression is no refusal: its value has a `problem`. */
  evaluate(request: Viewpoint & { expressions: string[] }): ValueView[];
  /** Gives at most `MAX_CHILDREN` members or elements, from `start` on. */
  expandValue(request: Viewpoint & { expression: string; start: number }): ValueView[];
  /** At most 4096 bytes. */
  readMemory(request: Viewpoint & { where: string; size: number }): MemoryView;
  /** The function around `where`, or around the frame's own instruction. */
  disassemble(request: Viewpoint & { where?: string }): InstructionView[];
  walkPageTable(request: Viewpoint & { where: string }): PageWalk;
  /** A source step stays with the frame's thread. A step to a breakpoint stops in any thread. */
  stepSource(request: Viewpoint & SourceStep & { direction: 1 | -1 }): Stop;
  /** One answer for each breakpoint, over the run so far. */
  findHits(request: { breakpoints: Breakpoint[] }): BreakpointHits[];
  /** The last write before `time`. Null if nothing has written it since power-on. */
  findLastWrite(request: Viewpoint & { expression: string }): Write | null;
  /** The expression is resolved to a place at the viewpoint, and that place is followed. */
  traceValue(request: Viewpoint & { expression: string }): ValueHistory;
}

export const MAX_CHILDREN = 100;
