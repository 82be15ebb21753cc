import { NANOSECONDS_PER_SECOND, NO_PID, type GuestTime } from '../../src-shared/trace/events';
import type { Evidence, Finding, RunSummary } from '../../src-shared/trace/run';
import { words } from './language';

function inSeconds(time: GuestTime, digits: number): string {
  return (time / NANOSECONDS_PER_SECOND).toFixed(digits);
}

function describeStep({ time, cpu, pid, message }: Evidence): string {
  const step = {
    seconds: inSeconds(time, 6),
    cpu,
    pid: pid === NO_PID ? null : pid,
    text: message,
  };
  return `  ${words.text.cli.step(step)}`;
}

/** The first line is in the form that editors turn into a link. */
function describeFinding(finding: Finding): string[] {
  const { severity, kind, title, place, count } = finding;
  const where = place?.file ? `${place.file}:${place.line ?? 1}: ` : '';
  return [
    '',
    where + words.text.cli.findingHeading({ isError: severity === 'error', title, kind, count }),
    `  ${finding.message}`,
    ...(finding.evidence.length > 0 ? finding.evidence : [finding]).map(describeStep),
    `  ${finding.advice}`,
  ];
}

export function describeVerdict(inEnglish: RunSummary): string {
  const { cli } = words.text;
  const summary = words.translate(inEnglish);
  const { passed, outcome, seed, cpus, roundRobin, noTimeline } = summary;
  return [
    cli.verdict({ passed, outcome, seconds: inSeconds(summary.endTime, 3), seed, cpus }),
    summary.explanation,
    ...(passed ? [] : summary.ending.map(describeStep)),
    noTimeline ?? (roundRobin.holds ? cli.roundRobinHolds : cli.roundRobinFails)(roundRobin),
    ...summary.findings.flatMap(describeFinding),
  ].join('\n');
}
