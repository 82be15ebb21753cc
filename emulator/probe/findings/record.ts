import type { GuestTime } from '../../../src-shared/trace/events';
import type { Evidence, Finding, FindingKind } from '../../../src-shared/trace/run';
import type { ProbeState } from '../state';

const NOTES: FindingKind[] = ['no-preemption', 'lost-update'];

export interface Account {
  /** What happened and where; it gives the finding its time, CPU, pid and place. */
  lead: Evidence;
  title: string;
  advice: string;
  evidence?: Evidence[];
}

/**
 * Counts one occurrence. The finding tells of the first, or of the first harmful one, so `tell` is
 * seldom called.
 */
export function recordFinding(
  state: ProbeState,
  kind: FindingKind,
  harmful: boolean,
  tell: () => Account,
): void {
  const known = state.findings.get(kind);
  const count = (known?.finding.count ?? 0) + 1;
  if (known && (!harmful || known.harmfulAt !== Infinity)) {
    known.finding.count = count;
    return;
  }
  const { lead, title, advice, evidence = [] } = tell();
  const severity = NOTES.includes(kind) ? 'note' : 'error';
  evidence.sort((a, b) => a.time - b.time);
  state.findings.set(kind, {
    finding: { ...lead, kind, severity, title, advice, count, evidence },
    harmfulAt: harmful ? lead.time : Infinity,
  });
}

/** Whether a fault before `time` may have sent the kernel anywhere, so that symptoms mean little. */
export function wasDerailed({ findings }: ProbeState, time: GuestTime): boolean {
  return [...findings.values()].some(({ harmfulAt }) => harmfulAt < time);
}

/** Errors in the order in which they did harm, then those that did none, then notes. */
export function rankFindings({ findings, droppedToUserAt, panics }: ProbeState): Finding[] {
  const ranked = [...findings.values()];
  // A drop to user mode is always fatal, so any stale sepc before it was survived.
  const dropWasFatal =
    droppedToUserAt !== null && droppedToUserAt < (panics[0]?.spot.time ?? Infinity);
  const harmOf = (kind: FindingKind, harmfulAt: GuestTime): GuestTime =>
    kind === 'stale-sepc' && dropWasFatal ? Math.max(harmfulAt, droppedToUserAt + 1) : harmfulAt;
  return ranked
    .map(({ finding, harmfulAt }) => ({ finding, harm: harmOf(finding.kind, harmfulAt) }))
    .sort(
      (a, b) =>
        Number(a.finding.severity === 'note') - Number(b.finding.severity === 'note') ||
        (a.harm === b.harm ? a.finding.time - b.finding.time : a.harm - b.harm),
    )
    .map(({ finding }) => finding);
}
