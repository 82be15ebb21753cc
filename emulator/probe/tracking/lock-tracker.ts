import { NO_PID } from '../../../src-shared/trace/events';
import { A0 } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import { inRam, RAM_BASE } from '../../cpu/layout';
import { Status } from '../../cpu/privileged';
import type { Site } from '../layout/instruction-sites';
import { ACQUIRE, findLockCode, findSpinLoops, type LockCode } from '../layout/lock-routines';
import { BreakpointSet } from './breakpoint-set';
import { isReporting } from './call-stack';
import type { TrackerEvents } from './hooks';
import { isInProc } from './lock-names';
import {
  type Action,
  extend,
  type Holding,
  type LockStep,
  type Task,
  taskOn,
  type Thread,
} from './state';
import type { Tracker } from './tracker';

/** An ordinary run stops listening after this many locks were taken, so that it stays fast. */
const ORDINARY_TAKES = 4000;
/** An ordinary run needs only which locks are held. Where they were taken is left to the replay. */
const UNTRACED: Action = { time: 0, cpu: 0, pid: NO_PID, inThread: false, pc: 0, calls: [] };
const RECENT_STEPS = 12;

interface State {
  /** By hart, in the order in which they were taken. */
  held: Holding[][];
  /** By flag address. */
  lastReleases: Map<number, Action>;
  /** By hart: its latest call of a lock routine with a lock in the wrong state. */
  misuses: (LockStep | null)[];
  takes: number;
}

/**
 * Knows who holds which lock, and since which call. An ordinary run hears only of locks being taken,
 * from the end of boot. A detailed replay hears of everything.
 */
export class LockTracker implements Partial<TrackerEvents> {
  state: State;
  private readonly sets: BreakpointSet[];
  private knownCode?: LockCode;

  /** `isWanted` says whether an ordinary run listens at all. */
  constructor(
    private readonly tracker: Tracker,
    private readonly isWanted: () => boolean,
  ) {
    const { machine, file, isDetailed } = tracker;
    this.state = {
      held: machine.harts.map(() => []),
      lastReleases: new Map(),
      misuses: [],
      takes: 0,
    };
    const swaps = (): Site[] => (isDetailed ? this.code.swaps : findSpinLoops(file));
    // Only a CPU that spins on a taken lock may be skipped, for only then nothing changes.
    this.sets = [
      new BreakpointSet(machine, swaps, (hart, site) => this.noteSwap(hart, site), true),
    ];
    if (isDetailed) {
      const calls = (): Site[] => [...this.code.entries, ...this.code.inlinedLoads];
      this.sets.push(
        new BreakpointSet(
          machine,
          () => this.code.clears,
          (hart, site) => this.noteClear(hart, site),
          false,
        ),
        new BreakpointSet(machine, calls, (hart, site) => this.noteCall(hart, site), true),
      );
    }
    this.restored();
  }

  restored(): void {
    const { isDetailed, state } = this.tracker;
    const hasBooted = state.schedulerContexts.size > 0;
    const isOn = isDetailed || (hasBooted && this.isWanted() && this.state.takes < ORDINARY_TAKES);
    for (const set of this.sets) set.isOn = isOn;
  }

  /** A release that was not heard shows in the lock's flag. */
  heldBy(hart: Hart): Holding[] {
    const held = this.state.held[hart.id];
    let kept = 0;
    for (const holding of held) if (flagAt(hart, holding.flag) !== 0) held[kept++] = holding;
    if (kept < held.length) held.length = kept;
    return held;
  }

  /** The locks for which interrupts must stay off. */
  spinlocksOf(hart: Hart): Holding[] {
    return this.heldBy(hart).filter(({ isSpinlock }) => isSpinlock);
  }

  holderOf(flag: number): { hart: Hart; holding: Holding } | null {
    for (const hart of this.tracker.machine.harts) {
      const holding = this.heldBy(hart).find((other) => other.flag === flag);
      if (holding) return { hart, holding };
    }
    return null;
  }

  dispatching(hart: Hart, thread: Thread, action: Action): void {
    const { tracker } = this;
    if (!tracker.isDetailed) return this.restored();
    if (!this.heldBy(hart).some(({ flag }) => isInProc(tracker, thread, flag))) {
      thread.unlockedDispatch = action;
    }
    this.handOver(hart, tracker.state.cpus[hart.id].scheduler, thread);
  }

  leaving(hart: Hart, thread: Thread): void {
    if (this.tracker.isDetailed)
      this.handOver(hart, thread, this.tracker.state.cpus[hart.id].scheduler);
  }

