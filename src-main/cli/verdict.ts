import { NANOSECONDS_PER_SECOND, NO_PID, type GuestTime } from '../../src-shared/trace/events';
import type { Evidence, Finding, RunSummary } from '../../src-shared/trace/run';

function seconds(time: GuestTime, digits: number): string {
  return `${(time / NANOSECONDS_PER_SECOND).toFixed(digits)} s`;
}

function moment({ time, cpu, pid }: Evidence): string {
  return `${seconds(time, 6)}, CPU ${cpu}${pid === NO_PID ? '' : `, pid ${pid}`}`;
}

function step(evidence: Evidence): string {
  return `  at ${moment(evidence)}: ${evidence.message}`;
}

/** The first line is in the form that editors turn into a link. */
function describeFinding(finding: Finding): string[] {
  const { severity, kind, title, place, count } = finding;
  const where = place?.file ? `${place.file}:${place.line ?? 1}: ` : '';
  return [
    '',
    `${where}${severity}: ${title} [${kind}]${count > 1 ? ` (${count} times)` : ''}`,
    `  ${finding.message}`,
    ...(finding.evidence.length > 0 ? finding.evidence : [finding]).map(step),
    `  ${finding.advice}`,
  ];
}

export function describeVerdict(summary: RunSummary): string {
  const { passed, outcome, seed, cpus, roundRobin, noTimeline } = summary;
  const machine = `seed ${seed}, ${cpus} ${cpus === 1 ? 'CPU' : 'CPUs'}`;
  return [
    `${passed ? 'PASSED' : 'FAILED'}: ${outcome} after ${seconds(summary.endTime, 3)} (${machine})`,
    summary.explanation,
    ...(passed ? [] : summary.ending.map(step)),
    noTimeline ??
      `Round-robin ${roundRobin.holds ? 'holds' : 'does not hold'}. ${roundRobin.reason}`,
    ...summary.findings.flatMap(describeFinding),
  ].join('\n');
}
