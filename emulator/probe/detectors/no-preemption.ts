import { message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import { evidenceAt } from '../tracking/evidence';
import type { TrapReturn } from '../tracking/hooks';
import type { Moment } from '../tracking/state';
import type { Detector, Probe } from './detector';

/** Some tick that comes while a thread waits should end a slice. */
export class NoPreemption implements Detector {
  state: { first: Moment; waiter: number; count: number } | null = null;

  constructor(private readonly probe: Probe) {}

  trapReturning(_: Hart, { trap }: TrapReturn): void {
    if (!trap?.tick || trap.left || trap.waiter === null) return;
    this.state ??= { first: trap, waiter: trap.waiter, count: 0 };
    this.state.count++;
  }

  ended(): void {
    const { tracker, findings } = this.probe;
    if (!this.state || tracker.state.roundRobin.preemptions > 0) return;
    const { first, waiter, count } = this.state;
    const { pid, cpu, pc } = first;
    const kept = message('findings.noPreemption', { pid, cpu, waiter, at: tracker.place(pc) });
    const account = {
      fault: message('findings.noPreemptionFault'),
      lead: evidenceAt(tracker, first, kept),
      advice: message('findings.noPreemptionAdvice'),
    };
    findings.record('no-preemption', 'note', () => account, count);
  }
}
