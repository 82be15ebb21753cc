import { message } from '../../../src-shared/messages/message';
import type { Notice } from '../../devices/device';
import type { Hart } from '../../cpu/hart';
import type { Conclusion } from '../ending/conclusion';
import { actionEvidence } from '../tracking/evidence';
import { type Detector, hasCrashed, type Probe } from './detector';
import type { Account } from './finding-log';

/** Passes on what the machine itself has to say of the guest's use of it. */
export class MachineNotices implements Detector {
  /** Many kernels look for a disk and do well without one, so that matters only after a crash. */
  state: { missingDisk: Account | null } = { missingDisk: null };

  constructor(private readonly probe: Probe) {
    probe.tracker.machine.observe({ notice: (hart, notice) => this.note(hart, notice) });
  }

  ended(conclusion: Conclusion): void {
    const { missingDisk } = this.state;
    if (missingDisk && hasCrashed(conclusion))
      this.probe.findings.record('no-disk', 'note', () => missingDisk);
  }

  private note(hart: Hart, notice: Notice): void {
    const { tracker, findings } = this.probe;
    const tell = (topic: 'badDiskRequest' | 'noDisk' | 'unsupportedInstruction'): Account => ({
      fault: message(`findings.${topic}Fault`),
      lead: actionEvidence(tracker, tracker.tracedAction(hart), () => notice.message),
      advice: message(`findings.${topic}Advice`),
    });
    if (notice.kind === 'no-disk') this.state.missingDisk ??= tell('noDisk');
    else if (notice.kind === 'bad-disk-request')
      findings.record(notice.kind, 'harm', () => tell('badDiskRequest'));
    else findings.record(notice.kind, 'note', () => tell('unsupportedInstruction'));
  }
}
