import { message, type Message } from '../../../src-shared/messages/message';
import type { GuestTime, SliceEnd } from '../../../src-shared/trace/events';
import type { Hart } from '../../cpu/hart';
import { Privilege, Status } from '../../cpu/privileged';
import type { Wait } from '../../machine/wait';
import { lockWaitOf } from '../ending/lock-waits';
import { tellingPlace } from '../tracking/call-stack';
import { actorOf, evidenceAt } from '../tracking/evidence';
import { tickDelay, TIMER_BIT } from '../tracking/interrupt-tracker';
import { longestWaiter } from '../tracking/round-robin';
import type { Action, Thread } from '../tracking/state';
import type { Detector, Probe } from './detector';
import { whyMasked } from './circumstances';

/** A short wait for a device may rightly keep a tick waiting, but not this long. */
const LONGEST_DELAY_WHILE_WAITING = 10e6;
/** Clearing memory under a lock takes milliseconds. */
const LONGEST_DELAY_WHILE_WORKING = 1e9;

/** A tick that is due must soon be taken. */
export class InterruptsOff implements Detector {
  constructor(private readonly probe: Probe) {}

  checked(waits: Wait[]): void {
    const { tracker, ending } = this.probe;
    for (const hart of tracker.machine.harts) {
      const delay = this.delayOf(hart);
      if (delay < LONGEST_DELAY_WHILE_WAITING) continue;
      const wait = waits[hart.id];
      const { thread, scheduler } = tracker.state.cpus[hart.id];
      // A CPU that waits for a lock, or has stopped for good, is another rule's concern.
      if (lockWaitOf(tracker, hart, wait) || (wait.kind === 'loop' && wait.polled.length === 0))
        continue;
      const action = tracker.tracedAction(hart);
      if (!thread) {
        const idles =
          scheduler.traps.length === 0 && action.calls.some((pc) => tracker.isInScheduler(pc));
        if (idles && wait.kind !== 'wfi') this.report(hart, action, delay, 'idle');
      } else if (!ending.lastWords.state.closing) {
        const isAwaited = longestWaiter(tracker.state.roundRobin) !== null;
        const isLong = isAwaited && delay >= LONGEST_DELAY_WHILE_WORKING;
        if (wait.kind === 'delay' || isLong) this.report(hart, action, delay, 'thread');
      }
    }
  }

  leaving(hart: Hart, _: Thread, action: Action, end: SliceEnd): void {
    if (end !== 'yielded' || this.probe.ending.lastWords.state.closing) return;
    const delay = this.delayOf(hart);
    if (delay >= LONGEST_DELAY_WHILE_WAITING) this.report(hart, action, delay, 'thread');
  }

  /** Kernels with user programs may, by design, take interrupts only in user mode. */
  private delayOf(hart: Hart): GuestTime {
    const { tracker, ending, findings } = this.probe;
    const isMasked = hart.privilege === Privilege.Supervisor && !(hart.csr.mstatus & Status.SIE);
    if (!isMasked || !(hart.csr.mie & TIMER_BIT) || !ending.hangs.isMeantToEnd) return 0;
    const { fatalPanic, state } = ending.lastWords;
    if (fatalPanic || state.panics.some((panic) => panic.hart === hart.id)) return 0;
    return findings.has('interrupts-off') ||
      findings.has('stale-sstatus') ||
      findings.firstHarm < Infinity
      ? 0
      : tickDelay(tracker, hart);
  }

  private report(hart: Hart, action: Action, delay: GuestTime, runner: 'thread' | 'idle'): void {
    const { tracker, findings } = this.probe;
    const masking = whyMasked(this.probe, hart);
    if (!masking && runner === 'thread') findings.askForDetails();
    const calls = action.calls.filter((pc) => runner === 'thread' || tracker.isInScheduler(pc));
    const at =
      runner === 'thread'
        ? tellingPlace(tracker.file, calls)
        : tracker.file.framesAt(calls[0]).at(-1)!;
    const facts = { who: actorOf(action), at, delay };
    const seen = message(
      runner === 'idle' ? 'interrupts.idleMasked' : 'interrupts.threadMasked',
      facts,
    );
    const sentences: Message[] = masking ? [seen, masking.summary] : [seen];
    const now = evidenceAt(tracker, action, seen, at);
    findings.record('interrupts-off', 'error', () => ({
      fault: message(runner === 'idle' ? 'interrupts.idleMaskedFault' : 'interrupts.leftOffFault'),
      lead: {
        ...now,
        place: masking?.evidence[0].place ?? at,
        message: message('endings.sentences', { sentences }),
      },
      observation: seen,
      advice: message(
        runner === 'idle' ? 'interrupts.idleMaskedAdvice' : 'interrupts.leftOffAdvice',
      ),
      evidence: masking?.evidence,
    }));
  }
}
