import type { PresetName } from '../assignments';
import type { LanguageChoice } from '../messages/language';
import type { Coded } from '../messages/message';
import type { Finding, FindingKind, Outcome } from '../trace/run';

export const STAGES = ['starter', 'checkpoint1', 'checkpoint2', 'solution'] as const;
export type Stage = (typeof STAGES)[number];

export const MAX_SEED = 2 ** 32 - 1;

export type CompilerPreference = 'auto' | 'gcc' | 'clang';
/** `make` runs the folder's own code, so it is never stored as a preference. */
export type CompilerChoice = CompilerPreference | 'make';

export interface Preferences {
  theme: 'system' | 'light' | 'dark';
  compiler: CompilerPreference;
  language: LanguageChoice;
  /** Shows the cause of the faults that an assignment is about, without being asked. */
  alwaysExplain: boolean;
  /** Pane sizes by name, as the window chooses to keep them. */
  layout: Record<string, number>;
}

export interface Target {
  kind: 'example' | 'workspace' | 'elf';
  name: string;
  path: string;
  /** Paths such as `os/trap.c`; none for an ELF. */
  files: string[];
  /** Files that differ from how they were first opened. */
  modified: string[];
  /** Files with unsaved text from an earlier launch. */
  drafts: string[];
  /** A short hash of the sources as they are on disk now, or of the ELF. */
  revision: string;
  /** The id of the assignment that the folder is for; null for an ELF or any other kernel. */
  assignment: string | null;
  lastCheck: CheckResult | null;
  /** Whether this is our practice kernel, which is not what the course wants handed in. */
  isPractice: boolean;
  /** Whether it has user programs, and so a shell to type at. */
  hasShell: boolean;
  /** As many CPUs as the folder's own `make` boots it on. */
  defaultCpus: number;
  /** See `setBuildByMake`. */
  buildsByMake: boolean;
}

export interface AppState {
  version: string;
  nativeDialogs: boolean;
  preferences: Preferences;
  recent: { name: string; path: string }[];
  target: Target;
  gccInstalled: boolean;
  /** What went wrong at start-up, such as a damaged settings file. */
  notices: string[];
  /** The same notices with their codes. */
  codedNotices: Coded<'message'>[];
}

export type PathPurpose = 'workspace' | 'archive' | 'elf' | 'parent-folder' | 'saved-run';

export interface FolderListing {
  path: string;
  parent: string | null;
  entries: { name: string; path: string; kind: 'folder' | 'workspace' | 'file' }[];
}

/** Text is decoded and has LF line ends; saving puts the file's own form back. */
export interface SourceFile {
  file: string;
  text: string;
  version: string;
  /** The text as first opened, for the diff. */
  original: string;
  draft: { text: string; baseVersion: string } | null;
}

export type SaveResult =
  { status: 'saved'; version: string } | { status: 'conflict'; onDisk: SourceFile };

/** Replaces `found`, which starts at this line and column. Columns count UTF-16 units from 1. */
export interface SourceFix {
  line: number;
  column: number;
  found: string;
  replacement: string;
}

/** A compiler's own words have no `codes`. */
export interface Diagnostic extends Coded<'message'> {
  severity: 'error' | 'warning' | 'note';
  file: string | null;
  line: number | null;
  column: number | null;
  fix?: SourceFix;
}

export interface BuildReport {
  ok: boolean;
  compiler: 'gcc' | 'clang';
  diagnostics: Diagnostic[];
  /** The tools' own output. */
  log: string;
  /** Where the marker's build will differ, each with its place in words. Old checks have none. */
  warnings?: Diagnostic[];
  /** Why only the folder's own `make` can build it. Its code is then not at fault. */
  needsMake?: Coded<'reason'>;
}

/** Guest seconds for each second of the host's: 0 pauses, and null is as fast as possible. */
export type Pace = number | null;

export interface RunRequest {
  cpus: number;
  seed: number;
  /** Which of the handout's sets of values the kernel is built with. */
  preset: PresetName;
  /** Overrides the number of workers. */
  workers?: number;
  /** Typed at the console as soon as the kernel listens. */
  input?: string;
  pace: Pace;
}

/** What it takes to repeat a run. */
export type Witness = Omit<RunRequest, 'pace'>;

export interface StressRun extends Coded<'explanation'> {
  seed: number;
  outcome: Outcome;
  passed: boolean;
  findings: Finding[];
  /** The kernel ran to its end, but the test did not take place. `explanation` says what was missing. */
  unproven?: true;
}

export interface StressResult {
  passed: boolean;
  cancelled: boolean;
  runs: StressRun[];
  /** Null for an ELF. */
  build: BuildReport | null;
}

export interface CheckpointResult extends Coded<'reason'> {
  number: number;
  /** Where `reason` gives the cause of a taught fault: its kind, and the reason without the cause. */
  spoiler?: { kind: FindingKind } & Coded<'observation'>;
  passed: boolean;
  points: number;
  /** The run that shows the result, for replay. */
  witness: Witness | null;
}

export interface CheckResult {
  /** The id of the assignment that was judged. */
  assignment: string;
  points: number;
  checkpoints: CheckpointResult[];
  revision: string;
  build: BuildReport;
  /** What costs no points here, but may with the marker. */
  warnings: Coded<'message'>[];
}

export interface ExportedFile {
  name: string;
  mediaType: string;
  bytes: Uint8Array;
}

export type MenuCommand =
  | 'new-workspace'
  | 'open-folder'
  | 'open-zip'
  | 'open-elf'
  | 'open-run'
  | 'save'
  | 'save-run'
  | 'run'
  | 'run-smp'
  | 'stop'
  | 'stress'
  | 'check'
  | 'export'
  | 'report'
  | 'handin'
  | 'switch-layout'
  | 'settings'
  | 'help';
