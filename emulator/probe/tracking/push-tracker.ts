import type { Hart } from '../../cpu/hart';
import type { Address } from '../../image/address';
import type { WatchedStore } from '../../machine/observer';
import { ACQUIRE, POP_OFF, PUSH_OFF, RELEASE } from '../layout/lock-routines';
import { framesOf } from './call-stack';
import type { LockTracker } from './lock-tracker';
import { type Action, extend, taskOn } from './state';
import type { Tracker } from './tracker';

/** Pushes that are never popped must not fill memory. The first ones are the ones to report. */
const MAX_PUSHES = 32;
/** The lock routines count as one caller, since `release` pops what `acquire` pushed. */
const LOCK_ROUTINES = 'acquire';

export interface Push extends Action {
  /** The function that called `push_off`. */
  caller: string | null;
}

/** In a detailed replay, pairs each `pop_off` with its `push_off`, by watching the depth that they count. */
export class PushTracker {
  /** By hart. */
  state: { pushes: Push[]; lastPop: Action | null }[];
  /** By the arrays of calls, which the tracer uses again and again. */
  private readonly callers = new WeakMap<Address[], string | null>();

  constructor(
    private readonly tracker: Tracker,
    private readonly locks: LockTracker,
  ) {
    const { machine, file, isDetailed } = tracker;
    this.state = machine.harts.map(() => ({ pushes: [], lastPop: null }));
    const depth = isDetailed ? file.cpuLayout?.pushDepth : null;
    if (!depth) return;
    for (const { id: cpu } of machine.harts) {
      const address = tracker.cpuFieldAddress(cpu, depth);
      if (address === null) continue;
      machine.watchStores(address, depth.size, (hart, store) => {
        if (store.physicalAddress === address && store.size === depth.size)
          this.noteStore(hart, cpu, store);
      });
    }
  }

  /** The hart's oldest push that belongs to no lock that it holds. */
  unmatched(hart: Hart): Push | null {
    let locks = this.locks.spinlocksOf(hart).length;
    const newestFirst = this.state[hart.id].pushes.toReversed();
    return newestFirst.filter((push) => !isByLock(push) || locks-- <= 0).at(-1) ?? null;
  }

  private noteStore(hart: Hart, cpu: number, { before, after, size }: WatchedStore): void {
    const { tracker } = this;
    const depth = Number(BigInt.asIntN(8 * size, after));
    const change = depth - Number(BigInt.asIntN(8 * size, before));
    if (change === 0) return;
    const action = tracker.action(hart);
    let caller = this.callers.get(action.calls);
    if (caller === undefined) this.callers.set(action.calls, (caller = this.callerOf(action)));
    const own = this.state[hart.id];
    if (change > 0) {
      if (own.pushes.length < MAX_PUSHES) own.pushes.push(extend(action, { caller }));
    } else {
      own.pushes.splice(this.matchOf(hart, caller), 1);
      own.lastPop = action;
    }
    tracker.hooks.call('pushDepthChanged', hart, { cpu, depth, isPop: change < 0 }, action);
  }

  /** The index of the push that a pop undoes; -1 stands for the latest. */
  private matchOf(hart: Hart, caller: string | null): number {
    const { pushes, lastPop } = this.state[hart.id];
    const own = pushes.findLastIndex((push) => push.caller === caller);
    // `release` may end by jumping to `pop_off`, and is then no longer on the stack.
    const step = taskOn(this.tracker.state.cpus[hart.id]).lockSteps.at(-1);
    const followsRelease = step?.kind === 'release' && step.time > (lastPop?.time ?? 0);
    return own < 0 && followsRelease ? pushes.findLastIndex(isByLock) : own;
  }

  private callerOf({ calls }: Action): string | null {
    for (const { function: name } of framesOf(this.tracker.file, calls.slice(0, 3))) {
      if (name === null || PUSH_OFF.test(name) || POP_OFF.test(name)) continue;
      return ACQUIRE.test(name) || RELEASE.test(name) ? LOCK_ROUTINES : name;
    }
    return null;
  }
}

export function isByLock({ caller }: Push): boolean {
  return caller === LOCK_ROUTINES;
}
