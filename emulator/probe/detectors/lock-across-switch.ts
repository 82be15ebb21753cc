import { message } from '../../../src-shared/messages/message';
import { A0, A1 } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import { tellingPlace } from '../tracking/call-stack';
import { actionEvidence } from '../tracking/evidence';
import { holdingEvidence } from '../tracking/lock-evidence';
import { isInProc, nameLock, ownerOfLock } from '../tracking/lock-names';
import type { Action, Thread } from '../tracking/state';
import { type Detector, isJudging, panicInSched, type Probe } from './detector';

/** At a switch, a CPU holds the thread's own lock and no other. */
export class LockAcrossSwitch implements Detector {
  constructor(private readonly probe: Probe) {}

  dispatching(hart: Hart, thread: Thread, action: Action): void {
    this.leaving(hart, thread, action);
  }

  leaving(hart: Hart, thread: Thread, action: Action): void {
    const { tracker } = this.probe;
    if (!isJudging(this.probe)) return;
    if (tracker.isDetailed) this.check(hart, thread, action, false);
    else if ((tracker.pushDepth(hart) ?? 0) > 1) this.probe.findings.askForDetails();
  }

  ended(): void {
    const { tracker, findings } = this.probe;
    const panic = panicInSched(this.probe);
    const thread = panic && tracker.state.cpus[panic.hart].thread;
    if (thread && !findings.harmedBefore(panic.time)) {
      this.check(tracker.machine.harts[panic.hart], thread, panic, true);
    }
  }

  private check(hart: Hart, thread: Thread, action: Action, wasRefused: boolean): void {
    const { tracker, locks, findings } = this.probe;
    const held = locks.spinlocksOf(hart);
    const others = held.filter(({ flag }) => !isInProc(tracker, thread, flag));
    // Some kernels guard a switch with one lock for all threads, or with the locks of both sides.
    const isDirect =
      !wasRefused &&
      ![A0, A1].some((context) => tracker.state.schedulerContexts.has(hart.getNumber(context)));
    const extra = others.find(({ flag }) => !(isDirect && ownerOfLock(tracker, flag)));
    if (!extra || (held.length === 1 && !wasRefused)) return;

    const lock = nameLock(tracker, hart, extra.flag);
    const taken = holdingEvidence(tracker, hart, extra);
    const facts = { lock, takenAt: taken.place, at: tellingPlace(tracker.file, action.calls) };
    const switched = actionEvidence(tracker, action, (calls) =>
      message(wasRefused ? 'locks.triedToSwitch' : 'locks.switched', calls),
    );
    findings.record('lock-across-switch', 'harm', () => ({
      fault: message('locks.acrossSwitchFault'),
      lead: {
        ...actionEvidence(tracker, action, ({ who }) =>
          message('locks.acrossSwitch', { who, ...facts }),
        ),
        place: taken.place,
      },
      advice: message('locks.acrossSwitchAdvice'),
      evidence: [taken, switched],
    }));
  }
}
