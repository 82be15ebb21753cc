import { message, type Message } from '../../../src-shared/messages/message';
import { formatAddress } from '../../image/address';
import { wordsOf } from '../ending/conclusion';
import type { Panic } from '../ending/last-words';
import { stackOf, tellingPlace, trailOf } from '../tracking/call-stack';
import {
  actionEvidence,
  actorOf,
  evidenceAt,
  type EvidenceFacts,
  trapEvidence,
} from '../tracking/evidence';
import type { OpenTrap } from '../tracking/state';
import { lockCircumstances, whyMasked } from './circumstances';
import { type Detector, panicEvidence, type Probe } from './detector';
import type { Account } from './finding-log';

/** Tells of a panic that no rule explains: the check or the fault, its callers, and what else was seen. */
export class UnexplainedPanic implements Detector {
  constructor(private readonly probe: Probe) {}

  ended(): void {
    const panic = this.probe.ending.lastWords.fatalPanic;
    if (!panic) return;
    const fault = panic.traps.find(({ interrupt, fromUser }) => !interrupt && !fromUser);
    this.probe.findings.record('panic', 'symptom', () =>
      fault ? this.tellFault(panic, fault) : this.tellCheck(panic),
    );
  }

  private tellCheck(panic: Panic): Account {
    const { tracker } = this.probe;
    const { file, machine } = tracker;
    const hart = machine.harts[panic.hart];
    const [check] = stackOf(file, panic.calls);
    const caller = tellingPlace(file, panic.calls);
    const facts = {
      who: actorOf(panic),
      text: wordsOf(panic),
      at: check,
      by: caller === check ? null : caller,
    };
    const sentences: Message[] = [message('findings.panicked', facts)];
    const evidence = [...this.trapsOf(panic), ...lockCircumstances(this.probe, hart, panic)];
    const masking =
      panic.inThread && panic.traps.length === 0 ? whyMasked(this.probe, hart, panic) : null;
    // Under a lock that some caller took, interrupts are off by rule, which is no news.
    const isByRule =
      masking?.summary.code === 'interrupts.maskedByLock' &&
      masking.evidence[0].place?.function !== check.function;
    if (masking && !isByRule && caller === check) {
      sentences.push(message('interrupts.wereOff'), masking.summary);
      evidence.push(
        ...masking.evidence.filter((step) => !evidence.some(({ time }) => time === step.time)),
      );
    }
    const lead = evidenceAt(tracker, panic, message('endings.sentences', { sentences }), caller);
    return {
      fault: message('findings.panicFault'),
      lead: { ...lead, stack: stackOf(file, panic.calls) },
      observation: sentences[0],
      advice: message('findings.panicAdvice'),
      evidence: [...evidence, panicEvidence(tracker, panic)],
    };
  }

  private tellFault(panic: Panic, fault: OpenTrap): Account {
    const { tracker } = this.probe;
    const { file } = tracker;
    const { cause, calls, value } = fault;
    const facts = {
      who: actorOf(fault),
      cause,
      places: trailOf(file, calls),
      value: formatAddress(value),
    };
    const lead = evidenceAt(
      tracker,
      fault,
      message('findings.faulted', facts),
      tellingPlace(file, calls),
    );
    return {
      fault: message('findings.exceptionFault', { cause }),
      lead: { ...lead, stack: stackOf(file, calls) },
      advice: message('findings.exceptionAdvice'),
      evidence: [...this.trapsOf(panic), panicEvidence(tracker, panic)],
    };
  }

  private trapsOf({ traps }: Panic): EvidenceFacts[] {
    const { tracker } = this.probe;
    return traps.flatMap((trap) => {
      const { left } = trap;
      const switched =
        left && actionEvidence(tracker, left, (facts) => message('locks.switched', facts));
      return [trapEvidence(tracker, trap), ...(switched ? [switched] : [])];
    });
  }
}
