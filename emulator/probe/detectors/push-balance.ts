import { message } from '../../../src-shared/messages/message';
import type { SourcePlace } from '../../../src-shared/trace/run';
import type { Hart } from '../../cpu/hart';
import { callerOf, framesOf } from '../tracking/call-stack';
import { actionEvidence, actorOf, evidenceAt, type EvidenceFacts } from '../tracking/evidence';
import type { DepthChange, TrapReturn } from '../tracking/hooks';
import { holdingEvidence, ownSteps, stepEvidence } from '../tracking/lock-evidence';
import { isByLock, type Push } from '../tracking/push-tracker';
import { type Action, taskOn, type Thread } from '../tracking/state';
import { type Detector, isJudging, panicInPop, panicInSched, type Probe } from './detector';

/** Each `push_off` has one `pop_off`, before its thread switches, returns from a trap or turns interrupts on. */
export class PushBalance implements Detector {
  constructor(private readonly probe: Probe) {}

  pushDepthChanged(hart: Hart, { depth, isPop }: DepthChange, action: Action): void {
    const isShort = isPop && depth < this.probe.locks.spinlocksOf(hart).length;
    if (isShort && isJudging(this.probe)) this.reportPop(hart, action);
  }

  dispatching(hart: Hart, _: Thread, action: Action): void {
    this.leaving(hart, _, action);
  }

  leaving(hart: Hart, _: Thread, action: Action): void {
    // A switch under one bare `push_off` is sound in a kernel that has no lock for it.
    if (this.excess(hart, 1) > 0 && isJudging(this.probe)) {
      this.reportPush(hart, this.stepAt(action, 'locks.switched'));
    }
  }

  interruptsTurningOn(hart: Hart, traced: () => Action): void {
    if (this.excess(hart) > 0 && isJudging(this.probe)) {
      this.reportPush(hart, this.stepAt(traced(), 'interrupts.turnedOn'));
    }
  }

  trapReturning(hart: Hart, { trap, moment }: TrapReturn): void {
    if (!trap?.interrupt || this.excess(hart) <= 0 || !isJudging(this.probe)) return;
    const returned = message('locks.returnedFromTrap', { who: actorOf(moment) });
    this.reportPush(hart, evidenceAt(this.probe.tracker, moment, returned));
  }

  ended(): void {
    const { tracker, ending, findings } = this.probe;
    const panic = ending.lastWords.fatalPanic;
    if (!panic || !tracker.isDetailed || findings.harmedBefore(panic.time)) return;
    const hart = tracker.machine.harts[panic.hart];
    const isUnderflow = panicInPop(this.probe) === 'before-count' && tracker.pushDepth(hart) === 0;
    if (isUnderflow) this.reportPop(hart, panic);
    else if (panicInSched(this.probe) && this.excess(hart, 1) > 0) {
      this.reportPush(hart, this.stepAt(panic, 'locks.triedToSwitch'));
    }
  }

  /** How many pushes belong to no lock. */
  private excess(hart: Hart, allowed = 0): number {
    const { tracker, locks } = this.probe;
    if (!tracker.isDetailed) return 0;
    return (tracker.pushDepth(hart) ?? 0) - Math.max(locks.spinlocksOf(hart).length, allowed);
  }

  private stepAt(
    action: Action,
    code: 'locks.switched' | 'locks.triedToSwitch' | 'interrupts.turnedOn',
  ): EvidenceFacts {
    return actionEvidence(this.probe.tracker, action, (facts) => message(code, facts));
  }

  private reportPush(hart: Hart, noticed: EvidenceFacts): void {
    const { tracker, pushes, findings } = this.probe;
    const push = pushes.unmatched(hart);
    if (!push) return;
    const pushed = actionEvidence(tracker, push, (facts) => message('locks.pushed', facts));
    const at = isByLock(push) ? callerOf(tracker.file, push.calls) : this.callOfPush(push);
    const lead = message(isByLock(push) ? 'locks.lockPushLeft' : 'locks.pushLeft', {
      who: actorOf(push),
      at,
    });
    findings.record('unbalanced-push-off', 'harm', () => ({
      fault: message('locks.pushLeftFault'),
      lead: { ...pushed, time: noticed.time, message: lead },
      advice: message('locks.pushAdvice'),
      evidence: [pushed, ...(isByLock(push) ? this.lastSteps(hart, noticed.time) : []), noticed],
    }));
  }

  private callOfPush({ calls, caller }: Push): SourcePlace {
    const frames = framesOf(this.probe.tracker.file, calls);
    return frames.find((place) => place.function === caller) ?? frames[0];
  }

  private reportPop(hart: Hart, pop: Action): void {
    const { tracker, locks, pushes, findings } = this.probe;
    const at = callerOf(tracker.file, pop.calls);
    const held = locks.spinlocksOf(hart).map((holding) => holdingEvidence(tracker, hart, holding));
    const { lastPop } = pushes.state[hart.id];
    const earlier = held.length > 0 ? held : this.lastSteps(hart, pop.time);
    if (lastPop && lastPop.time < pop.time && held.length === 0) {
      earlier.push(actionEvidence(tracker, lastPop, (facts) => message('locks.popped', facts)));
    }
    findings.record('unbalanced-push-off', 'harm', () => ({
      fault: message('locks.extraPopFault'),
      lead: actionEvidence(tracker, pop, ({ who }) => message('locks.extraPop', { who, at })),
      advice: message('locks.pushAdvice'),
      evidence: [
        ...earlier,
        actionEvidence(tracker, pop, (facts) => message('locks.calledPop', facts)),
      ],
    }));
  }

  /** The task's last spinlock taken, and its last released. */
  private lastSteps(hart: Hart, before: number): EvidenceFacts[] {
    const { tracker } = this.probe;
    const steps = ownSteps(tracker, taskOn(tracker.state.cpus[hart.id])).filter(
      ({ time }) => time < before,
    );
    return (['take', 'release'] as const)
      .flatMap((kind) => steps.findLast((step) => step.kind === kind) ?? [])
      .map((step) => stepEvidence(tracker, hart, step));
  }
}
