import type { RunSummary } from '../../src-shared/trace/run';
import type { Rewinder } from '../replay/rewinder';
import type { StoreSearch } from './detectors/detector';
import { type Account, FindingLog } from './detectors/finding-log';
import { conclude } from './ending/conclusion';
import type { ObservedRun } from './observed-run';
import { measure, summarize } from './summary';

/** Sums up a run that has just ended. It may leave the machine at an earlier time. */
export function diagnose(rewinder: Rewinder<ObservedRun>, seed: number): RunSummary {
  const { run } = rewinder;
  const conclusion = conclude(run.tracker, run.ending);
  for (const detector of run.detectors) detector.ended?.(conclusion);
  const measures = measure(run);

  // Rewinding replaces the run's own log, so the final findings are kept apart.
  const findings = new FindingLog();
  findings.state = run.findings.state;
  // The user who stops a run wants it to stop now.
  if (conclusion.outcome !== 'stopped') {
    const searches = run.detectors.flatMap((detector) => detector.searchStores?.(conclusion) ?? []);
    for (const search of searches) {
      const account = replayFor(rewinder, search);
      if (!account) continue;
      findings.state.delete(search.kind);
      findings.record(search.kind, search.gravity, () => account);
    }
  }
  return summarize(conclusion, measures, findings, seed);
}

/** Replays from the end of boot, until the search has its answer. */
function replayFor(rewinder: Rewinder<ObservedRun>, search: StoreSearch): Account | null {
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
