import { NO_PID } from '../../../src-shared/trace/events';
import type { Hart } from '../../cpu/hart';
import type { Address } from '../../image/address';
import type { WatchedStore } from '../../machine/observer';
import type { Phase, ProcLayout, ProcState } from '../layout/procs';
import { beginWait, forgetThread } from './round-robin';
import type { Tracker } from './tracker';
import { extend, newTask, type Thread } from './state';

/** A new thread takes an old slot or the next unused one, so the hundreds after go unwatched. */
const FREE_SLOTS_WATCHED = 4;
const CONTEXT_WORDS = 14;

/** The thread whose context this is, which is new if its slot has changed hands. */
export function threadAt(tracker: Tracker, hart: Hart, context: Address): Thread {
  const { state, file } = tracker;
  const { layout } = file;
  const proc = context - (layout?.contextOffset ?? 0);
  const pid = layout ? readPid(tracker, hart, layout, proc) : NO_PID;
  const known = state.threads.get(context);
  if (known && !known.exited && known.pid === pid) return known;
  if (known) forgetThread(state.roundRobin, known.pid);

  const thread: Thread = {
    pid,
    ...newTask(),
    serial: state.threadsSeen,
    context,
    stateAddress: layout && watchSlot(tracker, hart, layout, proc),
    entry: startFunction(tracker, hart, context),
    name: null,
    started: false,
    cpu: null,
    exited: false,
    ranUserCode: false,
    firstPc: 0,
    firstMoment: null,
    lastLeft: null,
    readied: null,
    systemCall: null,
    lastStateChange: null,
    unlockedDispatch: null,
  };
  state.threads.set(context, thread);
  tracker.noteProgress();
  state.threadsSeen++;
  makeReady(tracker, hart, thread, 'created');
  return thread;
}

/** Learns what only the context of a thread that has not run yet can tell. */
export function readFirstContext(tracker: Tracker, hart: Hart, thread: Thread): void {
  thread.started = true;
  thread.firstPc = tracker.pointerAt(hart, thread.context) ?? 0;
  thread.entry = startFunction(tracker, hart, thread.context);
}

/** Names a thread after the function that it starts with, or else as its PCB does. */
export function nameThread(tracker: Tracker, hart: Hart, thread: Thread): void {
  const { layout } = tracker.file;
  let name = thread.entry;
  if (name === null && layout?.name && thread.stateAddress !== null) {
    // On the way to user mode, the hart's page table no longer maps the kernel's data.
    const address = thread.stateAddress - layout.state.offset + layout.name.offset;
    name = tracker.textAtPhysical(address, layout.name.length);
  }
  if (name !== null) renameThread(tracker, hart, thread, name);
}

export function renameThread(tracker: Tracker, hart: Hart, thread: Thread, name: string): void {
  if (name === thread.name) return;
  thread.name = name;
  tracker.emit({ ...tracker.moment(hart), pid: thread.pid }, { type: 'name', name });
}

export function stateOf(tracker: Tracker, stateAddress: number | null): ProcState {
  const { layout } = tracker.file;
  if (!layout || stateAddress === null) return { name: 'unknown', phase: 'other' };
  const value = Number(tracker.machine.peekPhysical(stateAddress, layout.state.size));
  return layout.states.get(value) ?? { name: String(value), phase: 'other' };
}

/** Threads that neither run nor sleep, with the names of their states. */
export function strandedThreads(tracker: Tracker): { thread: Thread; state: string }[] {
  return [...tracker.state.threads.values()].flatMap((thread) => {
    const { name, phase } = stateOf(tracker, thread.stateAddress);
    const wantsCpu = phase === 'runnable' || phase === 'running';
    return thread.cpu === null && wantsCpu ? [{ thread, state: name }] : [];
  });
}

/** Watches the slots in use and the next few, so that a thread is seen when it is created. */
export function watchTables(tracker: Tracker, hart: Hart): void {
  const { layout } = tracker.file;
  if (!layout) return;
  for (const { address, length, stride, indirect } of layout.tables) {
    for (let index = 0, free = 0; index < length && free < FREE_SLOTS_WATCHED; index++) {
      const element = address + index * stride;
      const proc = indirect ? tracker.pointerAt(hart, element) : element;
      const stateAddress = proc ? watchSlot(tracker, hart, layout, proc) : null;
      const { phase } = stateOf(tracker, stateAddress);
      if (proc && tracker.state.threads.has(proc + layout.contextOffset)) continue;
      if (!proc || phase === 'free') free++;
      else if (phase === 'runnable') noteRunnable(tracker, hart, layout, proc);
    }
  }
}