  /**
   * A thread's lock is taken on one side of a switch and released on the other. Each side has also
   * taken it before its own last switch, and that call is the one which its `release` pairs with.
   */
  private handOver(hart: Hart, from: Task, to: Task): void {
    const held = this.heldBy(hart);
    from.heldAtSwitch = held;
    this.state.held[hart.id] = held.map(
      (holding) =>
        to.heldAtSwitch.find(({ flag }) => flag === holding.flag) ?? {
          ...holding,
          isInherited: true,
        },
    );
  }

  private get code(): LockCode {
    return (this.knownCode ??= findLockCode(this.tracker.file));
  }

  private noteSwap(hart: Hart, { instruction: { rs1, rs2, opcode } }: Site): void {
    const flag = this.flagAddress(hart, hart.getNumber(rs1));
    if (flag === null) return;
    if (hart.halves[2 * rs2] === 0) {
      if (opcode.name.startsWith('amoswap')) this.noteRelease(hart, flag);
    } else if (flagAt(hart, flag) === 0) this.noteTake(hart, flag);
  }

  private noteClear(hart: Hart, { instruction: { rs1, imm } }: Site): void {
    const flag = this.flagAddress(hart, hart.getNumber(rs1) + imm);
    if (flag !== null) this.noteRelease(hart, flag);
  }

  private noteTake(hart: Hart, flag: number): void {
    const { tracker, state } = this;
    // The flag is still 0, so this drops any holder whose release was not heard.
    for (const other of tracker.machine.harts) this.heldBy(other);
    const { isDetailed } = tracker;
    const taken = isDetailed ? tracker.action(hart) : UNTRACED;
    const isSpinlock = isDetailed && this.isSpinlock(hart);
    const holding = { flag, taken, isSpinlock, isInherited: false };
    const held = state.held[hart.id];
    if (held.length > 0) tracker.hooks.call('nestedLockTaking', hart, holding, held);
    held.push(holding);
    if (isDetailed) this.remember(hart, extend(taken, { kind: 'take', flag }));
    else if (++state.takes === ORDINARY_TAKES) this.restored();
  }

  /** It is being taken with interrupts off, and under a `push_off` of its own if the kernel has those. */
  private isSpinlock(hart: Hart): boolean {
    const depth = this.tracker.pushDepth(hart);
    const isPushed = depth === null || depth > this.spinlocksOf(hart).length;
    return isPushed && !(hart.csr.mstatus & Status.SIE);
  }

  private noteRelease(hart: Hart, flag: number): void {
    const { tracker, state } = this;
    const holder = tracker.isDetailed ? this.holderOf(flag) : null;
    if (!holder) return;
    const action = tracker.action(hart);
    if (holder.hart !== hart)
      tracker.hooks.call('foreignLockReleasing', hart, holder.holding, action);
    state.held[holder.hart.id] = state.held[holder.hart.id].filter(
      (other) => other !== holder.holding,
    );
    state.lastReleases.set(flag, action);
    this.remember(hart, extend(action, { kind: 'release', flag }));
  }

  /** A lock routine usually checks its lock and panics, before any atomic instruction names it. */
  private noteCall(hart: Hart, { address, instruction }: Site): void {
    const { tracker, state } = this;
    const { file } = tracker;
    const isEntry = file.elf.symbols.functionAt(address)?.address === address;
    const pointer = isEntry
      ? hart.getNumber(A0) + (file.lockLayout?.flagOffset ?? 0)
      : hart.getNumber(instruction.rs1) + instruction.imm;
    const flag = this.flagAddress(hart, pointer);
    if (flag === null) return;
    const isHeld = this.heldBy(hart).some((holding) => holding.flag === flag);
    if (!isEntry && !state.lastReleases.has(flag) && !this.holderOf(flag)) return;
    const isTake = file.framesAt(address).some((place) => ACQUIRE.test(place.function ?? ''));
    if (isTake !== isHeld) return;
    const action = tracker.action(hart);
    if (isReporting(file, action.calls)) return;
    state.misuses[hart.id] = { ...action, kind: isTake ? 'take' : 'release', flag };
  }

  private remember(hart: Hart, step: LockStep): void {
    const { lockSteps } = taskOn(this.tracker.state.cpus[hart.id]);
    if (lockSteps.push(step) > RECENT_STEPS) lockSteps.shift();
  }

  private flagAddress(hart: Hart, address: number): number | null {
    const physical = this.tracker.machine.physicalAddress(hart, address);
    return physical !== null && inRam(physical, 4) ? physical : null;
  }
}

function flagAt({ ram }: Hart, flag: number): number {
  return ram.view.getInt32(flag - RAM_BASE, true);
}
