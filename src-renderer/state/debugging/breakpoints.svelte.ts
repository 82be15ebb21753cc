import type { SourceBreakpoint } from '../../../src-shared/api/progress-api';
import type { BreakpointHits, Breakpoint, Hit } from '../../../src-shared/trace/debugging';
import type { AllSources } from '../all-sources.svelte';
import { LineMap } from '../line-map';
import type { RunSession } from '../run-session.svelte';
import { serially } from '../serially';
import { messageOf } from '../toasts.svelte';

/** What is known of a breakpoint in the run on show. */
export type BreakpointStatus =
  | { kind: 'disabled' | 'no-run' | 'edited' | 'searching' }
  | { kind: 'failed'; text: string }
  | ({ kind: 'found'; isLive: boolean; isSearchedAgain?: boolean } & BreakpointHits);

/** The breakpoints in the sources, and their hits in the run on show. */
export class Breakpoints {
  /** The line whose condition is being written. */
  editing = $state.raw<{ file: string; line: number } | null>(null);
  /** The run whose first hit the debugger goes to as soon as it has ended. */
  awaitedRun = $state<number | null>(null);
  #searchesOfLiveRun = $state(0);
  #all = $state.raw<SourceBreakpoint[]>([]);
  /** The text that each file's breakpoints were last placed in. */
  #placedIn: Record<string, string | undefined> = {};
  #results = $state.raw<{
    runId: number;
    search: string;
    of: Record<string, BreakpointStatus>;
  } | null>(null);

  /** Those of deleted files are left out, but come back with their file. */
  readonly list = $derived.by(() => this.#all.filter(({ file }) => this.sources.texts.has(file)));

  /** The enabled ones, at the lines that the run was built from. */
  readonly inRun = $derived.by(() => this.list.flatMap((one) => this.placeInRun(one) ?? []));

  /** Names the run, and how much of it there is to search. */
  readonly #search = $derived.by(() => {
    return `${this.session.focused?.id} ${this.#isLive ? this.#searchesOfLiveRun : 'whole'}`;
  });

  /** Changes whenever `findHits` has something new to do. */
  readonly question = $derived.by(() => `${this.#search} ${JSON.stringify(this.inRun)}`);

  /** In order of time. */
  readonly hits: (Hit & { label: string })[] = $derived.by(() => {
    const all = this.list.flatMap((breakpoint) => {
      const status = this.statusOf(breakpoint);
      const label = `${breakpoint.file.split('/').at(-1)}:${breakpoint.line}`;
      return status.kind === 'found' ? status.hits.map((hit) => ({ ...hit, label })) : [];
    });
    return all.sort((a, b) => a.time - b.time);
  });

  /** Asks only about breakpoints that have no answer for this run yet. */
  readonly findHits = serially(async () => {
    const [run, search, isLive] = [this.session.focused, this.#search, this.#isLive];
    const known = this.#results?.search === search ? this.#results.of : {};
    const breakpoints = this.inRun.filter((placed) => known[keyOf(placed)]?.kind !== 'found');
    if (!run || breakpoints.length === 0) return;
    const request = { runId: run.id, breakpoints };
    const statuses = await this.session.client.call('findHits', request).then(
      (answers) =>
        answers.map((answer): BreakpointStatus => ({ kind: 'found', isLive, ...answer })),
      (error) => breakpoints.map(() => ({ kind: 'failed' as const, text: messageOf(error) })),
    );
    const found = breakpoints.map((placed, index) => [keyOf(placed), statuses[index]]);
    this.#results = { runId: run.id, search, of: { ...known, ...Object.fromEntries(found) } };
  });

  constructor(
    private readonly session: RunSession,
    private readonly sources: AllSources,
  ) {}

  get all(): SourceBreakpoint[] {
    return this.#all;
  }

  get #isLive(): boolean {
    return this.session.running && this.session.focused === this.session.record;
  }

  /** Takes in what a run that is still going has done since the last search. */
  searchAgain(): void {
    this.#searchesOfLiveRun++;
  }

  reset(remembered: SourceBreakpoint[] = []): void {
    this.#all = remembered;
    this.#placedIn = {};
    this.editing = null;
  }

  at(file: string, line: number): SourceBreakpoint | undefined {
    return this.#all.find((other) => other.file === file && other.line === line);
  }

  toggle(file: string, line: number): void {
    if (this.at(file, line)) this.remove(file, line);
    else this.set(file, line, {});
  }

  set(file: string, line: number, changes: Partial<SourceBreakpoint>): void {
    this.followEdits();
    const old = this.at(file, line) ?? { file, line, condition: '', isEnabled: true };
    this.#replace([...this.#all.filter((other) => other !== old), { ...old, ...changes }]);
    this.#placedIn[file] = this.sources.texts.get(file);
  }

  remove(file: string, line: number): void {
    const old = this.at(file, line);
    this.#all = this.#all.filter((other) => other !== old);
  }

  renameFile(from: string, to: string): void {
    this.#replace(this.#all.map((one) => (one.file === from ? { ...one, file: to } : one)));
    this.#placedIn[to] = this.#placedIn[from];
  }

  /** Moves each breakpoint to where its line is now. */
  followEdits(): void {
    for (const { file } of this.list) {
      const after = this.sources.texts.get(file)!;
      const before = this.#placedIn[file] ?? after;
      this.#placedIn[file] = after;
      if (before === after) continue;
      const map = new LineMap(before, after);
      const moved = this.#all.map((one) =>
        one.file === file ? { ...one, line: map.follow(one.line) } : one,
      );
      if (moved.some(({ line }, index) => line !== this.#all[index].line)) this.#replace(moved);
    }
  }

  /** Null if it is disabled, or if its line was not in the code that ran. */
  placeInRun({ file, line, condition, isEnabled }: SourceBreakpoint): Breakpoint | null {
    const run = this.session.focused;
    if (!run || !isEnabled) return null;
    const then = this.sources.changesSince(run.info.revision, file)?.backward(line);
    return then ? { file, line: then, ...(condition && { condition }) } : null;
  }

  statusOf(breakpoint: SourceBreakpoint): BreakpointStatus {
    if (!breakpoint.isEnabled) return { kind: 'disabled' };
    if (!this.session.focused) return { kind: 'no-run' };
    const placed = this.placeInRun(breakpoint);
    if (!placed) return { kind: 'edited' };
    const results = this.#results?.runId === this.session.focused.id ? this.#results : null;
    const status = results?.of[keyOf(placed)] ?? { kind: 'searching' };
    if (results?.search === this.#search) return status;
    return status.kind === 'found' ? { ...status, isSearchedAgain: true } : { kind: 'searching' };
  }

  /** Keeps the list in order, with one breakpoint a line. */
  #replace(breakpoints: SourceBreakpoint[]): void {
    this.#all = breakpoints
      .toSorted((a, b) => a.file.localeCompare(b.file) || a.line - b.line)
      .filter(({ file, line }, at, all) => all[at - 1]?.file !== file || all[at - 1].line !== line);
  }
}

function keyOf({ file, line, condition }: Breakpoint): string {
  return JSON.stringify([file, line, condition]);
}
