import { PAGE_SIZE } from '../../cpu/layout';
import { Exception } from '../../cpu/privileged';
import { formatAddress } from '../../image/address';
import { tellingPlace } from '../call-stack';
import type { Scene } from '../scene';
import type { OpenTrap } from '../state';
import { describeCause, describePlace, describeRunner } from '../wording';
import { type Account, recordFinding, wasDerailed } from './record';

// Findings that are read off a run once it has ended.

const DATA_FAULTS: number[] = [
  Exception.LoadAccessFault,
  Exception.StoreAccessFault,
  Exception.LoadPageFault,
  Exception.StorePageFault,
];

/** A scheduler that never came back from a fault at a small address, inside an interrupt. */
export function findNullProc(scene: Scene): void {
  const { state, kernel } = scene;
  const reach = Math.max(kernel.layout?.size ?? 0, PAGE_SIZE);
  const faults = state.cpus.flatMap(({ scheduler: { traps } }) => {
    const [interrupt, fault] = traps;
    const isNull = fault && !fault.interrupt && fault.value >= 0 && fault.value < reach;
    return isNull && interrupt.interrupt && DATA_FAULTS.includes(fault.cause) ? [traps] : [];
  });
  if (kernel.switchAddress === null) return;
  for (const [interrupt, fault] of faults.sort((a, b) => a[1].time - b[1].time)) {
    if (wasDerailed(state, fault.time) && !state.findings.has('null-proc')) return;
    recordFinding(state, 'null-proc', true, () => tellNullProc(scene, interrupt, fault));
  }
}

function tellNullProc(scene: Scene, interrupt: OpenTrap, fault: OpenTrap): Account {
  const what = describeCause(interrupt.cause, true);
  const caller = tellingPlace(scene.kernel, fault.calls);
  const [used, by] = [scene.where(fault.pc), describePlace(caller)];
  return {
    title: 'The handler used a thread where there was none',
    lead: scene.evidence(
      fault,
      `CPU ${fault.cpu} took ${what} in its scheduler, where no thread is running. The handler ` +
        `then used a null pointer in ${used}${by === used ? '' : `, by way of ${by}`}.`,
      caller,
    ),
    advice:
      'Interrupts also reach a CPU that has nothing to run. What does `curr_proc()` return then, ' +
      'and what does the handler do with it?',
    evidence: [
      scene.evidence(
        interrupt,
        `${describeRunner(interrupt)} took ${what} in ${scene.where(interrupt.pc)}.`,
      ),
      scene.evidence(
        fault,
        `Address ${formatAddress(fault.value)} caused ${describeCause(fault.cause, false)}.`,
      ),
    ],
  };
}

export function findNoPreemption(scene: Scene): void {
  const { state } = scene;
  if (!state.ignoredTicks || state.turns.preemptions > 0) return;
  const { first, waiter, count } = state.ignoredTicks;
  recordFinding(state, 'no-preemption', false, () => ({
    title: 'No thread was ever preempted',
    lead: scene.evidence(
      first,
      `A timer tick interrupted pid ${first.pid} in ${scene.where(first.pc)} while pid ${waiter} ` +
        `was waiting, but pid ${first.pid} kept CPU ${first.cpu}.`,
    ),
    advice:
      'Threads run one after another until a tick makes the running one give up its CPU. See ' +
      'what the handler does on a timer interrupt.',
  }));
  state.findings.get('no-preemption')!.finding.count = count;
}
