import type { GuestTime } from '../../src-shared/trace/events';
import type { RunSummary } from '../../src-shared/trace/run';
import { readLine } from './console';
import { findDeadlock } from './findings/deadlock';
import { searchForLostUpdate } from './findings/lost-update';
import { findNoPreemption, findNullProc } from './findings/post-mortem';
import { type Account, rankFindings, recordFinding } from './findings/record';
import { findSchedInTrap } from './findings/sched-in-trap';
import { checkStackSeal, searchForOverflow } from './findings/stack-overflow';
import type { StoreSearch } from './findings/store-search';
import type { Rewinder } from '../replay/rewinder';
import type { Scene } from './scene';
import { flowOn, type ProbeState } from './state';
import { conclude, summarize } from './summary';

/** With its stacks watched, a run that computes for longer than this takes too long to replay. */
const MAX_WATCHED_COMPUTE = 2e9;

/** A kernel may stop without ending its last line. Call before the last batch is taken. */
export function readLastLines(scene: Scene): void {
  const outcome = scene.state.ending?.outcome;
  if (outcome === 'stopped' || outcome === 'limit') return;
  for (const hart of scene.machine.harts) {
    if (flowOn(scene.state.cpus[hart.id]).line.length > 0) readLine(scene, hart);
  }
}

/** Sums up a run that has just ended. It may leave the machine at an earlier time. */
export function diagnose(rewinder: Rewinder, seed: number): RunSummary {
  const { scene } = rewinder.run;
  const { state } = scene;
  const conclusion = conclude(scene, state.ending!);
  const { outcome, endTime } = conclusion;
  const crashed = outcome === 'panic' || outcome === 'hang';
  if (crashed) {
    findNullProc(scene);
    findSchedInTrap(scene);
  }
  if (outcome === 'hang') findDeadlock(scene);
  const isUnexplained = crashed && firstHarm(state) === Infinity;
  findNoPreemption(scene);
  for (const thread of state.threads.values()) if (!thread.exited) checkStackSeal(scene, thread);

  // The user who stops a run wants it to stop now.
  if (outcome !== 'stopped') {
    const lostUpdate = searchForLostUpdate(scene);
    const canWatchStacks = state.stackBottoms.size > 0 && state.computeTime < MAX_WATCHED_COMPUTE;
    if (canWatchStacks && (state.stackSuspected || isUnexplained)) {
      const until = Math.min(firstHarm(state), endTime);
      search(rewinder, state, searchForOverflow(scene, state), until);
    }
    if (lostUpdate) search(rewinder, state, lostUpdate, endTime);
  }
  return summarize(conclusion, rankFindings(state), seed);
}

function firstHarm({ findings }: ProbeState): GuestTime {
  return Math.min(...[...findings.values()].map(({ harmfulAt }) => harmfulAt));
}

/** Replays from the end of boot. What it finds goes into `final`, the state of the ended run. */
function search(
  rewinder: Rewinder,
  final: ProbeState,
  { kind, ranges, judge }: StoreSearch,
  until: GuestTime,
): void {
  if (!rewinder.returnToBoot()) return;
  const { run } = rewinder;
  const { machine } = run.scene;
  const unwatch = ranges.map(({ address, size }) => machine.watchStores(address, size));
  let account = null as Account | null;
  run.listeners.stored = (hart, store) => {
    account ??= judge(hart, store);
    if (account) machine.pause();
  };
  while (!account && run.proceed(until) !== 'arrived') run.takeBatch();
  run.listeners.stored = undefined;
  for (const end of unwatch) end();

  const found = account;
  if (!found) return;
  final.findings.delete(kind);
  recordFinding(final, kind, true, () => found);
}
