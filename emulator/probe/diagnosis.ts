import type { GuestTime } from '../../src-shared/trace/events';
import type { FindingKind, RunSummary } from '../../src-shared/trace/run';
import type { Rewinder } from '../replay/rewinder';
import { hasCrashed, type StoreSearch } from './detectors/detector';
import { type Account, FindingLog } from './detectors/finding-log';
import type { Conclusion } from './ending/conclusion';
import type { ObservedRun } from './observed-run';
import { measure, summarize } from './summary';

/** A detailed replay gives up after this many call stacks, or this many with no sign of work. */
const MAX_ACTIONS = 1_000_000;
const MAX_IDLE_ACTIONS = 150_000;
/** These findings are complete as an ordinary run gives them, and explain any crash that follows. */
const COMPLETE_KINDS: FindingKind[] = [
  'stale-sstatus',
  'stale-sepc',
  'wrong-tp',
  'clobbered-register',
  'null-proc',
  'timer-not-rearmed',
];

export interface Replays {
  /** The run itself. */
  ordinary: Rewinder<ObservedRun>;
  /** The same run on a second machine, at its start. It is made only when it is needed. */
  detailed(): Rewinder<ObservedRun>;
}

/** Sums up a run that has just ended. It may leave the machine at an earlier time. */
export function diagnose(replays: Replays, seed: number): RunSummary {
  const { run } = replays.ordinary;
  const conclusion = run.conclude();
  const measures = measure(run);

  // Rewinding replaces the run's own log, so the final findings are kept apart.
  const findings = new FindingLog(() => measures.figures.endTime);
  findings.state = run.findings.state;
  // The user who stops a run wants it to stop now.
  if (conclusion.outcome !== 'stopped') {
    const until = detailsWanted(run, conclusion);
    if (until !== null) replayInDetail(replays.detailed(), run, until);
    const searches = run.detectors.flatMap((detector) => detector.searchStores?.(conclusion) ?? []);
    for (const { kind, gravity, ...search } of searches) {
      const account = searchStores(replays.ordinary, search);
      if (account) findings.adopt({ ...account, kind, gravity, count: 1 });
    }
  }
  return summarize(conclusion, measures, findings, seed);
}

/** How far the run should be replayed in detail; null if not at all. */
function detailsWanted(
  { findings, tracker, ending }: ObservedRun,
  conclusion: Conclusion,
): GuestTime | null {
  // A bad pointer in a system call is far likelier than a lock behind it, and such a kernel boots slowly.
  const traps = tracker.state.ranUserCode ? (ending.lastWords.fatalPanic?.traps ?? []) : [];
  if (traps.some(({ interrupt, fromUser }) => !interrupt && !fromUser))
    return findings.state.detailsUntil;
  const isExplained = findings.all.some(
    ({ kind, lead }) => COMPLETE_KINDS.includes(kind) && lead.time === findings.firstHarm,
  );
  return hasCrashed(conclusion) && !isExplained ? Infinity : findings.state.detailsUntil;
}

/** Gives what it finds to the log of `original`, which has ended. */
function replayInDetail(
  rewinder: Rewinder<ObservedRun>,
  original: ObservedRun,
  wanted: GuestTime,
): void {
  const { findings } = original;
  const end = original.time;
  const until = Math.min(original.machine.justAfter(Math.min(wanted, end)), end);
  const { run } = rewinder;
  // A run that crashed or came to harm needs its first harm. For any other, one error is enough.
  const needsHarm = findings.all.some(({ gravity }) => gravity === 'harm' || gravity === 'symptom');
  const hasAnswer = (): boolean =>
    needsHarm ? run.findings.firstHarm < Infinity : run.findings.hasError;
  while (!hasAnswer() && !isTooCostly(run) && rewinder.proceed(until) !== 'arrived')
    run.takeBatch();

  if (run.hasEnded || run.time >= end) {
    run.tracker.state.ending ??= original.tracker.state.ending;
    run.finishLines();
    run.conclude();
    findings.state.entries = run.findings.state.entries;
  } else {
    for (const finding of run.findings.all) findings.adopt(finding);
  }
}

function isTooCostly({ tracker }: ObservedRun): boolean {
  const { actions = 0, actionsAtProgress = 0 } = tracker.state.detail ?? {};
  return actions > MAX_ACTIONS || actions - actionsAtProgress > MAX_IDLE_ACTIONS;
}

/** Replays from the end of boot, until the search has its answer. */
function searchStores(
  rewinder: Rewinder<ObservedRun>,
  search: Omit<StoreSearch, 'kind' | 'gravity'>,
): Account | null {
  if (!rewinder.returnToBoot()) return null;
  const { run } = rewinder;
  let account: Account | null = null;
  const watches = search.ranges.map(({ address, size }) =>
    run.machine.watchStores(address, size, (hart, store) => {
      account ??= search.judge(hart, store);
      if (account) run.machine.pause();
    }),
  );
  while (!account && run.proceed(search.until) !== 'arrived') run.takeBatch();
  for (const stopWatching of watches) stopWatching();
  return account;
}
