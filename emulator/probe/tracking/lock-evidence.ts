import { message } from '../../../src-shared/messages/message';
import type { SourcePlace } from '../../../src-shared/trace/run';
import type { Hart } from '../../cpu/hart';
import { isReporting } from './call-stack';
import { actionEvidence, type EvidenceFacts } from './evidence';
import { nameLock } from './lock-names';
import type { Holding, LockStep, Task } from './state';
import type { Tracker } from './tracker';

/** Where the lock was taken, and for a thread that was started with it, where the thread began. */
export function holdingEvidence(
  tracker: Tracker,
  hart: Hart,
  holding: Holding,
): EvidenceFacts & { place: SourcePlace } {
  const { flag, taken, isInherited } = holding;
  const lock = nameLock(tracker, hart, flag);
  const { thread } = tracker.state.cpus[hart.id];
  const start = isInherited && !taken.inThread && thread ? tracker.place(thread.firstPc) : null;
  return actionEvidence(tracker, taken, (facts) =>
    start
      ? message('locks.tookForNewThread', { ...facts, lock, pid: thread!.pid, at: start })
      : message('locks.took', { ...facts, lock }),
  );
}

export function stepEvidence(tracker: Tracker, hart: Hart, step: LockStep): EvidenceFacts {
  const lock = nameLock(tracker, hart, step.flag);
  const code = step.kind === 'take' ? 'locks.took' : 'locks.released';
  return actionEvidence(tracker, step, (facts) => message(code, { ...facts, lock }));
}

/** The task's latest steps, less those that it made in order to print. */
export function ownSteps({ file }: Tracker, { lockSteps }: Task): LockStep[] {
  return lockSteps.filter(({ calls }) => !isReporting(file, calls));
}
