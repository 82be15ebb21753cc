import { message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import { Interrupt } from '../../cpu/privileged';
import { NANOSECONDS_PER_TICK } from '../../devices/memory-map';
import { actionEvidence, actorOf, evidenceAt } from '../tracking/evidence';
import type { TrapReturn } from '../tracking/hooks';
import type { Moment, OpenTrap } from '../tracking/state';
import type { Detector, Probe } from './detector';
import type { Account } from './finding-log';

/** A tick can fall due during a handler by chance, or while the thread that will re-arm it waits. */
const RETURNS_OF_A_MISTAKE = 16;
const RETURNS_OF_A_HANG = 300;
const TIMERS = (1 << Interrupt.SupervisorTimer) | (1 << Interrupt.MachineTimer);

/** A tick's handler must set the timer again, or nothing else will run. */
export class TimerNotRearmed implements Detector {
  /** By hart: the returns in a row that found the next tick already due. */
  state: ({ firstTick: Moment; returns: number } | null)[] = [];

  constructor(private readonly probe: Probe) {}

  trapReturning(hart: Hart, { trap, moment }: TrapReturn): void {
    if (!trap?.tick) return;
    const { tracker, findings } = this.probe;
    const { lastTick } = tracker.state.cpus[hart.id];
    if (!(hart.pendingInterrupts & hart.csr.mie & TIMERS) || !lastTick) {
      this.state[hart.id] = null;
      return;
    }
    const streak = (this.state[hart.id] ??= { firstTick: lastTick, returns: 0 });
    const returns = ++streak.returns;
    if (returns === RETURNS_OF_A_MISTAKE && !this.wasRearmed(hart, lastTick)) {
      findings.record('timer-not-rearmed', 'harm', () => this.tell(streak.firstTick, trap, moment));
    }
    if (returns === RETURNS_OF_A_HANG) {
      const reason = message('endings.onlyTicks', { cpu: streak.firstTick.cpu, returns });
      tracker.end({ outcome: 'hang', reason });
    }
  }

  /** A handler that is merely slower than the timer leaves a deadline between its tick and now. */
  private wasRearmed(hart: Hart, tick: Moment): boolean {
    const deadline = Number(hart.csr.stimecmp) * NANOSECONDS_PER_TICK;
    return deadline > tick.time && deadline <= this.probe.tracker.machine.time;
  }

  private tell(tick: Moment, { left }: OpenTrap, sret: Moment): Account {
    const { tracker } = this.probe;
    const stillDue = message('interrupts.notRearmed', {
      who: actorOf(tick),
      at: tracker.place(tick.pc),
    });
    const returned = message('interrupts.returnedWithTimerDue', { returns: RETURNS_OF_A_MISTAKE });
    return {
      fault: message('interrupts.notRearmedFault'),
      lead: evidenceAt(tracker, tick, stillDue),
      advice: message('interrupts.notRearmedAdvice'),
      evidence: [
        evidenceAt(tracker, tick, message('interrupts.timerFellDue', { cpu: tick.cpu })),
        ...(left
          ? [actionEvidence(tracker, left, (facts) => message('locks.switched', facts))]
          : []),
        evidenceAt(tracker, sret, returned),
      ],
    };
  }
}
