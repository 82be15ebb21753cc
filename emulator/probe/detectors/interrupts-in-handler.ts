import { message, type Message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import { Status } from '../../cpu/privileged';
import { callerOf, tellingPlace, upToCaller } from '../tracking/call-stack';
import {
  actionEvidence,
  actorOf,
  evidenceAt,
  type EvidenceFacts,
  trapEvidence,
} from '../tracking/evidence';
import type { TrapReturn } from '../tracking/hooks';
import { type Action, type OpenTrap, taskOn } from '../tracking/state';
import { type Detector, isJudging, panicEvidence, type Probe } from './detector';
import type { Gravity } from './finding-log';
import { tellNestedPanic } from './nested-trap-accounts';

/**
 * A handler may turn interrupts on only with care. They must be off again when it touches its CPU's
 * own data, and when it returns.
 */
export class InterruptsInHandler implements Detector {
  constructor(private readonly probe: Probe) {
    const { tracker, expectations } = probe;
    const counter = expectations?.trapCounter ?? '';
    const field = tracker.isDetailed ? tracker.file.cpuLayout?.fields.get(counter) : undefined;
    if (!field) return;
    for (const { id: cpu } of tracker.machine.harts) {
      const address = tracker.cpuFieldAddress(cpu, field);
      if (address !== null)
        tracker.machine.watchStores(address, field.size, (hart) => this.noteCounter(hart, counter));
    }
  }

  interruptsTurningOn(hart: Hart): void {
    if (this.openInterrupt(hart)) this.probe.findings.askForDetails();
  }

  trapReturning(hart: Hart, { trap, moment, fromMachine }: TrapReturn): void {
    const { tracker, findings } = this.probe;
    if (!trap || fromMachine || !(hart.csr.mstatus & Status.SIE) || hart.csr.mie === 0) return;
    if (tracker.file.switchAddress === null || !isJudging(this.probe)) return;
    if (!trap.unmaskedBy) return findings.askForDetails();
    const returned = message('interrupts.returnedUnmasked', { who: actorOf(moment) });
    this.report(
      trap,
      'error',
      message('interrupts.thenReturned'),
      evidenceAt(tracker, moment, returned),
    );
  }

  ended(): void {
    const { tracker, ending, findings } = this.probe;
    const panic = ending.lastWords.fatalPanic;
    if (!panic || findings.harmedBefore(panic.time)) return;
    const [outer, inner] = panic.traps.filter(({ fromUser }) => !fromUser).slice(-2);
    if (inner?.interrupt && !inner.left) {
      findings.record('nested-trap', 'harm', () => tellNestedPanic(tracker, outer, inner, panic));
      return;
    }
    const trap = panic.traps.findLast(({ interrupt, unmaskedBy }) => interrupt && unmaskedBy);
    if (!trap) return;
    const at = tellingPlace(tracker.file, panic.calls);
    this.report(
      trap,
      'harm',
      message('interrupts.thenPanicked', { at }),
      panicEvidence(tracker, panic),
    );
  }

  private noteCounter(hart: Hart, counter: string): void {
    const { tracker } = this.probe;
    const trap = this.openInterrupt(hart);
    if (!trap?.unmaskedBy || !(hart.csr.mstatus & Status.SIE) || !isJudging(this.probe)) return;
    const action = tracker.action(hart);
    const at = callerOf(tracker.file, action.calls);
    const wrote = actionEvidence(tracker, action, ({ who }) =>
      message('interrupts.wroteCpuData', { who, counter, at }),
    );
    this.report(trap, 'error', message('interrupts.thenWroteCpuData', { counter }), wrote);
  }

  private openInterrupt(hart: Hart): OpenTrap | null {
    const trap = taskOn(this.probe.tracker.state.cpus[hart.id]).traps.at(-1);
    return trap?.interrupt && !trap.fromUser ? trap : null;
  }

  private report(trap: OpenTrap, gravity: Gravity, effect: Message, last: EvidenceFacts): void {
    const { tracker, findings } = this.probe;
    const unmasking: Action = trap.unmaskedBy!;
    findings.record('interrupts-on-in-handler', gravity, () => {
      const { left } = trap;
      return {
        fault: message('interrupts.inHandlerFault'),
        lead: actionEvidence(tracker, unmasking, ({ who }) =>
          message('interrupts.inHandler', {
            who,
            places: upToCaller(tracker.file, unmasking.calls),
            effect,
          }),
        ),
        advice: message('interrupts.inHandlerAdvice'),
        evidence: [
          trapEvidence(tracker, trap),
          ...(left
            ? [actionEvidence(tracker, left, (facts) => message('locks.switched', facts))]
            : []),
          actionEvidence(tracker, unmasking, (facts) => message('interrupts.turnedOn', facts)),
          last,
        ],
      };
    });
  }
}
