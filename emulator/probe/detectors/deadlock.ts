import { message } from '../../../src-shared/messages/message';
import type { Conclusion } from '../ending/conclusion';
import { findCycle, type LockWait, lockWaitEvidence, lockWaitOf } from '../ending/lock-waits';
import { tellingPlace } from '../tracking/call-stack';
import { evidenceAt } from '../tracking/evidence';
import { stateOf } from '../tracking/threads';
import type { Detector, Probe } from './detector';

/** A hang is a deadlock if CPUs spin on locks, or if every thread sleeps. */
export class Deadlock implements Detector {
  constructor(private readonly probe: Probe) {}

  ended({ outcome }: Conclusion): void {
    if (outcome !== 'hang') return;
    const { tracker } = this.probe;
    const { machine } = tracker;
    const waits = machine.harts.flatMap(
      (hart) => lockWaitOf(tracker, hart, machine.waitOf(hart)) ?? [],
    );
    if (waits.length > 0) this.reportLocks(waits);
    else this.reportSleepers();
  }

  private reportLocks(waits: LockWait[]): void {
    const { tracker, findings } = this.probe;
    const cycle = findCycle(waits);
    const causes = cycle.length > 0 ? cycle : waits.slice(0, 1);
    const evidence = [...new Set([...causes, ...waits])].map((wait) =>
      lockWaitEvidence(tracker, wait),
    );
    const sentences = evidence.slice(0, causes.length).map((step) => step.message);
    findings.record('deadlock', 'harm', () => ({
      fault: message(cycle.length > 1 ? 'locks.cycleFault' : 'locks.neverReleasedFault'),
      lead: { ...evidence[0], message: message('endings.sentences', { sentences }) },
      advice: message(cycle.length > 1 ? 'locks.cycleAdvice' : 'locks.neverReleasedAdvice'),
      evidence,
    }));
  }

  private reportSleepers(): void {
    const { tracker, findings } = this.probe;
    const threads = [...tracker.state.threads.values()].filter(({ exited }) => !exited);
    const evidence = threads.flatMap(({ pid, stateAddress, cpu, lastLeft }) => {
      const sleeps = stateOf(tracker, stateAddress).phase === 'sleeping' && cpu === null;
      if (!sleeps || !lastLeft) return [];
      const at = tellingPlace(tracker.file, lastLeft.calls);
      return [evidenceAt(tracker, lastLeft, message('progress.wentToSleep', { pid, at }), at)];
    });
    if (evidence.length === 0 || evidence.length < threads.length) return;
    const last = evidence.reduce((a, b) => (a.time > b.time ? a : b));
    const sentences = [last.message, message('progress.nobodyAwake')];
    findings.record('deadlock', 'harm', () => ({
      fault: message('progress.allAsleepFault'),
      lead: { ...last, message: message('endings.sentences', { sentences }) },
      advice: message('progress.allAsleepAdvice'),
      evidence,
    }));
  }
}
