import { message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import type { ElfSymbol } from '../../image/symbols';
import { actorOf, evidenceAt } from '../tracking/evidence';
import type { Moment } from '../tracking/state';
import type { Detector, Probe, StoreSearch } from './detector';

/** No store may set back the counter whose total the kernel prints. */
export class LostUpdate implements Detector {
  state: { printedTotal: number | null } = { printedTotal: null };

  constructor(private readonly probe: Probe) {}

  linePrinted(_: Hart, text: string): void {
    const total = this.probe.expectations?.sharedCounter.totalLine.exec(text)?.[1];
    if (total) this.state.printedTotal = Number(total);
  }

  searchStores(): StoreSearch | null {
    const { tracker } = this.probe;
    const total = this.state.printedTotal;
    const counter = total === null || this.looksWhole(total) ? null : this.findCounter(total);
    if (!counter || total === null) return null;

    const { name } = counter;
    let latest: Moment | null = null;
    return {
      kind: 'lost-update',
      gravity: 'note',
      ranges: [counter],
      until: tracker.machine.time,
      judge(hart, store) {
        if (store.physicalAddress !== counter.address) return null;
        const other = latest;
        const moment = (latest = tracker.moment(hart));
        const [before, after] = [Number(store.before), Number(store.after)];
        if (!other || after > before || after === 0) return null;
        const facts = { who: actorOf(moment), name, before, after };
        const lost = message('findings.lostUpdate', {
          ...facts,
          at: tracker.place(moment.pc),
          total,
        });
        const raised = message('findings.otherRaised', { ...facts, other: actorOf(other) });
        return {
          fault: message('findings.lostUpdateFault'),
          lead: evidenceAt(tracker, moment, lost),
          advice: message('findings.lostUpdateAdvice'),
          evidence: [
            evidenceAt(tracker, other, raised),
            evidenceAt(tracker, moment, message('findings.storedOldSum', facts)),
          ],
        };
      },
    };
  }

  /** A total that is a whole number of each worker's share needs no replay. */
  private looksWhole(total: number): boolean {
    const { tracker, expectations } = this.probe;
    const workers = tracker.state.threadsSeen - 1;
    return total > 0 && total % (workers * expectations!.sharedCounter.incrementsPerWorker) === 0;
  }

  /** The variable that holds the total, with its physical address. */
  private findCounter(total: number): ElfSymbol | null {
    const { tracker, expectations } = this.probe;
    const { elf } = tracker.file;
    const holders = elf.symbols.variables.flatMap(({ name, address: linked, size }) => {
      const address = size === 4 || size === 8 ? elf.toPhysical(linked) : null;
      const holds = address !== null && tracker.machine.peekPhysical(address, 4) === BigInt(total);
      return holds ? [{ name, address, size }] : [];
    });
    const { variable } = expectations!.sharedCounter;
    return holders.find(({ name }) => name === variable) ?? holders[0] ?? null;
  }
}
