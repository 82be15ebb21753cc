import type { Coded } from '../messages/message';
import type { FigureSpec } from '../paint/figure-spec';
import type { EventBatch, GuestTime } from '../trace/events';
import type { Inspection, InspectionStep } from '../trace/inspection';
import type { RunInfo, RunSummary } from '../trace/run';
import type { DebugMethods } from './debug-api';
import type { ProgressMethods } from './progress-api';
import type { InLanguage, ReportMethods } from './report-api';
import type {
  AppState,
  BuildReport,
  CheckpointResult,
  CheckResult,
  CompilerPreference,
  ExportedFile,
  FolderListing,
  MenuCommand,
  Pace,
  PathPurpose,
  Preferences,
  RunRequest,
  SaveResult,
  SourceFile,
  Stage,
  StressResult,
  StressRun,
  Target,
} from './types';
import type { WorkspaceMethods } from './workspace-api';

export type ExportRequest = InLanguage &
  (
    | {
        what: 'timeline';
        runIds: number[];
        figure: FigureSpec;
        format: 'png' | 'svg';
        scale: number;
      }
    | { what: 'console'; runId: number; format: 'png' | 'svg' | 'txt'; scale: number }
    | { what: 'trace' | 'run'; runId: number }
  );

/** All that the window may ask. A refusal rejects with a value that `wordFailure` puts into words. */
export interface LabMethods extends DebugMethods, WorkspaceMethods, ReportMethods, ProgressMethods {
  getState(): AppState;
  setPreferences(changes: Partial<Preferences>): Preferences;

  /** Shows a native dialog; null if it was cancelled. Only where `AppState.nativeDialogs`. */
  choosePath(request: { purpose: PathPurpose }): string | null;
  /** Feeds the in-page chooser of a host without native dialogs; null lists the home folder. */
  listFolder(request: { path: string | null; purpose: PathPurpose }): FolderListing;

  /** Opens a folder, an ELF, or a zip, which is unpacked beside itself. Null opens the example. */
  openTarget(request: { path: string | null }): Target;
  createWorkspace(request: { parent: string; name: string; stage: Stage }): Target;

  readSource(request: { file: string }): SourceFile;
  /** Writes nothing unless the file on disk is still at `baseVersion`. */
  saveSource(request: { file: string; text: string; baseVersion: string }): SaveResult;
  /** Keeps unsaved text across a crash; null discards it. */
  keepDraft(request: { file: string; text: string | null; baseVersion: string }): void;
  build(request: { compiler?: CompilerPreference }): BuildReport;

  /** Builds, ends any run in progress, and starts one. `runId` is null if the build failed. */
  startRun(request: RunRequest): { runId: number | null; build: BuildReport | null };
  /** The window has taken in one `runBatch`. The run waits while too many are unanswered. */
  acknowledgeBatch(request: { runId: number }): void;
  setPace(request: { runId: number; pace: Pace }): void;
  sendInput(request: { runId: number; text: string }): void;
  stopRun(request: { runId: number }): void;
  /** Frees a run that the window no longer shows. */
  closeRun(request: { runId: number }): void;
  /** Streams a saved run through the same events as a live one. */
  openSavedRun(request: { path: string }): { runId: number };
  inspect(request: { runId: number; time: GuestTime; step?: InspectionStep }): Inspection;

  check(): CheckResult;
  /**
   * Checks without any event, and at once if the sources were checked already. Null if a run, a
   * stress test, another check or `cancel` came first.
   */
  checkInBackground(): CheckResult | null;
  /** `runs: null` keeps going until a seed fails. */
  stress(request: { seed: number; runs: number | null }): StressResult;
  /** Ends a check or stress in progress, which then returns what it has. */
  cancel(): void;

  renderExport(request: ExportRequest): ExportedFile;
  /** Asks where with a native dialog, and returns the path; null if it was cancelled. */
  saveExport(request: ExportRequest): string | null;
}

/** All that the window is told. */
export interface LabEvents {
  runStarted: { runId: number; info: RunInfo };
  /** `awaitsInput` says that the kernel of a live run does nothing but wait for a key. */
  runBatch: { runId: number; batch: EventBatch; awaitsInput?: boolean };
  runEnded: { runId: number; summary: RunSummary };
  /** The run could not go on for a reason that is not the kernel's, such as a dead worker. */
  runFailed: { runId: number } & Coded<'message'>;
  checkpointJudged: CheckpointResult;
  stressRunEnded: StressRun;
  /** Another program changed, added or removed these files. */
  sourcesChanged: { changed: string[]; target: Target };
  menuCommand: MenuCommand;
  /** The system asks for this to be opened, as after a double click. Requests may name the path. */
  openRequested: { path: string };
  /** Trouble that no request is waiting to hear of, such as a lost connection. */
  notice: Coded<'message'>;
}

export type LabMethod = keyof LabMethods;

/** The window's end of the API. Electron's preload exposes it as `window.lab`. */
export interface LabClient {
  call<M extends LabMethod>(
    method: M,
    ...request: Parameters<LabMethods[M]>
  ): Promise<ReturnType<LabMethods[M]>>;
  /** Returns a function that stops the listening. */
  on<E extends keyof LabEvents>(event: E, listener: (payload: LabEvents[E]) => void): () => void;
  /** Under Electron only: the path of a dropped file or folder, which requests may then name. */
  admitDropped?(file: unknown): Promise<string | null>;
}
