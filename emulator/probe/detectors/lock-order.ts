import { message } from '../../../src-shared/messages/message';
import type { Hart } from '../../cpu/hart';
import { callerOf } from '../tracking/call-stack';
import { actionEvidence, actorOf } from '../tracking/evidence';
import { stepEvidence } from '../tracking/lock-evidence';
import { nameLock, ownerOfLock } from '../tracking/lock-names';
import type { Holding } from '../tracking/state';
import { type Detector, isJudging, type Probe } from './detector';

/** Memory is bounded however many locks a kernel makes. */
const MAX_ORDERS = 20_000;

/** One lock was taken while another was held. */
interface Order {
  outer: Holding;
  inner: Holding;
  /** The flags of the locks that were held around both, every time. */
  around: number[];
}

/** Two locks are always taken in the same order. The opposite order can deadlock, even if it did not. */
export class LockOrder implements Detector {
  /** By the outer lock's flag, then by the inner one's. */
  state = { orders: new Map<number, Map<number, Order>>(), count: 0 };

  constructor(private readonly probe: Probe) {}

  nestedLockTaking(hart: Hart, inner: Holding, held: readonly Holding[]): void {
    const { state } = this;
    for (const outer of held) {
      const known = state.orders.get(outer.flag)?.get(inner.flag);
      if (known?.around.length === 0 || state.count === MAX_ORDERS) continue;
      const flags = held.map(({ flag }) => flag).filter((flag) => flag !== outer.flag);
      const around = known ? known.around.filter((flag) => flags.includes(flag)) : flags;
      if (known?.around.length === around.length) continue;

      // There are thousands of these, and snapshots need not copy one that is frozen.
      const order = Object.freeze({ outer, inner, around });
      if (!state.orders.has(outer.flag)) state.orders.set(outer.flag, new Map());
      state.orders.get(outer.flag)!.set(inner.flag, order);
      state.count++;
      const opposite = state.orders.get(inner.flag)?.get(outer.flag);
      if (opposite) this.compare(hart, opposite, order);
    }
  }

  private compare(hart: Hart, earlier: Order, later: Order): void {
    const { tracker, findings } = this.probe;
    // A third lock around both orders keeps them apart.
    if (!isJudging(this.probe) || earlier.around.some((flag) => later.around.includes(flag)))
      return;
    // Other locks live in memory that is used again, so one address need not be one lock.
    if (!this.isLasting(later.outer.flag) && !this.isLasting(later.inner.flag)) return;
    if (!tracker.isDetailed) return findings.askForDetails();

    const facts = {
      first: nameLock(tracker, hart, later.outer.flag),
      second: nameLock(tracker, hart, later.inner.flag),
      at: callerOf(tracker.file, later.inner.taken.calls),
      other: actorOf(earlier.inner.taken),
      otherAt: callerOf(tracker.file, earlier.inner.taken.calls),
    };
    findings.record('lock-order', 'note', () => ({
      fault: message('locks.orderFault'),
      lead: actionEvidence(tracker, later.inner.taken, ({ who }) =>
        message('locks.order', { who, ...facts }),
      ),
      advice: message('locks.orderAdvice'),
      evidence: [earlier.outer, earlier.inner, later.outer, later.inner].map(({ flag, taken }) =>
        stepEvidence(tracker, hart, { ...taken, kind: 'take', flag }),
      ),
    }));
  }

  private isLasting(flag: number): boolean {
    const { tracker } = this.probe;
    const { elf } = tracker.file;
    return (
      elf.symbols.variableAt(elf.toLinked(flag) ?? flag) !== null && !ownerOfLock(tracker, flag)
    );
  }
}
