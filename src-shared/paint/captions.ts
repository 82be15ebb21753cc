import type { Words } from '../messages/words';
import type { LaneHits, ValueHistory } from '../trace/annotations';
import type { GuestTime } from '../trace/events';
import type { Lane } from '../trace/lane';
import { showsTurns } from '../trace/rounds';
import type { RunInfo, RunSummary } from '../trace/run';
import type { RunRecord } from '../trace/trace';
import type { Tone } from './palette';

export interface Caption {
  tone: Tone;
  headline: string;
  /** Code names stand in `backticks`. */
  detail: string;
}

/** A run, with what its viewer adds to the picture. */
export interface ShownRun extends RunRecord {
  /** Replaces the usual words for how the run ended. */
  outcome?: Caption | null;
  /** Replaces the colours that the findings' severities would give. */
  findingTones?: Tone[];
  /** Leaves out the verdict on round-robin, and its flag. */
  hidesRoundRobin?: boolean;
  hits?: Map<Lane, LaneHits>;
  values?: ValueHistory[];
}

/** A moment that the timeline flags: a finding, or the slice that breaks round-robin. */
export interface Flag extends Caption {
  kind: 'finding' | 'breach';
  /** Findings are numbered from the first cause. */
  sign: string;
  time: GuestTime;
  cpu: number;
  pid: number;
}

const GOOD_ENDS: string[] = ['finished', 'shutdown', 'idle'];

/** Null until the run has ended, and for a run without a timeline. */
export function verdictOf(run: ShownRun, words: Words): Caption | null {
  const { summary, trace } = run;
  if (!summary || summary.noTimeline || run.hidesRoundRobin) return null;
  const text = words.text.figures;
  const { roundRobin } = summary;
  const detail = words.field(roundRobin, 'reason');
  if (roundRobin.tested === false) return { tone: 'accent', headline: text.notTested, detail };
  if (!roundRobin.holds) return { tone: 'warning', headline: text.doesNotHold, detail };
  if (showsTurns(trace)) return { tone: 'success', headline: text.holds, detail };
  const tooFew = text.tooFewTurnsDetail({ count: roundRobin.preemptions });
  return { tone: 'accent', headline: text.tooFewTurns, detail: tooFew };
}

export function outcomeOf({ summary, outcome: given }: ShownRun, words: Words): Caption | null {
  if (!summary || given) return given ?? null;
  const text = words.text.figures;
  const { outcome, passed } = summary;
  const tone = passed ? 'success' : outcome === 'stopped' ? 'accent' : 'danger';
  const headline = GOOD_ENDS.includes(outcome) && !passed ? text.endedWithFault : text[outcome];
  return { tone, headline, detail: words.field(summary, 'explanation') };
}

/** Whether the run's faults are expected at this point of the work, and so are not drawn in red. */
export function isAsExpected({ outcome }: Pick<ShownRun, 'outcome'>): boolean {
  return !!outcome && outcome.tone !== 'danger';
}

export function flagsOf(record: ShownRun, words: Words): Flag[] {
  const flags = (record.summary?.findings ?? []).map((finding, index): Flag => {
    const { time, cpu, pid, severity } = finding;
    return {
      kind: 'finding',
      sign: `${index + 1}`,
      tone: record.findingTones?.[index] ?? (severity === 'error' ? 'danger' : 'accent'),
      headline: words.field(finding, 'title'),
      detail: words.field(finding, 'message'),
      time,
      cpu,
      pid,
    };
  });
  const roundRobin = record.summary?.roundRobin;
  if (roundRobin?.breach && !record.hidesRoundRobin) {
    const headline = words.text.figures.breaksHere;
    const detail = words.field(roundRobin, 'reason');
    flags.push({
      ...roundRobin.breach,
      kind: 'breach',
      sign: '!',
      tone: 'warning',
      headline,
      detail,
    });
  }
  return flags;
}

/** A copy whose texts say only what was seen, so that a picture gives no answer away. */
export function withoutCauses(summary: RunSummary, words: Words): RunSummary {
  const { findings, endReason, noTimeline } = words.translate(summary);
  if (findings.length === 0) return summary;
  return {
    ...summary,
    codes: undefined,
    noTimeline,
    explanation: endReason ?? '',
    // A finding from the first release has no observation, and is left out.
    findings: findings.flatMap(({ observation, ...finding }) =>
      observation ? [{ ...finding, codes: undefined, title: '', message: observation }] : [],
    ),
  };
}

/** Such as `8 workers`. A run from the first release has them in English only. */
function kernelSettingsOf({ kernelSettings, kernelSettingCodes }: RunInfo, words: Words): string[] {
  return kernelSettings.map((text, index) =>
    words.field({ text, codes: { text: kernelSettingCodes?.[index] } }, 'text'),
  );
}

export function settingsOf({ info }: Pick<RunRecord, 'info'>, words: Words): string[] {
  const text = words.text.figures;
  const { cpus, seed } = info.settings;
  return [text.cpus({ count: cpus }), ...kernelSettingsOf(info, words), text.seed({ seed })];
}

/** What it takes to repeat the run. */
export function provenanceOf(record: Pick<RunRecord, 'info'>, words: Words): string {
  const { revision, compiler } = record.info;
  const parts = [...settingsOf(record, words), words.text.figures.revision({ revision }), compiler];
  return parts.filter(Boolean).join(' · ');
}

/** Names one of two stacked runs. */
export function runName(index: number, words: Words): string {
  return words.text.figures.run({ number: index + 1 });
}

export function withoutBackticks(text: string): string {
  return text.replace(/`([^`]+)`/g, '$1');
}
