import { message } from '../../../src-shared/messages/message';
import { PAGE_SIZE } from '../../cpu/layout';
import { Exception } from '../../cpu/privileged';
import { formatAddress } from '../../image/address';
import type { Conclusion } from '../ending/conclusion';
import { tellingPlace } from '../tracking/call-stack';
import { actionEvidence, evidenceAt, trapEvidence } from '../tracking/evidence';
import type { OpenTrap } from '../tracking/state';
import { type Detector, hasCrashed, type Probe } from './detector';
import type { Account } from './finding-log';

const DATA_FAULTS: number[] = [
  Exception.LoadAccessFault,
  Exception.StoreAccessFault,
  Exception.LoadPageFault,
  Exception.StorePageFault,
];

/** Finds a scheduler that never came back from a fault at a small address, inside an interrupt. */
export class NullProc implements Detector {
  constructor(private readonly probe: Probe) {}

  ended(conclusion: Conclusion): void {
    const { tracker, findings } = this.probe;
    const { state, file } = tracker;
    if (!hasCrashed(conclusion) || file.switchAddress === null) return;
    const reach = Math.max(file.layout?.size ?? 0, PAGE_SIZE);
    const faults = state.cpus.flatMap(({ scheduler: { traps } }) => {
      const [interrupt, fault] = traps;
      const isNull = fault && !fault.interrupt && fault.value >= 0 && fault.value < reach;
      return isNull && interrupt.interrupt && DATA_FAULTS.includes(fault.cause) ? [traps] : [];
    });
    for (const [interrupt, fault] of faults.sort((a, b) => a[1].time - b[1].time)) {
      if (findings.harmedBefore(fault.time) && !findings.has('null-proc')) return;
      findings.record('null-proc', 'harm', () => this.tell(interrupt, fault));
    }
  }

  private tell(interrupt: OpenTrap, fault: OpenTrap): Account {
    const { tracker } = this.probe;
    const { cpu, cause, pc, calls, value } = fault;
    const at = tracker.file.placeAt(pc);
    const caller = tellingPlace(tracker.file, calls);
    const by = caller.function === at.function && caller.line === at.line ? null : caller;
    const used = message('findings.nullProc', { cpu, cause: interrupt.cause, at, by });
    const faulted = message('findings.addressFaulted', { address: formatAddress(value), cause });
    return {
      fault: message('findings.nullProcFault'),
      lead: { ...actionEvidence(tracker, fault, () => used), place: caller },
      observation: message('findings.nullProcSeen', { cpu, at }),
      advice: message('findings.nullProcAdvice'),
      evidence: [trapEvidence(tracker, interrupt), evidenceAt(tracker, fault, faulted)],
    };
  }
}
