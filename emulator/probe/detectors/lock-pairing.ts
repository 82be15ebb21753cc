import { message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import type { Panic } from '../ending/last-words';
import { lockWaitOf } from '../ending/lock-waits';
import { ACQUIRE, RELEASE } from '../layout/lock-routines';
import { callerOf, framesOf } from '../tracking/call-stack';
import { actionEvidence, actorOf, evidenceAt, type EvidenceFacts } from '../tracking/evidence';
import type { TrapReturn } from '../tracking/hooks';
import { holdingEvidence, stepEvidence } from '../tracking/lock-evidence';
import { nameLock, ownerOfLock } from '../tracking/lock-names';
import type { Action, Holding, LockStep } from '../tracking/state';
import { type Detector, isJudging, type Probe } from './detector';

/** Each lock is taken once, and then released once, by the CPU that took it. */
export class LockPairing implements Detector {
  constructor(private readonly probe: Probe) {}

  trapReturning(hart: Hart, { trap, moment, toUser }: TrapReturn): void {
    const { tracker, locks, findings } = this.probe;
    if (!tracker.isDetailed || !isJudging(this.probe) || (!trap && !toUser)) return;
    const leaked = locks.spinlocksOf(hart).find(({ taken }) => toUser || taken.time > trap!.time);
    if (!leaked) return;
    const lock = nameLock(tracker, hart, leaked.flag);
    const at = callerOf(tracker.file, leaked.taken.calls);
    const who = actorOf(moment);
    findings.record('lock-leak', 'harm', () => ({
      fault: message('locks.neverReleasedFault'),
      lead: {
        ...actionEvidence(tracker, leaked.taken, () => message('locks.leaked', { who, lock, at })),
        time: moment.time,
      },
      advice: message('locks.neverReleasedAdvice'),
      evidence: [
        holdingEvidence(tracker, hart, leaked),
        evidenceAt(tracker, moment, message('locks.returnedHolding', { who, lock })),
      ],
    }));
  }

  foreignLockReleasing(hart: Hart, holding: Holding, action: Action): void {
    if (holding.isSpinlock && isJudging(this.probe)) {
      this.reportBadRelease(hart, { ...action, kind: 'release', flag: holding.flag });
    }
  }

  /** A kernel may put up with a wrong call, so one counts only if the routine then panics or spins. */
  ended(): void {
    const { tracker, locks, ending, findings } = this.probe;
    const panic = ending.lastWords.fatalPanic;
    for (const hart of tracker.machine.harts) {
      const misuse = locks.state.misuses[hart.id];
      if (!misuse || findings.harmedBefore(misuse.time)) continue;
      const spins =
        lockWaitOf(tracker, hart, tracker.machine.waitOf(hart))?.flagAddress === misuse.flag;
      if (!(panic ? panic.hart === hart.id && this.isPanicOver(panic, misuse) : spins)) continue;
      if (misuse.kind === 'take') this.reportDoubleAcquire(hart, misuse);
      else this.reportBadRelease(hart, misuse);
    }
  }

  private isPanicOver({ calls }: Panic, { kind }: LockStep): boolean {
    const routine = kind === 'take' ? ACQUIRE : RELEASE;
    return framesOf(this.probe.tracker.file, calls).some((place) =>
      routine.test(place.function ?? ''),
    );
  }

  private reportDoubleAcquire(hart: Hart, second: LockStep): void {
    const { tracker, locks, findings } = this.probe;
    const holding = locks.heldBy(hart).find(({ flag }) => flag === second.flag);
    if (!holding) return;
    const lock = nameLock(tracker, hart, second.flag);
    const first = {
      firstAt: callerOf(tracker.file, holding.taken.calls),
      time: holding.taken.time,
    };
    const at = callerOf(tracker.file, second.calls);
    findings.record('double-acquire', 'harm', () => ({
      fault: message('locks.takenTwiceFault'),
      lead: actionEvidence(tracker, second, ({ who }) =>
        message('locks.takenTwice', { who, lock, at, ...first }),
      ),
      advice: message('locks.takenTwiceAdvice'),
      evidence: [
        holdingEvidence(tracker, hart, holding),
        actionEvidence(tracker, second, (facts) => message('locks.askedAgain', facts)),
      ],
    }));
  }

  private reportBadRelease(hart: Hart, release: LockStep): void {
    const { tracker, locks, findings } = this.probe;
    const lock = nameLock(tracker, hart, release.flag);
    const at = callerOf(tracker.file, release.calls);
    const other = locks.holderOf(release.flag);
    const holder = other && other.holding.taken.time < release.time ? other : null;
    const evidence = holder ? [holdingEvidence(tracker, holder.hart, holder.holding)] : [];
    const cpu = holder && tracker.cpuNumber(holder.hart);
    findings.record('bad-release', 'harm', () => ({
      fault: message('locks.badReleaseFault'),
      lead: actionEvidence(tracker, release, ({ who }) =>
        message('locks.badRelease', { who, lock, at, holder: cpu }),
      ),
      advice: message('locks.badReleaseAdvice'),
      evidence: [
        ...evidence,
        ...this.pastOf(hart, release),
        actionEvidence(tracker, release, (facts) => message('locks.askedToRelease', facts)),
      ],
    }));
  }

  /** What was last done with the lock, and with the thread that it guards. */
  private pastOf(hart: Hart, { flag, time }: LockStep): EvidenceFacts[] {
    const { tracker, locks } = this.probe;
    const { thread, scheduler } = tracker.state.cpus[hart.id];
    const own = (thread ?? scheduler).lockSteps.findLast(
      (step) => step.flag === flag && step.time < time,
    );
    const latest = locks.state.lastReleases.get(flag);
    const steps = own ? [own] : [];
    if (latest && latest.time < time && latest.time !== own?.time)
      steps.push({ ...latest, kind: 'release', flag });
    const evidence = steps.map((step) => stepEvidence(tracker, hart, step));

    const owner = ownerOfLock(tracker, flag);
    if (owner?.unlockedDispatch) {
      const { pid, unlockedDispatch } = owner;
      evidence.push(
        actionEvidence(tracker, unlockedDispatch, (facts) =>
          message('locks.dispatchedUnlocked', { ...facts, pid }),
        ),
      );
    }
    return evidence;
  }
}
