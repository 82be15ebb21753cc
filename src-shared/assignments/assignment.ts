import type { WindowText } from '../messages/en/window';
import type { Message } from '../messages/message';
import type { KernelExpectations } from '../trace/expectations';
import type { FindingKind, RunSummary } from '../trace/run';
import type { JudgedRun } from './run-facts';

/** `as-written` changes nothing. The others are the handout's sets of values. */
export const PRESET_NAMES = ['as-written', 'lab', 'stress'] as const;
export type PresetName = (typeof PRESET_NAMES)[number];

/** A `#define` that the handout has students change. */
export interface Define {
  /** The file in which the handout says it is. */
  home: string;
  /** Words a value, as `8 workers`. */
  caption(value: number): Message;
}

/** Changes that are made to a copy of the sources before it is built. */
export interface Preset {
  defines: Record<string, number>;
  /** Whether the calls that `Assignment.schedulerLog` names are removed. */
  schedulerLogOff?: boolean;
}

/** A set of runs on which a checkpoint is judged. Checkpoints that share one share its runs. */
export interface Trial {
  preset: PresetName;
  cpus: number;
  /** Seeds from 1 to this are run. */
  seeds: number;
  /** Several times the guest time that a right answer needs. */
  maxSeconds: number;
  /** What is typed at the console. */
  input?: string;
  /** Whether this run makes the remaining seeds needless. */
  isDecidedBy?(run: JudgedRun): boolean;
}

export interface Ruling {
  passed: boolean;
  reason: Message;
  /** The run that shows it. */
  witness: JudgedRun | null;
  /** What the student should know, though it costs no points. */
  warnings?: Message[];
}

/** A fault that the assignment is about. These texts tell of it without giving its cause. */
export interface TaughtFault {
  kind: FindingKind;
  title: Message;
  whatHappened: Message;
  whereToLook: Message;
}

/** How a single run looks once a checkpoint is done, though later ones may not be. */
export interface ExpectedEnding {
  isShownBy(summary: RunSummary): boolean;
  /** Says that this is the expected result, and what comes next. */
  text: Message;
}

export interface CheckpointGuide {
  goal: string;
  /** From a small hint to nearly the answer. */
  hints: string[];
  /** Null where we leave the answer to the student. */
  answer: { text: string; code: string } | null;
}

export interface Checkpoint {
  number: number;
  title: Message;
  points: number;
  /** The checkpoints that must pass before this one is judged. */
  needs: number[];
  /** The first has the settings that are shown as the checkpoint's own. */
  trials: [Trial, ...Trial[]];
  /** Is given the runs of each of its trials, in order of seed. */
  judge(...runs: JudgedRun[][]): Ruling;
  /** The faults that the student mends in this checkpoint. */
  faults: TaughtFault[];
  expectedEnding: ExpectedEnding | null;
  /** Picks its guide from the window's text, which the command line never loads. */
  guide(text: WindowText['guide']): CheckpointGuide;
}

export interface StressFault {
  reason: Message;
  /** The kernel ran to its end, but the test that was asked for did not take place. */
  unproven: boolean;
}

export interface StressSettings {
  cpus: number;
  /** How many seeds are run unless the user says otherwise. */
  runs: number;
  /** Why a run does not pass, or null. `preset` is null for an ELF, whose settings are unknown. */
  faultOf(run: JudgedRun, preset: Preset | null): StressFault | null;
}

/** One assignment of the course. Nothing outside its folder knows its titles, points or settings. */
export interface Assignment {
  id: string;
  /** As the course counts. */
  number: number;
  title: Message;
  /** The file by which its folder is usually recognised. */
  keyFile: string;
  /** Is given a folder's files, by paths such as `os/trap.c`. */
  recognises(files: ReadonlyMap<string, Uint8Array>): boolean;
  /** The course's own tests, which the marker runs unchanged. */
  testFiles: string[];
  defines: Record<string, Define>;
  /** The one of `defines` that sets the number of workers. */
  workersDefine: string | null;
  /** The calls that log each context switch. */
  schedulerLog: { file: string; function: string } | null;
  /** Null where the kernel is only ever built as it is written. */
  presets: Record<Exclude<PresetName, 'as-written'>, Preset> | null;
  /** Null where the assignment has no stress test. */
  stress: StressSettings | null;
  /** What the emulator is told of its kernel. Left out where the kernel never ends by itself. */
  expectations?: KernelExpectations;
  checkpoints: Checkpoint[];
}
