import { message } from '../../../src-shared/messages/message';
import type { GuestTime, SliceEnd } from '../../../src-shared/trace/events';
import { SP } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import { PAGE_SIZE } from '../../cpu/layout';
import { type Address, formatAddress } from '../../image/address';
import type { Wait } from '../../machine/wait';
import type { Conclusion } from '../ending/conclusion';
import { stackOf } from '../tracking/call-stack';
import { actionEvidence, actorOf, evidenceAt } from '../tracking/evidence';
import type { Action, Moment, OpenTrap, Thread } from '../tracking/state';
import { type Detector, hasCrashed, type Probe, type StoreSearch } from './detector';
import type { Account } from './finding-log';

const MAX_STACK_BYTES = 16 * PAGE_SIZE;
/** An sp further below its stack than this is on some other stack. */
const MAX_OVERRUN = 2 ** 28;
const DIGESTED_BYTES = 128;
/** With its stacks watched, a run that computes for longer than this takes too long to replay. */
const MAX_WATCHED_COMPUTE = 2e9;

interface Stack {
  pid: number;
  low: Address;
  physicalLow: number;
  /** A digest of its lowest bytes when the thread began; null where a guard page protects it. */
  digest: bigint | null;
}

interface State {
  /** Of living threads, by the address of their contexts. */
  stacks: Map<Address, Stack>;
  /** The physical low end of every stack without a guard page. */
  lowEnds: Set<number>;
  suspected: boolean;
  /** Roughly how long threads have computed rather than waited, over all CPUs. */
  computeTime: GuestTime;
}

/**
 * A thread must stay on its stack. Watching every store would be slow, so a run looks only at sp
 * at traps and switches, and at whether a stack's last bytes changed. A replay finds the store.
 */
export class StackOverflow implements Detector {
  state: State = { stacks: new Map(), lowEnds: new Set(), suspected: false, computeTime: 0 };

  constructor(private readonly probe: Probe) {}

  dispatching(hart: Hart, thread: Thread, _: Moment, isNew: boolean): void {
    if (!isNew) return;
    const stack = this.findStack(hart, thread);
    if (stack) this.state.stacks.set(thread.context, stack);
    else this.state.stacks.delete(thread.context);
    if (stack && stack.digest !== null) this.state.lowEnds.add(stack.physicalLow);
  }

  leaving(hart: Hart, thread: Thread, moment: Moment, end: SliceEnd): void {
    this.checkPointer(hart, thread, moment);
    if (end !== 'exited') return;
    this.checkDigest(this.state.stacks.get(thread.context));
    this.state.stacks.delete(thread.context);
  }

  trapOpening(hart: Hart, trap: OpenTrap): void {
    const { thread } = this.probe.tracker.state.cpus[hart.id];
    if (thread && !trap.fromUser) this.checkPointer(hart, thread, trap, trap.value);
  }

  checked(waits: Wait[]): void {
    const { tracker, ending } = this.probe;
    const computing = waits.filter(
      ({ kind }, id) => kind === 'busy' && tracker.state.cpus[id].thread,
    );
    this.state.computeTime += computing.length * (ending.state.nextCheck - tracker.machine.time);
  }

  searchStores(conclusion: Conclusion): StoreSearch | null {
    const { tracker, findings } = this.probe;
    const { stacks, lowEnds, computeTime } = this.state;
    for (const stack of stacks.values()) this.checkDigest(stack);
    const isUnexplained = hasCrashed(conclusion) && findings.firstHarm === Infinity;
    if (!this.state.suspected && !isUnexplained && !findings.has('clobbered-register')) return null;
    if (lowEnds.size === 0 || computeTime >= MAX_WATCHED_COMPUTE) return null;
    return {
      kind: 'stack-overflow',
      gravity: 'harm',
      ranges: [...lowEnds].map((low) => ({ address: low - PAGE_SIZE, size: PAGE_SIZE })),
      until: Math.min(findings.firstHarm, tracker.machine.time),
      judge: (hart, { physicalAddress }) => this.judgeStore(hart, physicalAddress),
    };
  }

