import { message } from '../../../src-shared/messages/message';
import { TP } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import { actionEvidence, evidenceAt } from '../tracking/evidence';
import type { DepthChange } from '../tracking/hooks';
import type { Action } from '../tracking/state';
import { type Detector, isJudging, type Probe } from './detector';

interface State {
  /** By hart. */
  tpWrites: (Action | null)[];
  /** By CPU number: the hart that last used that `struct cpu` as its own, and how. */
  users: ({ hart: number; action: Action } | null)[];
}

/** No two harts run the kernel with one CPU number in tp. */
export class SharedCpuNumber implements Detector {
  state: State = { tpWrites: [], users: [] };

  constructor(private readonly probe: Probe) {
    const { tracker } = probe;
    if (!tracker.isDetailed) return;
    for (const { physical } of tracker.file.sites.tpWrites) {
      const note = (hart: Hart): void => void (this.state.tpWrites[hart.id] = tracker.action(hart));
      tracker.machine.addBreakpoint(physical, note, { maySkip: true });
    }
  }

  dispatching(hart: Hart): void {
    const { tracker, findings } = this.probe;
    const { cpus } = tracker.state;
    const { homeTp } = cpus[hart.id];
    const isShared = cpus.some((cpu, id) => id !== hart.id && cpu.homeTp === homeTp);
    if (isShared && tracker.file.sites.computesWithTp) findings.askForDetails();
  }

  /** Two harts that count their `push_off` calls in one place are proof. */
  pushDepthChanged(hart: Hart, { cpu }: DepthChange, action: Action): void {
    const { tracker } = this.probe;
    if (hart.getNumber(TP) !== cpu || !isJudging(this.probe)) return;
    const other = this.state.users[cpu];
    this.state.users[cpu] = { hart: hart.id, action };
    if (!other || other.hart === hart.id) return;
    // A hart that is only passing through a number, as at boot, may have left it since.
    const rival = tracker.machine.harts[other.hart];
    if ((this.state.tpWrites[rival.id]?.time ?? 0) < other.action.time)
      this.report([rival, hart], cpu, action);
  }

  private report(harts: Hart[], cpu: number, action: Action): void {
    const { tracker, findings } = this.probe;
    const writes = harts.flatMap(({ id }) => {
      const write = this.state.tpWrites[id];
      return write
        ? actionEvidence(tracker, write, ({ places }) =>
            message('progress.setTp', { hart: id, cpu, places }),
          )
        : [];
    });
    // The boot hart is 0 by right, so a second hart that never set tp is the one at fault.
    const latest =
      writes.length === harts.length ? writes.reduce((a, b) => (a.time > b.time ? a : b)) : null;
    const [first, second] = harts.map(({ id }) => id).sort();
    const unset = harts.findLast(({ id }) => !this.state.tpWrites[id]);
    const sentences = [
      message('progress.sharedNumber', { hart: first, otherHart: second, cpu }),
      latest?.message ?? message('progress.neverSetTp', { hart: unset!.id }),
    ];
    const used = evidenceAt(tracker, action, message('progress.usedSameCpuData', { cpu }));
    findings.record('shared-cpu-number', 'harm', () => ({
      fault: message('progress.sharedNumberFault'),
      lead: {
        ...(latest ?? used),
        time: action.time,
        message: message('endings.sentences', { sentences }),
      },
      advice: message('progress.sharedNumberAdvice'),
      evidence: [...writes, used],
    }));
  }
}
