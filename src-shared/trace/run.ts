import type { Coded, Message } from '../messages/message';
import type { GuestTime } from './events';
import type { TimingVersion } from './timing';

export const MAX_CPUS = 8;

/** Bytes typed at the console, with the time at which the machine received them. */
export interface ConsoleInput {
  time: GuestTime;
  bytes: number[];
}

/** With the ELF, these fix a whole run. `engine` and `skip` change only how long it takes. */
export interface RunSettings {
  cpus: number;
  /** A whole number from 0 to 2^32 - 1. */
  seed: number;
  maxSeconds: number;
  engine: 'interpreter' | 'jit';
  skip: boolean;
  /** Set to replay a run that an earlier version of the machine made. */
  timing?: TimingVersion;
}

/** `stopped` means that the user ended the run, and `idle` that the kernel only waits for input. */
export const OUTCOMES = [
  'finished',
  'idle',
  'panic',
  'hang',
  'shutdown',
  'limit',
  'stopped',
] as const;
export type Outcome = (typeof OUTCOMES)[number];

export interface SourcePlace {
  /** In hexadecimal, as `0x80200000`. */
  address: string;
  function: string | null;
  /** As it was compiled, such as `os/trap.c`. */
  file: string | null;
  line: number | null;
}

export const FINDING_KINDS = [
  'stale-sstatus',
  'stale-sepc',
  'wrong-tp',
  'clobbered-register',
  'nested-trap',
  'interrupts-on-in-handler',
  'interrupts-off',
  'timer-not-rearmed',
  'timer-off',
  'double-acquire',
  'bad-release',
  'lock-leak',
  'lock-across-switch',
  'interrupts-on-under-lock',
  'unbalanced-push-off',
  'lock-order',
  'deadlock',
  'stranded-thread',
  'shared-cpu-number',
  'null-proc',
  'sched-in-trap',
  'stack-overflow',
  'no-preemption',
  'lost-update',
  'bad-disk-request',
  'no-disk',
  'unsupported-instruction',
  'panic',
  'hang',
] as const;
export type FindingKind = (typeof FINDING_KINDS)[number];

/** Who did something: a thread, or a CPU's scheduler. */
export interface Actor {
  pid: number;
  cpu: number;
  /** Tells a thread from the scheduler where no pid can be read. */
  inThread: boolean;
}

/** One step of the story behind a finding or an ending. */
export interface Evidence extends Coded<'message'> {
  time: GuestTime;
  cpu: number;
  pid: number;
  place: SourcePlace | null;
  /** The calls that led there, innermost first, inlined ones included. */
  stack?: SourcePlace[];
}

/** `message` says what happened and where. Code names in all texts stand in `backticks`. */
export interface Finding extends Evidence {
  kind: FindingKind;
  severity: 'error' | 'note';
  title: string;
  /** What was seen, without its cause. Runs saved by the first release have none. */
  observation?: string;
  /** Where to look next; never the answer itself. */
  advice: string;
  /** How often this kind was seen in the run; the other fields describe one occurrence. */
  count: number;
  evidence: Evidence[];
  codes?: Partial<Record<'message' | 'title' | 'observation' | 'advice', Message>>;
}

export interface RoundRobinVerdict extends Coded<'reason'> {
  holds: boolean;
  /** False where no thread ever waited through a tick. Runs saved by the first release have none. */
  tested?: boolean;
  /** One sentence of evidence for, or the reason against. */
  reason: string;
  preemptions: number;
  ticks: number;
  longestWait: GuestTime;
  /** A moment inside the first slice that breaks the rule. */
  breach: { time: GuestTime; cpu: number; pid: number } | null;
}

export interface RunSummary {
  outcome: Outcome;
  passed: boolean;
  /** Why the run ended and why it passed or failed, in a sentence or two. */
  explanation: string;
  /** Only why it ended, with no word of a cause. Runs saved by the first release have none. */
  endReason?: string;
  /** Where each CPU stood when the run panicked, hung or met a limit. */
  ending: Evidence[];
  seed: number;
  cpus: number;
  instructions: number;
  endTime: GuestTime;
  roundRobin: RoundRobinVerdict;
  /** The first cause comes first. */
  findings: Finding[];
  /** When a return from a kernel trap first dropped to user mode by mistake. */
  droppedToUserAt: GuestTime | null;
  /** Set where a shell session went on past the limit on events, so that its timeline ends early. */
  timelineEndsAt?: GuestTime;
  /** Why there is no timeline, such as an ELF without debug information. */
  noTimeline: string | null;
  codes?: Partial<Record<'explanation' | 'endReason' | 'noTimeline', Message>>;
}

/** What is known of a run before it starts; it captions every picture. */
export interface RunInfo {
  /** The workspace's or the ELF's name. */
  title: string;
  settings: RunSettings;
  /** The kernel's own settings, such as `8 workers` and `4 ticks/s`. */
  kernelSettings: string[];
  /** The messages of `kernelSettings`. Runs saved by the first release have none. */
  kernelSettingCodes?: Message[];
  /** A short hash of the sources, or of the ELF where there are none. */
  revision: string;
  compiler: string | null;
}
