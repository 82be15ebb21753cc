import { message } from '../../../src-shared/messages/message';
import { SP, TP } from '../../cpu/abi';
import type { TakenTrap } from '../../cpu/board';
import type { Hart } from '../../cpu/hart';
import { Interrupt, MPP_SHIFT, Privilege, Status } from '../../cpu/privileged';
import { longestWaiter, noteIgnoredTick } from './round-robin';
import { taskOn, type OpenTrap, type Thread } from './state';
import { toAddress } from '../../image/address';
import type { Tracker } from './tracker';
import { noteUserReturn, noteUserTrap } from './user-programs';

/** Handlers that jump away and never return must not fill memory. */
const MAX_OPEN_TRAPS = 8;
const REGISTER_HALVES = 64;
const FAULTS_OF_A_LOOP = 10_000;

export function noteTrap(tracker: Tracker, hart: Hart, trap: TakenTrap): void {
  const cpu = tracker.state.cpus[hart.id];
  const { interrupt, cause } = trap;
  const toMachine = hart.privilege === Privilege.Machine;
  const pc = toAddress(toMachine ? hart.csr.mepc : hart.csr.sepc);
  if (!interrupt) checkFaultLoop(tracker, hart, pc, cause);
  if (!toMachine || cpu.kernelInMachineMode) return openTrap(tracker, hart, trap, pc);
  if (interrupt && cause === Interrupt.MachineTimer) cpu.firmwareTick = true;
  cpu.firmwareFault = interrupt ? null : pc;
}

/** `sret` or `mret` is about to act. */
export function noteTrapReturn(tracker: Tracker, hart: Hart, level: Privilege): void {
  const { state } = tracker;
  const cpu = state.cpus[hart.id];
  cpu.faultLoop.count = 0;
  const { mstatus } = hart.csr;
  const fromMachine = level === Privilege.Machine;
  if (fromMachine && !cpu.kernelInMachineMode) return noteFirmwareReturn(tracker, hart);

  const moment = tracker.moment(hart);
  const toUser = !(mstatus & (fromMachine ? Status.MPP : Status.SPP));
  const trap = closeTrap(tracker, hart, toUser);
  tracker.hooks.call('trapReturning', hart, { trap, moment, toUser, fromMachine });
  if (trap?.tick && !trap.left && trap.waiter !== null) {
    noteIgnoredTick(state.roundRobin, trap, trap.waiter);
  }
  if (toUser && cpu.thread) noteUserReturn(tracker, hart, cpu.thread, trap);
  if (toUser && state.droppedToUserAt === null) state.ranUserCode = true;
}

function openTrap(
  tracker: Tracker,
  hart: Hart,
  { interrupt, cause, from }: Pick<TakenTrap, 'interrupt' | 'cause' | 'from'>,
  pc: number,
): void {
  const { state } = tracker;
  const cpu = state.cpus[hart.id];
  const task = taskOn(cpu);
  const fromUser = from === Privilege.User;
  const tick = interrupt && isTick(cause, cpu.firmwareTick);
  if (tick && !fromUser) tracker.fixCpuNumber(hart);
  const moment = tracker.moment(hart, pc);
  const trap: OpenTrap = {
    time: moment.time,
    cpu: moment.cpu,
    pid: moment.pid,
    inThread: moment.inThread,
    pc,
    interrupt,
    tick,
    cause,
    value: interrupt ? 0 : toAddress(hart.csr.stval),
    fromUser,
    calls: interrupt || fromUser ? [] : tracker.tracedAction(hart, pc).calls,
    hart: hart.id,
    sp: hart.getNumber(SP),
    tp: hart.getNumber(TP),
    waiter:
      tick && mustPreempt(tracker, cpu.thread, fromUser) ? longestWaiter(state.roundRobin) : null,
    left: null,
    nested: null,
    sepcWrite: null,
    unmaskedBy: null,
    registers: interrupt && !fromUser ? copyRegisters(hart) : null,
  };
  if (fromUser) task.traps.length = 0;
  tracker.hooks.call('trapOpening', hart, trap);
  for (const outer of task.traps) outer.nested = { ...moment, cause, interrupt };
  if (task.traps.length < MAX_OPEN_TRAPS) task.traps.push(trap);
  task.errorLine = null;

  if (fromUser && cpu.thread) noteUserTrap(tracker, hart, cpu.thread, trap);
  if (!tick) return;
  cpu.firmwareTick = false;
  cpu.lastTick = moment;
  state.roundRobin.ticks++;
  if (trap.waiter !== null) state.roundRobin.tested = true;
  tracker.emit(moment, { type: 'tick' });
}

/** A typed array of this size would be allocated outside V8's heap, which is slow. */
function copyRegisters({ halves }: Hart): number[] {
  const copy = new Array<number>(REGISTER_HALVES);
  for (let at = 0; at < REGISTER_HALVES; at++) copy[at] = halves[at];
  return copy;
}

/** A kernel with user programs may choose to preempt them only in user mode. */
function mustPreempt({ file, state }: Tracker, thread: Thread | null, fromUser: boolean): boolean {
  if (!thread || !file.layout) return false;
  const runsUserCode = thread.ranUserCode || (state.ranUserCode && thread.entry === null);
  return fromUser || !runsUserCode;
}

function isTick(cause: number, firmwareTick: boolean): boolean {
  if (cause === Interrupt.SupervisorSoftware) return firmwareTick;
  return cause === Interrupt.SupervisorTimer || cause === Interrupt.MachineTimer;
}

/**
 * The trap that a return ends. One taken in the kernel is known by its stack pointer, so that a
 * handler which starts or resumes something else is not held to it.
 */
function closeTrap(tracker: Tracker, hart: Hart, toUser: boolean): OpenTrap | null {
  const { traps } = taskOn(tracker.state.cpus[hart.id]);
  const sp = hart.getNumber(SP);
  const index = traps.findLastIndex((trap) => (trap.fromUser ? toUser : trap.sp === sp));
  return index < 0 ? null : traps.splice(index)[0];
}

/** Firmware passes an exception on by filling in the supervisor's CSRs and returning to stvec. */
function noteFirmwareReturn(tracker: Tracker, hart: Hart): void {
  const { state } = tracker;
  const cpu = state.cpus[hart.id];
  const { mstatus, mepc, stvec, sepc, scause } = hart.csr;
  const pc = cpu.firmwareFault;
  cpu.firmwareFault = null;
  if ((mstatus & Status.MPP) >> MPP_SHIFT !== Privilege.Supervisor) return;
  state.bootHart ??= hart.id;
  if (pc === null || mepc !== (stvec & ~3n) || toAddress(sepc) !== pc) return;
  const from = mstatus & Status.SPP ? Privilege.Supervisor : Privilege.User;
  openTrap(tracker, hart, { interrupt: false, cause: Number(scause), from }, pc);
}

function checkFaultLoop(tracker: Tracker, hart: Hart, pc: number, cause: number): void {
  const { faultLoop } = tracker.state.cpus[hart.id];
  faultLoop.count = faultLoop.pc === pc ? faultLoop.count + 1 : 1;
  faultLoop.pc = pc;
  if (faultLoop.count !== FAULTS_OF_A_LOOP) return;
  const reason = message('endings.trapLoop', {
    cpu: tracker.cpuNumber(hart),
    cause,
    at: tracker.place(pc),
  });
  tracker.end({ outcome: 'hang', reason });
}
