import { untrack } from 'svelte';
import { MAX_REMEMBERED } from '../../src-shared/api/progress-api';
import type { Lab } from './lab';

const LONGEST_WAIT_MS = 200;

/** Starts what the window does by itself when something changes. Call it as a component starts. */
export function startReactions(lab: Lab): void {
  reactToRuns(lab);
  reactToSources(lab);
  rememberChecks(lab);
  rememberWindow(lab);
}

function reactToRuns({
  session,
  runner,
  history,
  checks,
  stress,
  workspace,
  presenter,
}: Lab): void {
  const summary = $derived(session.record?.summary);
  $effect(() => {
    if (summary) untrack(() => runner.noteEnd(presenter.of(session.record!)));
  });

  const endedId = $derived(summary && session.record?.choice ? session.record.id : null);
  $effect(() => {
    if (endedId === null) return;
    const run = untrack(() => session.record!);
    afterPainting(() => {
      // Another workspace may have been opened meanwhile.
      if (!workspace.restored || !session.runs.some(({ id }) => id === run.id)) return;
      if (run.keptId === null) void history.keep(run);
      void checks.catchUp(run.info.revision);
    });
  });

  $effect(() => {
    if (!stress.running && stress.done > 0) void untrack(() => checks.catchUp(stress.revision));
  });
}

/** A hidden window paints nothing, so the work then starts after a short wait. */
function afterPainting(work: () => void): void {
  void Promise.race([
    new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve))),
    new Promise((resolve) => setTimeout(resolve, LONGEST_WAIT_MS)),
  ]).then(work);
}

function reactToSources({ workspace, view }: Lab): void {
  const sources = $derived(`${workspace.target.path} ${workspace.target.revision}`);
  $effect(() => {
    void sources;
    void untrack(() => workspace.refreshSettings());
  });

  // The report and the hand-in are written from dialogs.
  $effect(() => {
    void sources;
    if (view.dialog === null) void untrack(() => workspace.refreshHandin());
  });
}

/** The report and the command line check too, so this follows the result and not the request. */
function rememberChecks({ workspace, checks, progress }: Lab): void {
  $effect.pre(() => {
    const { last } = checks;
    if (workspace.restored && last?.build.ok) untrack(() => progress.noteCheck(last));
  });
}

function rememberWindow(lab: Lab): void {
  const { workspace, progress, runner, view, documents, breakpoints, valueViews } = lab;
  $effect(() => {
    if (!workspace.restored) return;
    const state = {
      seed: runner.seed,
      preset: runner.preset,
      workers: runner.workers,
      layout: view.layout,
      files: documents.openFiles.slice(0, MAX_REMEMBERED),
      currentFile: documents.current?.file ?? null,
      breakpoints: breakpoints.all.slice(0, MAX_REMEMBERED),
      watches: valueViews.watches.slice(0, MAX_REMEMBERED),
    };
    untrack(() => progress.noteWindow(state));
  });
}
