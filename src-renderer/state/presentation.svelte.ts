import type { Detail } from '../../src-shared/api/progress-api';
import type { CheckpointResult, StressRun } from '../../src-shared/api/types';
import { DEFAULT_ASSIGNMENT, taughtFaultOf, type Assignment } from '../../src-shared/assignments';
import { firstError } from '../../src-shared/first-error';
import type { Finding, FindingKind, RunSummary } from '../../src-shared/trace/run';
import { assess, type Assessment } from './assessment';
import type { Builds } from './builds.svelte';
import type { Checks } from './checks.svelte';
import type { Documents } from './documents.svelte';
import { language } from './language.svelte';
import type { Preferences } from './preferences.svelte';
import type { Progress } from './progress.svelte';
import type { Run } from './run-session.svelte';
import type { Tone } from './tone';
import type { Workspace } from './workspace.svelte';

/** A finding in the window's language, as far as the student has asked to see it. */
export interface ShownFinding {
  finding: Finding;
  tone: Tone;
  title: string;
  /** What happened, with its cause only if `detail` allows that. */
  message: string;
  whereToLook: string;
  detail: Detail;
  /** Whether the assignment is about this fault. */
  isTaught: boolean;
  /** Whether the student chooses `detail`. Other findings are always explained in full. */
  isOnRequest: boolean;
  /** The later checkpoint that this fault belongs to. */
  previewOf: number | null;
}

export interface Presentation {
  /** A copy whose summary is in the window's language, and gives no answer away. */
  run: Run;
  /** Null until the run has ended. */
  outcome: { tone: Tone; headline: string; detail: string } | null;
  /** Whether the sources have changed since the run. */
  outdated: boolean;
  assessment: Assessment;
  findings: ShownFinding[];
}

interface Stores {
  workspace: Workspace;
  documents: Documents;
  builds: Builds;
  checks: Checks;
  progress: Progress;
  preferences: Preferences;
}

