import { NO_PID } from '../../src-shared/trace/events';
import type { Hart } from '../cpu/hart';
import type { Address } from '../image/address';
import { findStack } from './findings/stack-overflow';
import type { Phase, ProcLayout, ProcState } from './layout';
import { beginWait, forgetThread } from './round-robin';
import type { Scene } from './scene';
import { newFlow, type Thread } from './state';

/** A new thread takes an old slot or the next unused one, so the hundreds after go unwatched. */
const FREE_SLOTS_WATCHED = 4;
const CONTEXT_WORDS = 14;

/** The thread whose context this is, which is new if its slot has changed hands. */
export function threadAt(scene: Scene, hart: Hart, context: Address): Thread {
  const { state, kernel } = scene;
  const { layout } = kernel;
  const proc = context - (layout?.contextOffset ?? 0);
  const pid = layout ? readPid(scene, hart, layout, proc) : NO_PID;
  const known = state.threads.get(context);
  if (known && !known.exited && known.pid === pid) return known;
  if (known) forgetThread(state.turns, known.pid);

  const thread: Thread = {
    ...newFlow(),
    pid,
    context,
    stateAddress: layout && watchSlot(scene, hart, layout, proc),
    entry: startFunction(scene, hart, context),
    name: null,
    started: false,
    cpu: null,
    exited: false,
    stack: null,
    lastLeft: null,
  };
  state.threads.set(context, thread);
  scene.noteProgress();
  state.threadsSeen++;
  makeReady(scene, hart, thread, 'created');
  return thread;
}

/** Learns what only the context of a thread that has not run yet can tell. */
export function readFirstContext(scene: Scene, hart: Hart, thread: Thread): void {
  thread.started = true;
  thread.stack = findStack(scene, hart, thread);
  thread.entry = startFunction(scene, hart, thread.context);
}

/** Names a thread after the function that it starts with, or else as its PCB does. */
export function nameThread(scene: Scene, hart: Hart, thread: Thread): void {
  const { layout } = scene.kernel;
  let name = thread.entry;
  if (name === null && layout?.name) {
    const address = thread.context - layout.contextOffset + layout.name.offset;
    name = scene.textAt(hart, address, layout.name.length);
  }
  if (name === null || name === thread.name) return;
  thread.name = name;
  scene.emit({ ...scene.spot(hart), pid: thread.pid }, { type: 'name', name });
}

export function stateOf(scene: Scene, stateAddress: number | null): ProcState {
  const { layout } = scene.kernel;
  if (!layout || stateAddress === null) return { name: 'unknown', phase: 'other' };
  const value = Number(scene.machine.peekPhysical(stateAddress, layout.state.size));
  return layout.states.get(value) ?? { name: String(value), phase: 'other' };
}

/** Watches the slots in use and the next few, so that a thread is seen when it is created. */
export function watchTables(scene: Scene, hart: Hart): void {
  const { layout } = scene.kernel;
  if (!layout) return;
  for (const { address, length, stride, indirect } of layout.tables) {
    for (let index = 0, free = 0; index < length && free < FREE_SLOTS_WATCHED; index++) {
      const element = address + index * stride;
      const proc = indirect ? scene.pointerAt(hart, element) : element;
      const stateAddress = proc ? watchSlot(scene, hart, layout, proc) : null;
      const { phase } = stateOf(scene, stateAddress);
      if (proc && scene.state.threads.has(proc + layout.contextOffset)) continue;
      if (!proc || phase === 'free') free++;
      else if (phase === 'runnable') noteRunnable(scene, hart, layout, proc);
    }
  }
}

/** A store has changed some slot's `state`. */
export function noteStateChange(scene: Scene, hart: Hart, physicalAddress: number): void {
  const { state, kernel } = scene;
  const { layout } = kernel;
  // The compiler may have merged the store with one to the field before.
  const stateAddress = state.slots.has(physicalAddress) ? physicalAddress : physicalAddress + 4;
  const proc = state.slots.get(stateAddress);
  if (!layout || proc === undefined) return;
  const thread = state.threads.get(proc + layout.contextOffset);
  if (thread && thread.cpu !== null) return;

  const { phase } = stateOf(scene, stateAddress);
  if (phase === 'runnable') noteRunnable(scene, hart, layout, proc);
  else if (thread && hasEnded(phase)) retire(scene, thread);
  if (phase !== 'free' && (!thread || thread.exited)) watchTables(scene, hart);
}

export function hasEnded(phase: Phase): boolean {
  return phase === 'exited' || phase === 'free';
}

export function retire(scene: Scene, thread: Thread): void {
  if (thread.exited) return;
  thread.exited = true;
  thread.traps = [];
  forgetThread(scene.state.turns, thread.pid);
}

function noteRunnable(scene: Scene, hart: Hart, layout: ProcLayout, proc: Address): void {
  const context = proc + layout.contextOffset;
  // A slot that has no pid of its own yet is learnt of when it first runs.
  const pid = readPid(scene, hart, layout, proc);
  const previous = scene.state.threads.get(context);
  if (pid <= 0 || (previous?.exited && previous.pid === pid)) return;
  const thread = threadAt(scene, hart, context);
  if (!scene.state.turns.waiting.has(pid)) makeReady(scene, hart, thread, 'woken');
}

function makeReady(scene: Scene, hart: Hart, thread: Thread, cause: 'created' | 'woken'): void {
  const spot = scene.spot(hart);
  beginWait(scene.state.turns, thread.pid, spot.time);
  scene.emit({ ...spot, pid: thread.pid }, { type: 'ready', cause, by: spot.pid });
  if (cause === 'created') nameThread(scene, hart, thread);
}

function watchSlot(scene: Scene, hart: Hart, layout: ProcLayout, proc: Address): number | null {
  const stateAddress = scene.machine.physicalAddress(hart, proc + layout.state.offset);
  if (stateAddress === null) return null;
  scene.state.slots.set(stateAddress, proc);
  scene.watch(stateAddress, layout.state.size);
  return stateAddress;
}

function readPid(scene: Scene, hart: Hart, { pid }: ProcLayout, proc: Address): number {
  const value = scene.machine.peek(hart, proc + pid.offset, pid.size);
  return value === null ? NO_PID : Number(BigInt.asIntN(Math.min(8 * pid.size, 32), value));
}

/** A first context holds a common entry in ra, and the thread's own function in a saved register. */
function startFunction(scene: Scene, hart: Hart, context: Address): string | null {
  const { elf, sourceMap } = scene.kernel;
  for (let word = 1; word < CONTEXT_WORDS; word++) {
    const address = scene.pointerAt(hart, context + 8 * word);
    const symbol = address && sourceMap.isCode(address) ? elf.symbols.functionAt(address) : null;
    if (symbol && symbol.address === address && symbol.size > 0) return symbol.name;
  }
  return null;
}
