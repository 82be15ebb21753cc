import type { GuestTime } from '../trace/events';
import type { Outcome } from '../trace/run';
import { counted } from '../trace/time';
import type { RunRecord } from '../trace/trace';
import type { Tone } from './palette';

export interface Caption {
  tone: Tone;
  headline: string;
  /** Code names stand in `backticks`. */
  detail: string;
}

/** A moment that the timeline flags: a finding, or the slice that breaks round-robin. */
export interface Flag extends Caption {
  /** Findings are numbered from the first cause. */
  sign: string;
  time: GuestTime;
  cpu: number;
  pid: number;
}

const OUTCOMES: Record<Outcome, string> = {
  finished: 'Finished',
  panic: 'Panicked',
  hang: 'Hung',
  shutdown: 'Shut down',
  limit: 'Reached a limit',
  stopped: 'Stopped',
};

/** Null until the run has ended, and for a run without a timeline. */
export function verdictOf({ summary }: RunRecord): Caption | null {
  if (!summary || summary.noTimeline) return null;
  const { holds, reason } = summary.roundRobin;
  const headline = holds ? 'Round-robin holds' : 'Round-robin does not hold';
  return { tone: holds ? 'success' : 'warning', headline, detail: reason };
}

export function outcomeOf({ summary }: RunRecord): Caption | null {
  if (!summary) return null;
  const { outcome, passed, explanation } = summary;
  const tone = passed ? 'success' : outcome === 'stopped' ? 'warning' : 'danger';
  const endedWell = outcome === 'finished' || outcome === 'shutdown';
  const headline = OUTCOMES[outcome] + (endedWell && !passed ? ', but failed' : '');
  return { tone, headline, detail: explanation };
}

export function flagsOf(record: RunRecord): Flag[] {
  const flags = (record.summary?.findings ?? []).map(
    ({ time, cpu, pid, severity, title, message }, index): Flag => {
      const tone = severity === 'error' ? 'danger' : 'accent';
      return { time, cpu, pid, tone, sign: `${index + 1}`, headline: title, detail: message };
    },
  );
  const breach = record.summary?.roundRobin.breach;
  const verdict = verdictOf(record);
  if (breach && verdict)
    flags.push({ ...breach, ...verdict, sign: '!', headline: 'Round-robin breaks here' });
  return flags;
}

export function settingsOf({ info }: RunRecord): string[] {
  const { cpus, seed } = info.settings;
  return [counted(cpus, 'CPU'), ...info.kernelSettings, `seed ${seed}`];
}

/** What it takes to repeat the run. */
export function provenanceOf(record: RunRecord): string {
  const { revision, compiler } = record.info;
  return [...settingsOf(record), `revision ${revision}`, compiler].filter(Boolean).join(' · ');
}

/** Names one of two stacked runs. */
export function runName(index: number): string {
  return `Run ${index + 1}`;
}

export function withoutBackticks(text: string): string {
  return text.replace(/`([^`]+)`/g, '$1');
}
