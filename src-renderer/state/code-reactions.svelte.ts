import { untrack } from 'svelte';
import type { Lab } from './lab';
import { stackOf } from './debugging/stacks';

const OUTPUT_PAUSE_MS = 700;

/** Keeps the editor, the debugger and the timeline in step. Call it as a component starts. */
export function startCodeReactions(lab: Lab): void {
  readSources(lab);
  followCursor(lab);
  followBreakpoints(lab);
}

function readSources({ workspace, sources, fileChanges }: Lab): void {
  const path = $derived(workspace.target.path);
  const revision = $derived(workspace.target.revision);
  $effect(() => {
    void [path, revision];
    void untrack(sources.refresh).then(() => sources.prepareNames());
  });
  $effect(() => {
    void path;
    void untrack(() => fileChanges.refresh());
  });
}

function followCursor({ session, debug, stops, documents, breakpoints, valueViews }: Lab): void {
  // At a hit on a line that starts with an inlined call, the frame of that line is the one meant.
  debug.chooseFrame = (inspection, innermost) => {
    const stack = stackOf(inspection, innermost);
    const own = stack.slice(0, stack.findIndex(({ inlined }) => !inlined) + 1);
    const index = own.findIndex(({ place }) =>
      breakpoints.inRun.some(({ file, line }) => file === place.file && line === place.line),
    );
    return { ...innermost, index: Math.max(0, index) };
  };

  let actionsWhenAsked: number | null = null;
  $effect(() => {
    void session.cursor;
    void untrack(debug.refresh);
  });
  $effect(() => {
    void debug.frame;
    if (!debug.isCurrent) {
      actionsWhenAsked = debug.isBusy ? documents.actions : null;
      return;
    }
    // If the student typed or jumped while the replay ran, the editor is theirs.
    if ((actionsWhenAsked ?? documents.actions) === documents.actions) {
      void untrack(() => stops.follow());
    }
    actionsWhenAsked = null;
  });

  const endedId = $derived(session.record?.summary ? session.record.id : null);
  $effect(() => {
    if (endedId !== null) void untrack(() => valueViews.carryLanesOver());
  });
}

function followBreakpoints({ session, debug, sources, breakpoints }: Lab): void {
  $effect.pre(() => {
    void sources.texts;
    untrack(() => breakpoints.followEdits());
  });
  $effect(() => {
    void breakpoints.question;
    void untrack(breakpoints.findHits);
  });
  // A shell session never ends by itself, so it is searched again whenever its output pauses.
  const printed = $derived(session.running ? session.record!.trace.console.length : null);
  $effect(() => {
    if (!printed) return;
    const timer = setTimeout(() => breakpoints.searchAgain(), OUTPUT_PAUSE_MS);
    return () => clearTimeout(timer);
  });

  const runId = $derived(session.focused?.id);
  $effect(() => {
    const { hits } = breakpoints;
    if (runId !== undefined) untrack(() => session.viewport.annotations.markHits(runId, hits));
  });

  $effect(() => {
    if (breakpoints.awaitedRun === null || breakpoints.awaitedRun !== runId || session.running)
      return;
    breakpoints.awaitedRun = null;
    untrack(() => {
      if (!session.cursor)
        void debug.stepSource({ by: 'breakpoint', breakpoints: breakpoints.inRun }, 1);
    });
  });
}
