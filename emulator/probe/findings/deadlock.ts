import { callStack, tellingPlace } from '../call-stack';
import { describeLock, findCycle, type LockWait, lockWaitOf } from '../locks';
import type { Scene } from '../scene';
import type { Evidence } from '../../../src-shared/trace/run';
import { stateOf } from '../threads';
import { describePlace, describeWho } from '../wording';
import { recordFinding } from './record';

/** Call when a run has hung. It is a deadlock if CPUs spin on locks, or if every thread sleeps. */
export function findDeadlock(scene: Scene): void {
  const { machine } = scene;
  const waits = machine.harts.flatMap(
    (hart) => lockWaitOf(scene, hart, machine.waitOf(hart)) ?? [],
  );
  if (waits.length > 0) reportLocks(scene, waits);
  else reportSleepers(scene);
}

/** Who waits for which lock and where, and who holds it. */
export function lockEvidence(scene: Scene, wait: LockWait): Evidence {
  const { hart, cpu, holder } = wait;
  const spot = scene.spot(hart);
  const place = tellingPlace(scene.kernel, callStack(scene, hart));
  const held =
    holder === null ? '' : `, which ${holder === cpu ? 'the same CPU' : `CPU ${holder}`} holds`;
  const message = `${describeWho(spot)} spins in ${describePlace(place)} on ${describeLock(scene, wait)}${held}.`;
  return scene.evidence(spot, message, place);
}

function reportLocks(scene: Scene, waits: LockWait[]): void {
  const cycle = findCycle(waits);
  const causes = cycle.length > 0 ? cycle : waits.slice(0, 1);
  const evidence = [...new Set([...causes, ...waits])].map((wait) => lockEvidence(scene, wait));
  const message = evidence
    .slice(0, causes.length)
    .map(({ message }) => message)
    .join(' ');
  recordFinding(scene.state, 'deadlock', true, () => ({
    title: cycle.length > 1 ? "CPUs wait for each other's locks" : 'A lock is never released',
    lead: { ...evidence[0], message },
    advice:
      cycle.length > 1
        ? 'None can release its lock before it gets the other. In which order does each path take them?'
        : 'Find where that lock was last taken, and whether every path from there releases it.',
    evidence,
  }));
}

function reportSleepers(scene: Scene): void {
  const { state, kernel } = scene;
  const threads = [...state.threads.values()].filter(({ exited }) => !exited);
  const evidence = threads.flatMap(({ pid, stateAddress, cpu, lastLeft }) => {
    if (stateOf(scene, stateAddress).phase !== 'sleeping' || cpu !== null || !lastLeft) return [];
    const place = tellingPlace(kernel, lastLeft.calls);
    return [
      scene.evidence(lastLeft.spot, `pid ${pid} went to sleep in ${describePlace(place)}.`, place),
    ];
  });
  if (evidence.length === 0 || evidence.length < threads.length) return;
  const last = evidence.reduce((a, b) => (a.time > b.time ? a : b));
  recordFinding(state, 'deadlock', true, () => ({
    title: 'Every thread is asleep',
    lead: { ...last, message: `${last.message} No thread is left awake to wake it.` },
    advice:
      'Which `wakeup` is meant to end that sleep? It may be missing, name another channel, or ' +
      'have come before the sleep began.',
    evidence,
  }));
}
