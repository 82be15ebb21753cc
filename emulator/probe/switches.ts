import type { SliceEnd } from '../../src-shared/trace/events';
import { A0, A1, TP } from '../cpu/abi';
import type { Hart } from '../cpu/hart';
import { Privilege } from '../cpu/privileged';
import { callStack } from './call-stack';
import { checkStackPointer, checkStackSeal } from './findings/stack-overflow';
import { beginWait, noteDispatch } from './round-robin';
import type { Scene } from './scene';
import type { Thread } from './state';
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
export function noteSwitch(scene: Scene, hart: Hart): void {
  const { state } = scene;
  const cpu = state.cpus[hart.id];
  const target = hart.getNumber(A1);
  scene.fixCpuNumber(hart);
  if (cpu.thread) {
    leave(scene, hart, cpu.thread);
  } else {
    const isFirst = state.schedulerContexts.size === 0;
    state.schedulerContexts.add(hart.getNumber(A0));
    cpu.homeTp ??= hart.getNumber(TP);
    cpu.kernelInMachineMode = hart.privilege === Privilege.Machine;
    if (isFirst) watchTables(scene, hart);
  }
  // Some kernels switch straight from one thread to the next.
  if (!state.schedulerContexts.has(target)) dispatch(scene, hart, threadAt(scene, hart, target));
}

/** Idle time is the scheduler's `wfi`; a thread that waits in one still holds its CPU. */
export function noteWaiting(scene: Scene, hart: Hart, idle: boolean): void {
  const cpu = scene.state.cpus[hart.id];
  const inFirmware = hart.privilege === Privilege.Machine && !cpu.kernelInMachineMode;
  if (cpu.thread || inFirmware || cpu.idle === idle) return;
  scene.fixCpuNumber(hart);
  const spot = scene.spot(hart);
  cpu.idle = idle;
  cpu.choosingSince = idle ? Infinity : spot.time;
  scene.emit(spot, { type: 'idle', idle });
}

/** Closes the slices that are open when the run ends. */
export function stopSlices(scene: Scene): void {
  for (const hart of scene.machine.harts) {
    if (!scene.state.cpus[hart.id].thread) continue;
    scene.emit(scene.spot(hart), { type: 'leave', end: 'stopped' });
  }
}

function dispatch(scene: Scene, hart: Hart, thread: Thread): void {
  const { cpus, turns } = scene.state;
  const cpu = cpus[hart.id];
  if (!thread.started) readFirstContext(scene, hart, thread);
  nameThread(scene, hart, thread);
  cpu.thread = thread;
  const spot = scene.spot(hart);
  thread.cpu = spot.cpu;
  // A CPU's very first pass began at some unseen moment of its boot.
  noteDispatch(turns, spot, cpu.choosingSince === Infinity ? 0 : cpu.choosingSince);
  cpu.choosingSince = Infinity;
  scene.emit(spot, { type: 'dispatch' });
}

function leave(scene: Scene, hart: Hart, thread: Thread): void {
  const { cpus, turns } = scene.state;
  const spot = scene.spot(hart);
  const end = whyLeaving(scene, thread);
  checkStackPointer(scene, hart, thread, spot);
  thread.lastLeft = { spot, calls: callStack(scene, hart) };
  for (const trap of thread.traps) trap.left ??= thread.lastLeft;
  if (end === 'preempted') turns.preemptions++;

  if (end === 'preempted' || end === 'yielded') beginWait(turns, thread.pid, spot.time);
  else scene.noteProgress();
  if (end === 'exited') {
    checkStackSeal(scene, thread);
    retire(scene, thread);
  }
  scene.emit(spot, { type: 'leave', end });
  thread.cpu = null;
  cpus[hart.id].thread = null;
  cpus[hart.id].choosingSince = spot.time;
}

function whyLeaving(scene: Scene, thread: Thread): SliceEnd {
  const { phase } = stateOf(scene, thread.stateAddress);
  if (hasEnded(phase)) return 'exited';
  if (phase === 'sleeping') return 'slept';
  return thread.traps.some(({ tick }) => tick) ? 'preempted' : 'yielded';
}