/** Says how results are shown. Every panel asks here, so that none gives the assignment away. */
export class Presenter {
  /** Changes far less often than the text does, so typing does not repaint the timeline. */
  readonly #hasUnsaved = $derived.by(
    () => this.stores.documents.unsaved.length > 0 || this.stores.builds.saving,
  );

  constructor(private readonly stores: Stores) {}

  of(run: Run): Presentation {
    const outdated = run.choice !== null && this.isOutdated(run.info.revision);
    if (!run.summary) {
      return { run, outcome: null, outdated, assessment: { kind: 'plain' }, findings: [] };
    }
    const assessment = this.#assess(run, run.summary);
    const summary = language.words.translate(run.summary);
    const findings = summary.findings.map((finding) => this.#show(finding, assessment));
    const outcome = this.#outcomeOf(summary, assessment, findings);
    const safe = {
      ...summary,
      codes: undefined,
      explanation: outcome.detail,
      findings: findings.map(withoutAnswer),
      // The function in which a CPU stopped can name the very register that the student must find.
      ending: summary.ending.map((end) =>
        findings.some(({ detail }) => detail !== 'cause') ? { ...end, stack: [] } : end,
      ),
    };
    return { run: { ...run, summary: safe }, outcome, outdated, assessment, findings };
  }

  /** Whether the workspace, unsaved text included, has moved on from a revision. */
  isOutdated(revision: string): boolean {
    const { editable, target } = this.stores.workspace;
    return editable && (revision !== target.revision || this.#hasUnsaved);
  }

  /** Why a checkpoint passed or did not. */
  reasonOf(result: CheckpointResult): string {
    const { spoiler } = result;
    const { words, text } = language;
    if (spoiler && this.#detailOf(spoiler.kind) !== 'cause') {
      return words.field(spoiler, 'observation');
    }
    // The first release stored whole sentences, which may hold an answer.
    const mayGiveAnswer = !result.passed && !result.codes;
    return mayGiveAnswer ? text.checkpoints.checkAgain : words.field(result, 'reason');
  }

  /** The checkpoint that the stress test belongs to, while the student has not got so far. */
  get stressPreviewOf(): number | null {
    const { workspace, checks } = this.stores;
    const own = workspace.assignment?.checkpoints.find(
      ({ trials }) => trials[0].preset === 'stress',
    );
    const isAhead =
      workspace.isGraded && own && checks.last && (checks.current ?? Infinity) < own.number;
    return isAhead ? own.number : null;
  }

  /** The colour of a failed stress seed. */
  get stressTone(): Tone {
    return this.stressPreviewOf === null ? 'danger' : 'accent';
  }

  /** A few words on why a stress seed failed. */
  causeOf(run: StressRun): string {
    const error = firstError(run.findings);
    if (run.unproven) return language.words.field(run, 'explanation');
    if (!error) return headlineOf(run);
    return this.#show(language.words.translate(error), { kind: 'plain' }).title;
  }

  /** An ELF names no assignment, but it may well be the student's work on the first. */
  get #assignment(): Assignment | null {
    const { workspace } = this.stores;
    return workspace.target.kind === 'elf' ? DEFAULT_ASSIGNMENT : workspace.assignment;
  }

  #assess({ info, choice }: Run, summary: RunSummary): Assessment {
    const { workspace, checks } = this.stores;
    if (!workspace.isGraded) return { kind: 'plain' };
    return assess(workspace.assignment!, checks.standingOf(info.revision), summary, choice);
  }

  /** The fault and its checkpoint, while the student still has to find it. */
  #secretOf(kind: FindingKind): ReturnType<typeof taughtFaultOf> {
    const { preferences, checks } = this.stores;
    const taught = this.#assignment && taughtFaultOf(this.#assignment, kind);
    if (!taught || preferences.values.alwaysExplain) return null;
    return checks.hasEverPassed(taught.checkpoint.number) ? null : taught;
  }

  #detailOf(kind: FindingKind): Detail {
    return this.#secretOf(kind) ? (this.stores.progress.values.faults[kind] ?? 'what') : 'cause';
  }

  #show(finding: Finding, assessment: Assessment): ShownFinding {
    const { words } = language;
    const secret = this.#secretOf(finding.kind)?.fault;
    const detail = this.#detailOf(finding.kind);
    const hidden = detail !== 'cause' && secret;
    const mendedIn = this.#assignment && taughtFaultOf(this.#assignment, finding.kind)?.checkpoint;
    const isLater =
      mendedIn && 'checkpoint' in assessment && mendedIn.number > assessment.checkpoint.number;
    return {
      finding,
      tone: isLater || finding.severity === 'note' ? 'accent' : FAULT_TONES[assessment.kind],
      title: hidden ? words.say(hidden.title) : finding.title,
      message: hidden ? (finding.observation ?? words.say(hidden.whatHappened)) : finding.message,
      whereToLook: hidden ? words.say(hidden.whereToLook) : finding.advice,
      detail,
      isTaught: !!mendedIn,
      isOnRequest: secret !== undefined,
      previewOf: isLater ? mendedIn.number : null,
    };
  }

  #outcomeOf(
    summary: RunSummary,
    assessment: Assessment,
    findings: ShownFinding[],
  ): NonNullable<Presentation['outcome']> {
    const { words } = language;
    const text = language.text.happened;
    const mayGiveAnswer = findings.some(({ detail }) => detail !== 'cause');
    const ending = summary.endReason ?? (mayGiveAnswer ? '' : summary.explanation);

    if (assessment.kind === 'plain') {
      const tone = summary.passed ? 'success' : summary.outcome === 'stopped' ? 'accent' : 'danger';
      // The findings under the headline give the cause.
      const detail = findings.length > 0 ? ending : summary.explanation;
      return { tone, headline: headlineOf(summary), detail };
    }
    if (assessment.kind === 'unchecked') {
      return { tone: 'accent', headline: text.outcomes[summary.outcome], detail: ending };
    }
    const { number, expectedEnding } = assessment.checkpoint;
    if (assessment.kind === 'not-yet') {
      const tone = summary.passed ? 'accent' : 'warning';
      return { tone, headline: text.notYet({ number }), detail: ending };
    }
    const detail = expectedEnding?.isShownBy(summary) ? words.say(expectedEnding.text) : ending;
    return { tone: 'success', headline: text.reached({ number }), detail };
  }
}

/** Red is kept for faults that the assignment does not expect. */
const FAULT_TONES: Record<Assessment['kind'], Tone> = {
  plain: 'danger',
  'not-yet': 'warning',
  unchecked: 'accent',
  reached: 'accent',
};

function headlineOf({ outcome, passed }: Pick<RunSummary, 'outcome' | 'passed'>): string {
  const { outcomes, endedWithFault } = language.text.happened;
  const endedWell = ['finished', 'shutdown', 'idle'].includes(outcome);
  return endedWell && !passed ? endedWithFault : outcomes[outcome];
}

function withoutAnswer({
  finding,
  tone,
  title,
  message,
  whereToLook,
  detail,
}: ShownFinding): Finding {
  return {
    ...finding,
    codes: undefined,
    severity: tone === 'accent' ? 'note' : 'error',
    title,
    message,
    advice: detail === 'what' ? '' : whereToLook,
    evidence: detail === 'cause' ? finding.evidence : [],
  };
}