  private judgeStore(hart: Hart, physicalAddress: number): Account | null {
    const { tracker } = this.probe;
    const { thread } = tracker.state.cpus[hart.id];
    const stack = thread && this.state.stacks.get(thread.context);
    if (!stack) return null;
    const depth = stack.low - hart.getNumber(SP);
    const below = stack.physicalLow - physicalAddress;
    if (below <= 0 || below > depth || depth > MAX_STACK_BYTES) return null;
    return tracker.file.isInSwitch(hart.pc)
      ? null
      : this.tell(tracker.tracedAction(hart), stack, depth);
  }

  /** The stack of a thread that has not run yet, if its first sp is where `kstack` suggests. */
  private findStack(hart: Hart, { pid, context }: Thread): Stack | null {
    const { tracker } = this.probe;
    const { machine, file } = tracker;
    if (!file.layout || file.layout.kstackOffset === null) return null;
    const { contextOffset, kstackOffset } = file.layout;
    const low = tracker.pointerAt(hart, context - contextOffset + kstackOffset) ?? 0;
    const size = (tracker.pointerAt(hart, context + 8) ?? 0) - low;
    const physicalLow = machine.physicalAddress(hart, low);
    if (size <= DIGESTED_BYTES || size > MAX_STACK_BYTES || physicalLow === null) return null;
    const hasGuardPage = machine.physicalAddress(hart, low - 1) !== physicalLow - 1;
    return { pid, low, physicalLow, digest: hasGuardPage ? null : this.digestAt(physicalLow) };
  }

  private checkPointer(hart: Hart, thread: Thread, moment: Moment, faultAddress = 0): void {
    const { tracker, findings } = this.probe;
    const stack = this.state.stacks.get(thread.context);
    const depth = stack ? stack.low - hart.getNumber(SP) : 0;
    if (!stack || depth <= 0 || depth > MAX_OVERRUN || findings.has('stack-overflow')) return;
    // A handler may run on a stack of its own.
    const hitGuardPage = Math.abs(faultAddress - stack.low) <= PAGE_SIZE;
    const maybeElsewhere = thread.traps.some(({ fromUser }) => !fromUser) && depth > PAGE_SIZE;
    if (maybeElsewhere && !hitGuardPage) return;
    // Past its first instruction, `swtch` may be on the stack of either side.
    if (tracker.file.isInSwitch(moment.pc - 1) || findings.harmedBefore(moment.time)) return;
    this.state.suspected = true;
    findings.record('stack-overflow', 'harm', () =>
      this.tell(tracker.tracedAction(hart, moment.pc), stack, depth),
    );
  }

  private checkDigest(stack: Stack | undefined): void {
    if (!stack || stack.digest === null) return;
    if (stack.digest !== this.digestAt(stack.physicalLow)) this.state.suspected = true;
  }

  private digestAt(physicalLow: number): bigint {
    let digest = 0n;
    for (let offset = 0; offset < DIGESTED_BYTES; offset += 8) {
      digest =
        digest * 3n + (this.probe.tracker.machine.peekPhysical(physicalLow + offset, 8) ?? 0n);
    }
    return digest;
  }

  private tell(moment: Action, { low }: Stack, depth: number): Account {
    const { tracker } = this.probe;
    const victim = [...this.state.stacks.values()].find(
      (stack) => stack.low < low && stack.low >= low - PAGE_SIZE,
    );
    const overflowed = message('findings.stackOverflow', {
      who: actorOf(moment),
      at: tracker.place(moment.pc),
      depth,
      end: formatAddress(low),
      victim: victim?.pid ?? null,
    });
    return {
      fault: message('findings.stackOverflowFault'),
      lead: {
        ...evidenceAt(tracker, moment, overflowed),
        stack: stackOf(tracker.file, moment.calls),
      },
      evidence: [actionEvidence(tracker, moment, (facts) => message('findings.standsIn', facts))],
      advice: message('findings.stackOverflowAdvice'),
    };
  }
}
