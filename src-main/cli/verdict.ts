import { NANOSECONDS_PER_SECOND, NO_PID, type GuestTime } from '../../src-shared/trace/events';
import type { Evidence, Finding, RunSummary, SourcePlace } from '../../src-shared/trace/run';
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

/** Innermost call first. Editors turn each `file:line` into a link. */
function describeStack(stack: SourcePlace[] = []): string[] {
  if (stack.length === 0) return [];
  const calls = stack.map(({ address, function: name, file, line }) =>
    file ? `${name ?? address} (${file}:${line ?? 1})` : (name ?? address),
  );
  return [`  ${words.text.runs.callStack}`, ...calls.map((call) => `    ${call}`)];
}

function describeRoundRobin({ roundRobin }: RunSummary): string {
  const { cli, runs } = words.text;
  if (roundRobin.tested === false) return runs.roundRobinNotTested(roundRobin);
  return (roundRobin.holds ? cli.roundRobinHolds : cli.roundRobinFails)(roundRobin);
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
    ...describeStack(finding.stack),
    `  ${finding.advice}`,
  ];
}

export function describeVerdict(inEnglish: RunSummary): string {
  const { cli } = words.text;
  const summary = words.translate(inEnglish);
  const { passed, outcome, seed, cpus, noTimeline } = summary;
  // One stack is enough to read. The JSON has every CPU's.
  const findingHasStack = summary.findings.some(({ stack }) => stack?.length);
  const describeEnd = (step: Evidence): string[] => [
    describeStep(step),
    ...describeStack(findingHasStack ? [] : step.stack),
  ];
  return [
    cli.verdict({ passed, outcome, seconds: inSeconds(summary.endTime, 3), seed, cpus }),
    summary.explanation,
    ...(passed ? [] : summary.ending.flatMap(describeEnd)),
    noTimeline ?? describeRoundRobin(summary),
    ...summary.findings.flatMap(describeFinding),
  ].join('\n');
}
