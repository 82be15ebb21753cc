import { counted } from '../../../src-shared/trace/time';
import { SP } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import { PAGE_SIZE } from '../../cpu/layout';
import { type Address, formatAddress } from '../../image/address';
import type { WatchedStore } from '../../machine/observer';
import type { Scene } from '../scene';
import type { ProbeState, Spot, Stack, Thread } from '../state';
import { describeRunner } from '../wording';
import { type Account, recordFinding, wasDerailed } from './record';
import type { StoreSearch } from './store-search';

// Watching every store to a stack would be slow. So a run only looks at sp at traps and switches,
// and at whether a stack's last bytes were used; a replay then finds the first store beyond it.

const MAX_STACK_BYTES = 16 * PAGE_SIZE;
/** An sp further below its stack than this is on some other stack. */
const MAX_OVERRUN = 2 ** 28;
const SEALED_BYTES = 128;

/** The stack of a thread that has not run yet, if its first sp is where `kstack` suggests. */
export function findStack(scene: Scene, hart: Hart, { context }: Thread): Stack | null {
  const { machine, kernel, state } = scene;
  const { layout } = kernel;
  if (!layout || layout.kstackOffset === null) return null;
  const low = scene.pointerAt(hart, context - layout.contextOffset + layout.kstackOffset) ?? 0;
  const size = (scene.pointerAt(hart, context + 8) ?? 0) - low;
  const physicalLow = machine.physicalAddress(hart, low);
  if (size <= SEALED_BYTES || size > MAX_STACK_BYTES || physicalLow === null) return null;
  if (machine.physicalAddress(hart, low - 1) !== physicalLow - 1) {
    return { low, physicalLow, seal: null };
  }
  state.stackBottoms.add(physicalLow);
  return { low, physicalLow, seal: sealOf(scene, physicalLow) };
}

/** Call at a trap from the kernel, with the address that faulted, and at a switch. */
export function checkStackPointer(
  scene: Scene,
  hart: Hart,
  thread: Thread,
  spot: Spot,
  faultAddress: Address = 0,
): void {
  const { state, kernel } = scene;
  const depth = overrun(hart, thread);
  if (depth <= 0 || depth > MAX_OVERRUN || state.findings.has('stack-overflow')) return;
  // A handler may run on a stack of its own.
  const hitGuardPage = Math.abs(faultAddress - thread.stack!.low) <= PAGE_SIZE;
  const maybeElsewhere = thread.traps.some(({ fromUser }) => !fromUser) && depth > PAGE_SIZE;
  if (maybeElsewhere && !hitGuardPage) return;
  // Past its first instruction, `swtch` may be on the stack of either side.
  if (kernel.isInSwitch(spot.pc - 1) || wasDerailed(state, spot.time)) return;
  state.stackSuspected = true;
  recordFinding(state, 'stack-overflow', true, () => tell(scene, spot, thread.stack!, depth));
}

export function checkStackSeal(scene: Scene, { stack }: Thread): void {
  if (!stack || stack.seal === null || stack.seal === sealOf(scene, stack.physicalLow)) return;
  scene.state.stackSuspected = true;
}

/** Looks for the first store that a thread makes to its stack below the stack's end. */
export function searchForOverflow(scene: Scene, { stackBottoms }: ProbeState): StoreSearch {
  return {
    kind: 'stack-overflow',
    ranges: [...stackBottoms].map((low) => ({ address: low - PAGE_SIZE, size: PAGE_SIZE })),
    judge(hart: Hart, { physicalAddress }: WatchedStore): Account | null {
      const { thread } = scene.state.cpus[hart.id];
      if (!thread?.stack) return null;
      const depth = overrun(hart, thread);
      const below = thread.stack.physicalLow - physicalAddress;
      if (below <= 0 || below > depth || depth > MAX_STACK_BYTES) return null;
      return scene.kernel.isInSwitch(hart.pc)
        ? null
        : tell(scene, scene.spot(hart), thread.stack, depth);
    },
  };
}

function overrun(hart: Hart, { stack }: Thread): number {
  return stack ? stack.low - hart.getNumber(SP) : 0;
}

function sealOf({ machine }: Scene, physicalLow: number): bigint {
  let seal = 0n;
  for (let offset = 0; offset < SEALED_BYTES; offset += 8) {
    seal = seal * 3n + (machine.peekPhysical(physicalLow + offset, 8) ?? 0n);
  }
  return seal;
}

function tell(scene: Scene, spot: Spot, { low }: Stack, depth: number): Account {
  const victim = [...scene.state.threads.values()].find(
    ({ stack, exited }) => !exited && stack && stack.low < low && stack.low >= low - PAGE_SIZE,
  );
  return {
    title: 'A kernel stack overflowed',
    lead: scene.evidence(
      spot,
      `${describeRunner(spot)} ran off its kernel stack in ${scene.where(spot.pc)}: \`sp\` was ` +
        `${counted(depth, 'byte')} below the stack's end at ${formatAddress(low)}` +
        (victim ? `, in the stack of pid ${victim.pid}.` : '.'),
    ),
    advice:
      'A kernel stack is small, and each trap puts its saved registers on it too. Look for large ' +
      'local arrays, deep recursion, and traps that nest.',
  };
}
