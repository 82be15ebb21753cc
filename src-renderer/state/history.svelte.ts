import type { LabClient } from '../../src-shared/api/lab-api';
import type { KeptRun } from '../../src-shared/api/progress-api';
import { provenanceOf } from '../../src-shared/paint/captions';
import type { Outcome, RunInfo } from '../../src-shared/trace/run';
import type { Checks } from './checks.svelte';
import { language } from './language.svelte';
import type { Run, RunSession } from './run-session.svelte';
import type { Workspace } from './workspace.svelte';

/** A run as a menu lists it. */
interface ListedRun {
  label: string;
  detail: string;
}

export interface ComparableRun extends ListedRun {
  compared: boolean;
  disabled: boolean;
  toggle(): unknown;
}

/** The workspace's runs, which are stored and so outlast the window. */
export class History {
  /** Oldest first. */
  runs = $state.raw<KeptRun[]>([]);

  constructor(
    private readonly client: LabClient,
    private readonly workspace: Workspace,
    private readonly session: RunSession,
    private readonly checks: Checks,
  ) {}

  /** All that can be stacked above the run on show, newest first. */
  get earlier(): ComparableRun[] {
    const { session } = this;
    const { record, compared } = session;
    const onlyOpen = session.runs
      .filter((run) => run !== record && run.keptId === null)
      .map((run) => ({
        label: [run.info.title, ...this.#resultOf(run.info, run.summary?.outcome)].join(' · '),
        detail: provenanceOf(run, language.words),
        compared: run === compared,
        disabled: false,
        toggle: () => session.compare(run === compared ? null : run),
      }));
    const kept = this.runs
      .filter(({ id }) => id !== record?.keptId)
      .map((run) => ({
        ...this.list(run),
        compared: run.id === compared?.keptId,
        // Reading a stored run would end the live one.
        disabled: session.running && !session.runs.some(({ keptId }) => keptId === run.id),
        toggle: () =>
          run.id === compared?.keptId ? session.compare(null) : session.compareWithKept(run),
      }));
    return [...kept, ...onlyOpen].reverse();
  }

  list({ endedAt, info, outcome }: KeptRun): ListedRun {
    const when = language.text.history.when({ time: endedAt, now: Date.now() });
    return {
      label: [when, ...this.#resultOf(info, outcome)].join(' · '),
      detail: provenanceOf({ info }, language.words),
    };
  }

  async keep({ id: runId, choice }: Run): Promise<void> {
    const { editable, target } = this.workspace;
    if (!editable || !choice) return;
    const { id, runs } = await this.client.call('keepRun', {
      workspace: target.path,
      runId,
      choice,
    });
    if (this.workspace.target.path !== target.path) return;
    this.runs = runs;
    this.session.noteKept(runId, id);
  }

  /** How far the run's code had come, and how the run ended. */
  #resultOf({ revision }: RunInfo, outcome: Outcome | undefined): string[] {
    const text = language.text.history;
    const standing = this.checks.standingOf(revision);
    const stage = standing?.reached
      ? text.reached({ number: standing.reached.number })
      : standing && text.nothingReached;
    return [stage, outcome && text.outcomes[outcome]].filter((part) => typeof part === 'string');
  }
}
