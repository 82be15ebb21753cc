import type { DebugQuestions } from '../trace/debugging';

type AboutRun = {
  [Name in keyof DebugQuestions]: (
    request: Parameters<DebugQuestions[Name]>[0] & { runId: number },
  ) => ReturnType<DebugQuestions[Name]>;
};

/** The debugger's requests. Each is answered by a replay, so none of them changes the run. */
export interface DebugMethods extends AboutRun {
  /** Ends every debugger request in progress. Those are refused with `debugging.cancelled`. */
  cancelDebugging(): void;
}
