import { message, type Message } from '../../src-shared/messages/message';
import { ENGLISH } from '../../src-shared/messages/words';
import type { GuestTime } from '../../src-shared/trace/events';
import type { Evidence, Finding, RunSummary } from '../../src-shared/trace/run';
import type { FindingLog, LoggedFinding } from './detectors/finding-log';
import type { Conclusion } from './ending/conclusion';
import type { ObservedRun } from './observed-run';
import type { EvidenceFacts } from './tracking/evidence';
import { judgeScore, type RoundRobinFacts } from './tracking/round-robin';

/** The figures of a run, taken before any replay moves its machine. */
interface Measures {
  figures: Pick<
    RunSummary,
    'cpus' | 'instructions' | 'endTime' | 'droppedToUserAt' | 'timelineEndsAt'
  >;
  roundRobin: RoundRobinFacts;
  noTimeline: Message | null;
  firstPanicAt: GuestTime;
}

export function measure(run: ObservedRun): Measures {
  const { machine, tracker, ending } = run;
  const { droppedToUserAt, timelineEndsAt } = tracker.state;
  return {
    figures: {
      cpus: machine.harts.length,
      instructions: machine.instructions,
      endTime: machine.time,
      droppedToUserAt,
      ...(timelineEndsAt !== null && { timelineEndsAt }),
    },
    roundRobin: judgeRoundRobin(run),
    noTimeline: tracker.file.noTimeline,
    firstPanicAt: ending.lastWords.state.panics[0]?.time ?? Infinity,
  };
}

/** Puts the facts into words. The text fields get English, and their codes stand beside them. */
export function summarize(
  { outcome, reason, failed, cpus }: Conclusion,
  { figures, roundRobin, noTimeline, firstPanicAt }: Measures,
  log: FindingLog,
  seed: number,
): RunSummary {
  const drop = figures.droppedToUserAt;
  const findings = log.ranked(drop !== null && drop < firstPanicAt ? drop : null);
  const error = findings.find(({ gravity }) => gravity !== 'note');
  const endedWell = !failed && ['finished', 'idle', 'shutdown'].includes(outcome);
  const explanation = explain(reason, endedWell, error);
  return {
    outcome,
    passed: endedWell && !error,
    ...(noTimeline
      ? ENGLISH.coded({ explanation, endReason: reason, noTimeline })
      : { ...ENGLISH.coded({ explanation, endReason: reason }), noTimeline }),
    ending: cpus.map(wordEvidence),
    seed,
    ...figures,
    roundRobin: { ...roundRobin, ...ENGLISH.coded({ reason: roundRobin.reason }) },
    findings: findings.map(wordFinding),
  };
}

function explain(ending: Message, endedWell: boolean, error?: LoggedFinding): Message {
  if (!error || error.gravity === 'symptom') return ending;
  const facts = { ending, fault: error.fault };
  if (endedWell) return message('endings.survivedByLuck', facts);
  return message(error.gravity === 'harm' ? 'endings.firstCause' : 'endings.firstFault', facts);
}

function wordEvidence(facts: EvidenceFacts): Evidence {
  return { ...facts, ...ENGLISH.coded({ message: facts.message }) };
}

function wordFinding(finding: LoggedFinding): Finding {
  const { kind, gravity, count, fault, lead, advice, evidence = [] } = finding;
  return {
    ...lead,
    ...ENGLISH.coded({
      message: lead.message,
      title: message('findings.title', { fault }),
      observation: finding.observation ?? lead.message,
      advice,
    }),
    kind,
    severity: gravity === 'note' ? 'note' : 'error',
    count,
    evidence: evidence.toSorted((a, b) => a.time - b.time).map(wordEvidence),
  };
}

function judgeRoundRobin({ tracker, ending, findings, time }: ObservedRun): RoundRobinFacts {
  const { cpus, roundRobin } = tracker.state;
  if (!tracker.file.layout) {
    const nothing = { holds: false, tested: false, preemptions: 0, longestWait: 0, breach: null };
    return { ...nothing, ticks: roundRobin.ticks, reason: message('endings.noTimelineToJudge') };
  }
  const choosingSince = Math.min(...cpus.map((cpu) => cpu.choosingSince));
  const endTime = ending.lastWords.state.closing?.since ?? time;
  const verdict = judgeScore(roundRobin, endTime, choosingSince);
  const stuckTimer = findings.state.entries.get('timer-not-rearmed')?.lead;
  if (!stuckTimer || !verdict.holds) return verdict;
  const breach = { time: stuckTimer.time, cpu: stuckTimer.cpu, pid: stuckTimer.pid };
  return { ...verdict, holds: false, reason: message('endings.emptyTurns'), breach };
}
