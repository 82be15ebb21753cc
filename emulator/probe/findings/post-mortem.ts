import { PAGE_SIZE } from '../../cpu/layout';
import { Exception } from '../../cpu/privileged';
import { formatAddress } from '../../image/address';
import { callerPlaces, tellingPlace } from '../call-stack';
import { fatalPanic } from '../console';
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
const SCHED_REFUSED = /in kernel trap context/;
const DEPTH_IS_WRONG = /nested|inkernel_trap/i;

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
  return {
    title: 'The handler used a thread where there was none',
    lead: scene.evidence(
      fault,
      `CPU ${fault.cpu} took ${what} in its scheduler, where no thread is running. The handler ` +
        `then used a null pointer in ${scene.where(fault.pc)}, by way of ${describePlace(caller)}.`,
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

/** The kernel's own checks of `inkernel_trap` say so when they fail. A kernel may do without them. */
export function findSchedInTrap(scene: Scene): void {
  const { state } = scene;
  const panic = fatalPanic(state.panics);
  if (!panic || wasDerailed(state, panic.spot.time)) return;
  const { spot, traps, message, complaint } = panic;
  const refused = SCHED_REFUSED.test(message);
  const miscounted = DEPTH_IS_WRONG.test(`${complaint} ${message}`) && traps.length <= 1;
  if ((!refused && !miscounted) || traps.some(({ interrupt }) => !interrupt)) return;

  const [trap] = traps;
  const who = describeRunner(spot);
  const place = tellingPlace(scene.kernel, panic.calls);
  const isFirstYield = refused && trap !== undefined;
  recordFinding(state, 'sched-in-trap', true, () => ({
    title: isFirstYield
      ? 'The scheduler was called from inside a trap'
      : 'The count of open traps went wrong',
    lead: scene.evidence(
      spot,
      isFirstYield
        ? `${who} tried to give up CPU ${spot.cpu} in ${describePlace(place)} while ` +
            '`inkernel_trap` still said that the CPU was inside a trap, so `sched` panicked.'
        : `${who} found that CPU ${spot.cpu}'s \`inkernel_trap\` did not match the traps that ` +
            `the CPU was really in, and panicked in ${describePlace(place)}.`,
      place,
    ),
    advice: isFirstYield
      ? '`inkernel_trap` counts the handlers that a CPU is inside. Is the CPU still inside this ' +
        'one while another thread runs on it?'
      : 'Follow `inkernel_trap` from the start of the handler to its end, across `yield`. The ' +
        'thread may come back on another CPU, which has a count of its own.',
    evidence: [
      ...traps.map((open) =>
        scene.evidence(
          open,
          `${who} took ${describeCause(open.cause, true)} in ${scene.where(open.pc)}.`,
        ),
      ),
      scene.evidence(
        spot,
        `The kernel panicked: \`${complaint ?? message}\`.`,
        callerPlaces(scene.kernel, panic.calls)[0],
      ),
    ],
  }));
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
