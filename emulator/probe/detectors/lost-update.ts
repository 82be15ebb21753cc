import { message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import type { ElfSymbol } from '../../image/symbols';
import { actorOf, evidenceAt } from '../tracking/evidence';
import type { Moment } from '../tracking/state';
import type { Detector, Probe, StoreSearch } from './detector';

const LEAST_SHARE = 0.9;

/** No store may set back the counter whose total the kernel prints. */
export class LostUpdate implements Detector {
  state: { total: number; moment: Moment } | null = null;

  constructor(private readonly probe: Probe) {}

  linePrinted(hart: Hart, text: string): void {
    const total = this.probe.expectations?.sharedCounter.totalLine.exec(text)?.[1];
    if (total) this.state = { total: Number(total), moment: this.probe.tracker.moment(hart) };
  }

  /** A total that is just short, and that the workers cannot have shared evenly, needs no replay to show it. */
  ended(): void {
    const { tracker, findings, expectations, isThorough } = this.probe;
    if (!this.state || isThorough()) return;
    const { total, moment } = this.state;
    const workers = tracker.state.threadsSeen - 1;
    const expected = workers * expectations!.sharedCounter.incrementsPerWorker;
    if (total >= expected || total < expected * LEAST_SHARE || total % workers === 0) return;
    const short = message('findings.totalIsShort', { total, expected, workers });
    findings.record('lost-update', 'note', () => ({
      fault: message('findings.lostUpdateFault'),
      lead: { ...evidenceAt(tracker, moment, short), place: null },
      advice: message('findings.lostUpdateAdvice'),
    }));
  }

  searchStores(): StoreSearch | null {
    const { tracker, findings } = this.probe;
    if (!this.state || this.looksWhole(this.state.total) || findings.has('lost-update'))
      return null;
    const { total } = this.state;
    const counter = this.findCounter(total);
    if (!counter) return null;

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
