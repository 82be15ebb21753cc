import type { Outcome, RunInfo } from '../trace/run';
import type { Witness } from './types';

/** What the student chose for a run. With the sources, it fixes the run. */
export type RunChoice = Witness;

export const LAYOUTS = ['running', 'writing'] as const;
/** The timeline has the most room while the student runs, and the editor while they write. */
export type Layout = (typeof LAYOUTS)[number];

/** How much is shown of a fault that the assignment is about. Each step includes those before. */
export const DETAILS = ['what', 'where', 'cause'] as const;
export type Detail = (typeof DETAILS)[number];

export const MAX_CHECKED_REVISIONS = 200;
/** The most tabs, breakpoints or watches that are remembered. */
export const MAX_REMEMBERED = 100;
export const MAX_EXPRESSION_LENGTH = 500;

/** The checkpoints that one revision of the sources passed. */
export interface CheckedRevision {
  revision: string;
  passed: number[];
}

/** `line` counts the lines of the file as it is in the editor. The condition may be empty. */
export interface SourceBreakpoint {
  file: string;
  line: number;
  condition: string;
  isEnabled: boolean;
}

/** How the student left the window. */
export interface WindowState extends Pick<RunChoice, 'seed' | 'preset' | 'workers'> {
  layout: Layout;
  files: string[];
  currentFile: string | null;
  breakpoints?: SourceBreakpoint[];
  watches?: string[];
}

/** What is remembered of the student's way through one workspace. */
export interface Progress {
  /** By checkpoint, the number of hints shown. One more than it has shows the answer. */
  hints: Record<string, number>;
  /** By kind of finding. */
  faults: Record<string, Detail>;
  /** Oldest first. */
  checks: CheckedRevision[];
  window: WindowState | null;
}

export const NO_PROGRESS: Progress = { hints: {}, faults: {}, checks: [], window: null };

/** One run in a workspace's history. */
export interface KeptRun {
  id: string;
  /** In milliseconds since 1970. */
  endedAt: number;
  info: RunInfo;
  choice: RunChoice;
  outcome: Outcome;
  /** The first run on its number of CPUs. It is never dropped, so it can be compared at the end. */
  isFirst: boolean;
  /** The size of its file. */
  bytes: number;
}

/** `outdated` means that the sources or the report have changed since handin.zip was packed. */
export type HandinState = 'none' | 'current' | 'outdated';

export interface ProgressMethods {
  getProgress(): { progress: Progress; runs: KeptRun[] };
  /** Does nothing unless `workspace` is the path of the open one, which may just have changed. */
  updateProgress(request: { workspace: string; changes: Partial<Progress> }): void;
  /** Adds a run that has ended to the history. `id` is null if it is too large to keep. */
  keepRun(request: { workspace: string; runId: number; choice: RunChoice }): {
    id: string | null;
    runs: KeptRun[];
  };
  /** Streams a kept run through the same events as a live one. */
  openKeptRun(request: { id: string }): { runId: number };
  getHandinState(): HandinState;
  /** The assignment's settings as the files have them. One that is no plain number is left out. */
  getWrittenSettings(): Record<string, number>;
}
