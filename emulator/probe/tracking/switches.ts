import type { SliceEnd } from '../../../src-shared/trace/events';
import { A0, A1, RA, TP } from '../../cpu/abi';
import type { Hart } from '../../cpu/hart';
import { Privilege } from '../../cpu/privileged';
import { beginWait, noteDispatch } from './round-robin';
import type { Tracker } from './tracker';
import { extend, type Thread } from './state';
import {
  hasEnded,
  nameThread,
  readFirstContext,
  retire,
  stateOf,
  threadAt,
  watchTables,
} from './threads';

/** The hart has entered `swtch(old, new)`. */
export function noteSwitch(tracker: Tracker, hart: Hart): void {
  const { state } = tracker;
  const cpu = state.cpus[hart.id];
  const target = hart.getNumber(A1);
  tracker.fixCpuNumber(hart);
  if (cpu.thread) {
    leave(tracker, hart, cpu.thread);
  } else {
    const isFirst = state.schedulerContexts.size === 0;
    state.schedulerContexts.add(hart.getNumber(A0));
    state.schedulerFunction ??=
      tracker.file.elf.symbols.functionAt(hart.getNumber(RA) - 2)?.address ?? null;
    tracker.noteScheduling(hart);
    cpu.homeTp ??= hart.getNumber(TP);
    cpu.kernelInMachineMode = hart.privilege === Privilege.Machine;
    if (isFirst) watchTables(tracker, hart);
  }
  // Some kernels switch straight from one thread to the next.
  if (!state.schedulerContexts.has(target))
    dispatch(tracker, hart, threadAt(tracker, hart, target));
}

/** Idle time is the scheduler's `wfi`; a thread that waits in one still holds its CPU. */
export function noteWaiting(tracker: Tracker, hart: Hart, idle: boolean): void {
  const cpu = tracker.state.cpus[hart.id];
  const inFirmware = hart.privilege === Privilege.Machine && !cpu.kernelInMachineMode;
  if (cpu.thread || inFirmware || cpu.idle === idle) return;
  tracker.fixCpuNumber(hart);
  const moment = tracker.moment(hart);
  cpu.idle = idle;
  cpu.choosingSince = idle ? Infinity : moment.time;
  tracker.noteScheduling(hart);
  tracker.emit(moment, { type: 'idle', idle });
  if (idle) tracker.hooks.call('idling', hart, moment);
}

/** Closes the slices that are open when the run ends. */
export function stopSlices(tracker: Tracker): void {
  for (const hart of tracker.machine.harts) {
    if (!tracker.state.cpus[hart.id].thread) continue;
    tracker.emit(tracker.moment(hart), { type: 'leave', end: 'stopped' });
  }
}

function dispatch(tracker: Tracker, hart: Hart, thread: Thread): void {
  const { cpus, roundRobin } = tracker.state;
  const cpu = cpus[hart.id];
  const isNew = !thread.started;
  if (isNew) readFirstContext(tracker, hart, thread);
  nameThread(tracker, hart, thread);
  const action = tracker.action(hart);
  tracker.hooks.call('dispatching', hart, thread, action, isNew);
  cpu.thread = thread;
  const moment = tracker.moment(hart);
  thread.firstMoment ??= moment;
  thread.cpu = moment.cpu;
  // A CPU's very first pass began at some unseen moment of its boot.
  noteDispatch(roundRobin, moment, cpu.choosingSince === Infinity ? 0 : cpu.choosingSince);
  cpu.choosingSince = Infinity;
  tracker.emit(moment, { type: 'dispatch' });
}

function leave(tracker: Tracker, hart: Hart, thread: Thread): void {
  const { cpus, roundRobin } = tracker.state;
  const moment = tracker.moment(hart);
  const end = whyLeaving(tracker, thread);
  thread.lastLeft = tracker.brieflyTracedAction(hart);
  tracker.hooks.call('leaving', hart, thread, thread.lastLeft, end);
  for (const trap of thread.traps) trap.left ??= thread.lastLeft;
  if (end === 'preempted') roundRobin.preemptions++;

  if (end === 'preempted' || end === 'yielded') {
    beginWait(roundRobin, thread.pid, moment.time);
    thread.readied = extend(thread.lastLeft, { cause: 'leftCpu' });
  } else tracker.noteProgress();
  if (end === 'exited') retire(tracker, thread);
  tracker.emit(moment, { type: 'leave', end });
  thread.cpu = null;
  cpus[hart.id].thread = null;
  cpus[hart.id].choosingSince = moment.time;
}

function whyLeaving(tracker: Tracker, thread: Thread): SliceEnd {
  const { phase } = stateOf(tracker, thread.stateAddress);
  if (hasEnded(phase)) return 'exited';
  if (phase === 'sleeping') return 'slept';
  return thread.traps.some(({ tick }) => tick) ? 'preempted' : 'yielded';
}