/** A store has been made to some slot's `state`. */
function noteStateChange(tracker: Tracker, hart: Hart, store: WatchedStore): void {
  if (store.before === store.after) return;
  const { physicalAddress } = store;
  const { state, file } = tracker;
  const { layout } = file;
  // The compiler may have merged the store with one to the field before.
  const stateAddress = state.slots.has(physicalAddress) ? physicalAddress : physicalAddress + 4;
  const proc = state.slots.get(stateAddress);
  if (!layout || proc === undefined) return;
  const thread = state.threads.get(proc + layout.contextOffset);
  const { name, phase } = stateOf(tracker, stateAddress);
  if (thread && tracker.isDetailed)
    thread.lastStateChange = extend(tracker.action(hart), { state: name });
  if (thread && thread.cpu !== null) return;

  if (phase === 'runnable') noteRunnable(tracker, hart, layout, proc);
  else if (thread && hasEnded(phase)) retire(tracker, thread);
  if (phase !== 'free' && (!thread || thread.exited)) watchTables(tracker, hart);
}

export function hasEnded(phase: Phase): boolean {
  return phase === 'exited' || phase === 'free';
}

export function retire(tracker: Tracker, thread: Thread): void {
  if (thread.exited) return;
  thread.exited = true;
  thread.traps = [];
  forgetThread(tracker.state.roundRobin, thread.pid);
}

function noteRunnable(tracker: Tracker, hart: Hart, layout: ProcLayout, proc: Address): void {
  const context = proc + layout.contextOffset;
  // A slot that has no pid of its own yet is learnt of when it first runs.
  const pid = readPid(tracker, hart, layout, proc);
  const previous = tracker.state.threads.get(context);
  if (pid <= 0 || (previous?.exited && previous.pid === pid)) return;
  const thread = threadAt(tracker, hart, context);
  if (!tracker.state.roundRobin.waiting.has(pid)) makeReady(tracker, hart, thread, 'woken');
}

function makeReady(tracker: Tracker, hart: Hart, thread: Thread, cause: 'created' | 'woken'): void {
  const moment = tracker.moment(hart);
  beginWait(tracker.state.roundRobin, thread.pid, moment.time);
  tracker.emit({ ...moment, pid: thread.pid }, { type: 'ready', cause, by: moment.pid });
  thread.readied = extend(tracker.brieflyTracedAction(hart), { cause });
  if (cause === 'woken') return;
  nameThread(tracker, hart, thread);
  // Until its own `exec`, a child runs its parent's program.
  const parent = tracker.state.cpus[hart.id].thread;
  if (thread.name === null && parent?.ranUserCode && parent.name)
    renameThread(tracker, hart, thread, parent.name);
}

function watchSlot(tracker: Tracker, hart: Hart, layout: ProcLayout, proc: Address): number | null {
  const stateAddress = tracker.machine.physicalAddress(hart, proc + layout.state.offset);
  if (stateAddress === null) return null;
  tracker.state.slots.set(stateAddress, proc);
  tracker.watch(stateAddress, layout.state.size, noteStateChange);
  return stateAddress;
}

function readPid(tracker: Tracker, hart: Hart, { pid }: ProcLayout, proc: Address): number {
  const value = tracker.machine.peek(hart, proc + pid.offset, pid.size);
  return value === null ? NO_PID : Number(BigInt.asIntN(Math.min(8 * pid.size, 32), value));
}

/** A first context holds a common entry in ra, and the thread's own function in a saved register. */
function startFunction(tracker: Tracker, hart: Hart, context: Address): string | null {
  const { elf, sourceMap } = tracker.file;
  for (let word = 1; word < CONTEXT_WORDS; word++) {
    const address = tracker.pointerAt(hart, context + 8 * word);
    const symbol = address && sourceMap.isCode(address) ? elf.symbols.functionAt(address) : null;
    if (symbol && symbol.address === address && symbol.size > 0) return symbol.name;
  }
  return null;
}
