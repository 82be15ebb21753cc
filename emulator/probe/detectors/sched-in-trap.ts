import { message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import type { Panic } from '../ending/last-words';
import { callerPlaces, tellingPlace } from '../tracking/call-stack';
import {
  actionEvidence,
  actorOf,
  evidenceAt,
  type EvidenceFacts,
  trapEvidence,
} from '../tracking/evidence';
import type { TrapReturn } from '../tracking/hooks';
import { type Moment, taskOn } from '../tracking/state';
import { type Detector, panicEvidence, panicInPop, panicInSched, type Probe } from './detector';
import type { Account } from './finding-log';

/**
 * The kernel's count of open handlers must be right, and must be 0 at a switch. A wrong count does
 * harm only where the kernel checks it, so a finding needs a panic.
 */
export class SchedInTrap implements Detector {
  /** By hart: the latest return from an interrupt, if it left the count other than 0. */
  state: ({ sret: Moment; count: number } | null)[] = [];
  private readonly counter: string;

  constructor(private readonly probe: Probe) {
    this.counter = probe.expectations?.trapCounter ?? '';
  }

  trapReturning(hart: Hart, { trap, moment, fromMachine }: TrapReturn): void {
    if (!trap?.interrupt || trap.fromUser || fromMachine) return;
    if (taskOn(this.probe.tracker.state.cpus[hart.id]).traps.length > 0) return;
    const count = this.countOn(hart);
    this.state[hart.id] = count ? { sret: moment, count } : null;
  }

  ended(): void {
    const { tracker, ending, findings } = this.probe;
    const panic = ending.lastWords.fatalPanic;
    if (!panic || findings.harmedBefore(panic.time)) return;
    if (panic.traps.some(({ interrupt, fromUser }) => !interrupt && !fromUser)) return;

    const refused = panicInSched(this.probe) && this.countOn(tracker.machine.harts[panic.hart]);
    const miscount = this.findMiscount(panic);
    if (!refused && !miscount) return;
    findings.record('sched-in-trap', 'harm', () =>
      panic.traps.length > 0 && !miscount
        ? this.tellRefusal(panic)
        : this.tellMiscount(panic, miscount),
    );
  }

  /** Where the count was seen to be wrong, in the trap that panicked or in the one before it. */
  private findMiscount(panic: Panic): EvidenceFacts | null {
    const { probe, counter } = this;
    const { tracker } = probe;
    // Outside any trap, `pop_off` checks the count before it turns interrupts on.
    const isCheckedByPop = panic.traps.length === 0 && panicInPop(probe) === 'after-count';
    if (panic.traps.length !== 1 && !isCheckedByPop) return null;
    const left = panic.traps[0]?.left;
    if (left) {
      const count = this.countOn(tracker.machine.harts[panic.hart]);
      const yielder = tellingPlace(tracker.file, left.calls);
      const byHandler = callerPlaces(tracker.file, panic.calls)[0].function === yielder.function;
      if (!byHandler || count === null || count === 1) return null;
      const wrong = message('traps.countWrongAfterYield', {
        who: actorOf(left),
        at: yielder,
        counter,
        count,
      });
      return evidenceAt(tracker, left, wrong, yielder);
    }
    const earlier = this.state[panic.hart];
    if (!earlier) return null;
    const { sret, count } = earlier;
    const wrong = message('traps.countWrongAtReturn', { who: actorOf(sret), counter, count });
    return evidenceAt(tracker, sret, wrong);
  }

  private countOn(hart: Hart): number | null {
    const { tracker } = this.probe;
    if (!this.counter) return null;
    return tracker.readCpuField(hart, tracker.file.cpuLayout?.fields.get(this.counter));
  }

  private tellRefusal(panic: Panic): Account {
    const { probe, counter } = this;
    const at = tellingPlace(probe.tracker.file, panic.calls);
    const refused = message('traps.schedInTrap', { who: actorOf(panic), at, counter });
    return {
      fault: message('traps.schedInTrapFault'),
      lead: { ...actionEvidence(probe.tracker, panic, () => refused), place: at },
      observation: this.story(panic).at(-1)!.message,
      advice: message('traps.schedInTrapAdvice', { counter }),
      evidence: this.story(panic),
    };
  }

  private tellMiscount(panic: Panic, miscount: EvidenceFacts | null): Account {
    const { probe, counter } = this;
    const at = tellingPlace(probe.tracker.file, panic.calls);
    const wrong = message('traps.miscount', { who: actorOf(panic), at, counter });
    return {
      fault: message('traps.miscountFault'),
      lead: { ...actionEvidence(probe.tracker, panic, () => wrong), place: at },
      observation: this.story(panic).at(-1)!.message,
      advice: message('traps.miscountAdvice', { counter }),
      evidence: [...(miscount ? [miscount] : []), ...this.story(panic)],
    };
  }

  private story(panic: Panic): EvidenceFacts[] {
    const { tracker } = this.probe;
    return [
      ...panic.traps.map((trap) => trapEvidence(tracker, trap)),
      panicEvidence(tracker, panic),
    ];
  }
}
