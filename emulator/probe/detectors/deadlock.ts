import { message } from '../../../src-shared/messages/message';
import { type Conclusion, describeWait } from '../ending/conclusion';
import { findCycle, type LockWait, lockWaitEvidence, lockWaitOf } from '../ending/lock-waits';
import { tellingPlace } from '../tracking/call-stack';
import { actionEvidence, type EvidenceFacts } from '../tracking/evidence';
import { holdingEvidence } from '../tracking/lock-evidence';
import type { Action, Thread } from '../tracking/state';
import type { SliceEnd } from '../../../src-shared/trace/events';
import type { Hart } from '../../cpu/hart';
import { stateOf } from '../tracking/threads';
import type { Detector, Probe } from './detector';

/** A hang is a deadlock if CPUs spin on locks, or if every thread sleeps. */
export class Deadlock implements Detector {
  state: { lastExit: Action | null } = { lastExit: null };

  constructor(private readonly probe: Probe) {}

  leaving(_: Hart, __: Thread, action: Action, end: SliceEnd): void {
    if (end === 'exited') this.state.lastExit = action;
  }

  ended({ outcome }: Conclusion): void {
    const { tracker, findings } = this.probe;
    if (outcome !== 'hang' || findings.firstHarm < Infinity) return;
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
    if (cycle.length <= 1)
      sentences.push(...this.holderEvidence(causes[0]).map((step) => step.message));
    findings.record('deadlock', 'harm', () => ({
      fault: message(cycle.length > 1 ? 'locks.cycleFault' : 'locks.neverReleasedFault'),
      lead: { ...evidence[0], message: message('endings.sentences', { sentences }) },
      advice: message(cycle.length > 1 ? 'locks.cycleAdvice' : 'locks.neverReleasedAdvice'),
      evidence: [...causes.flatMap((wait) => this.holderEvidence(wait)), ...evidence],
    }));
  }

  /** Where the awaited lock was taken, and where its holder is now. Known in a detailed replay. */
  private holderEvidence({ flagAddress }: LockWait): EvidenceFacts[] {
    const { tracker, locks } = this.probe;
    const holder = tracker.isDetailed ? locks.holderOf(flagAddress) : null;
    if (!holder) return [];
    const { hart, holding } = holder;
    const spins = lockWaitOf(tracker, hart, tracker.machine.waitOf(hart));
    return [
      holdingEvidence(tracker, hart, holding),
      ...(spins ? [] : [describeWait(tracker, hart)]),
    ];
  }

  private reportSleepers(): void {
    const { tracker, findings } = this.probe;
    const threads = [...tracker.state.threads.values()].filter(({ exited }) => !exited);
    const evidence = threads.flatMap(({ pid, stateAddress, cpu, lastLeft }) => {
      const sleeps = stateOf(tracker, stateAddress).phase === 'sleeping' && cpu === null;
      if (!sleeps || !lastLeft) return [];
      const at = tellingPlace(tracker.file, lastLeft.calls);
      const slept = actionEvidence(tracker, lastLeft, ({ places }) =>
        message('progress.wentToSleep', { pid, places }),
      );
      return [{ ...slept, place: at }];
    });
    if (evidence.length === 0 || evidence.length < threads.length) return;
    const last = evidence.reduce((a, b) => (a.time > b.time ? a : b));
    const sentences = [last.message, message('progress.nobodyAwake')];
    const { lastExit } = this.state;
    if (lastExit && lastExit.time > last.time) {
      evidence.push(
        actionEvidence(tracker, lastExit, (facts) => message('progress.exitedLast', facts)),
      );
    }
    findings.record('deadlock', 'harm', () => ({
      fault: message('progress.allAsleepFault'),
      lead: { ...last, message: message('endings.sentences', { sentences }) },
      advice: message('progress.allAsleepAdvice'),
      evidence,
    }));
  }
}
