import { message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import { upToCaller } from '../tracking/call-stack';
import { actionEvidence } from '../tracking/evidence';
import { holdingEvidence } from '../tracking/lock-evidence';
import { nameLock } from '../tracking/lock-names';
import type { Action } from '../tracking/state';
import { type Detector, isJudging, type Probe } from './detector';

/** Interrupts stay off while a CPU holds a spinlock, whether or not one then comes. */
export class InterruptsUnderLock implements Detector {
  constructor(private readonly probe: Probe) {}

  interruptsTurningOn(hart: Hart, traced: () => Action): void {
    const { tracker, locks, findings } = this.probe;
    if (!isJudging(this.probe)) return;
    if (!tracker.isDetailed) {
      if (tracker.pushDepth(hart)) findings.askForDetails();
      return;
    }
    const [holding] = locks.spinlocksOf(hart);
    if (!holding) return;
    const action = traced();
    const taken = holdingEvidence(tracker, hart, holding);
    const facts = {
      lock: nameLock(tracker, hart, holding.flag),
      places: upToCaller(tracker.file, action.calls),
      takenAt: taken.place,
    };
    findings.record('interrupts-on-under-lock', 'harm', () => ({
      fault: message('locks.interruptsOnFault'),
      lead: actionEvidence(tracker, action, ({ who }) =>
        message('locks.interruptsOn', { who, ...facts }),
      ),
      advice: message('locks.interruptsOnAdvice'),
      evidence: [
        taken,
        actionEvidence(tracker, action, (calls) => message('interrupts.turnedOn', calls)),
      ],
    }));
  }
}
