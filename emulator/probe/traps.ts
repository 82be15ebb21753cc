import { SP, TP } from '../cpu/abi';
import type { TakenTrap } from '../cpu/board';
import type { Hart } from '../cpu/hart';
import { Interrupt, MPP_SHIFT, Privilege, Status } from '../cpu/privileged';
import { callStack } from './call-stack';
import { witnessTrapCount } from './findings/sched-in-trap';
import { checkStackPointer } from './findings/stack-overflow';
import { checkTimer } from './findings/timer-not-rearmed';
import { witnessReturn } from './findings/trap-witness';
import { longestWaiter, noteIgnoredTick } from './round-robin';
import { type Scene, toAddress } from './scene';
import { flowOn, type OpenTrap } from './state';
import { describeCause } from './wording';

const RECENT_TRAPS = 64;
/** Handlers that jump away and never return must not fill memory. */
const MAX_OPEN_TRAPS = 8;
const FAULTS_OF_A_LOOP = 10_000;

export function noteTrap(scene: Scene, hart: Hart, trap: TakenTrap): void {
  const cpu = scene.state.cpus[hart.id];
  const { interrupt, cause } = trap;
  const toMachine = hart.privilege === Privilege.Machine;
  const pc = toAddress(toMachine ? hart.csr.mepc : hart.csr.sepc);
  if (!interrupt) checkFaultLoop(scene, hart, pc, cause);
  if (!toMachine || cpu.kernelInMachineMode) return openTrap(scene, hart, trap, pc);
  if (interrupt && cause === Interrupt.MachineTimer) cpu.firmwareTick = true;
  cpu.firmwareFault = interrupt ? null : pc;
}

/** `sret` or `mret` is about to act. */
export function noteTrapReturn(scene: Scene, hart: Hart, level: Privilege): void {
  const { state } = scene;
  const cpu = state.cpus[hart.id];
  cpu.faultLoop.count = 0;
  const { mstatus } = hart.csr;
  const fromMachine = level === Privilege.Machine;
  if (fromMachine && !cpu.kernelInMachineMode) return noteFirmwareReturn(scene, hart);

  const spot = scene.spot(hart);
  const toUser = !(mstatus & (fromMachine ? Status.MPP : Status.SPP));
  const trap = closeTrap(scene, hart, toUser);
  if (trap?.interrupt && !trap.fromUser && !fromMachine) {
    witnessReturn(scene, hart, trap, spot);
    witnessTrapCount(scene, hart, spot);
  }
  if (trap?.tick) {
    if (!trap.left && trap.waiter !== null) noteKeptCpu(scene, trap, trap.waiter);
    checkTimer(scene, hart);
  }
  if (!toUser) cpu.sstatusSource = { by: 'sret', spot };
  else if (cpu.thread) scene.emit(spot, { type: 'mode', user: true });
  if (toUser && state.droppedToUserAt === null) state.ranUserCode = true;
}

/** An instruction has written sepc, or changed the bits of sstatus that `sret` uses. */
export function noteCsrWrite(scene: Scene, hart: Hart, csr: 'sepc' | 'sstatus'): void {
  const cpu = scene.state.cpus[hart.id];
  const spot = scene.spot(hart);
  if (csr === 'sstatus') {
    cpu.sstatusSource = { by: 'write', spot };
    return;
  }
  const trap = flowOn(cpu).traps.at(-1);
  if (trap) trap.sepcWrite = spot;
  // Writing back what a trap has just left there overwrites nothing.
  const { sepcSource } = cpu;
  if (sepcSource?.by === 'trap' && sepcSource.spot.pc === toAddress(hart.csr.sepc)) return;
  cpu.sepcSource = { by: 'write', spot };
}

function openTrap(
  scene: Scene,
  hart: Hart,
  { interrupt, cause, from }: Pick<TakenTrap, 'interrupt' | 'cause' | 'from'>,
  pc: number,
): void {
  const { state } = scene;
  const cpu = state.cpus[hart.id];
  const flow = flowOn(cpu);
  const fromUser = from === Privilege.User;
  const tick = interrupt && isTick(cause, cpu.firmwareTick);
  if (tick && !fromUser) scene.fixCpuNumber(hart);
  const spot = scene.spot(hart, pc);
  const trap: OpenTrap = {
    time: spot.time,
    cpu: spot.cpu,
    pid: spot.pid,
    inThread: spot.inThread,
    pc,
    interrupt,
    tick,
    cause,
    value: interrupt ? 0 : toAddress(hart.csr.stval),
    fromUser,
    calls: interrupt || fromUser ? [] : callStack(scene, hart, pc),
    hart: hart.id,
    sp: hart.getNumber(SP),
    tp: hart.getNumber(TP),
    waiter: tick && cpu.thread && scene.kernel.layout ? longestWaiter(state.turns) : null,
    left: null,
    nested: false,
    sepcWrite: null,
  };
  if (cpu.thread && !fromUser) checkStackPointer(scene, hart, cpu.thread, trap, trap.value);
  if (fromUser) flow.traps.length = 0;
  for (const outer of flow.traps) outer.nested = true;
  if (flow.traps.length < MAX_OPEN_TRAPS) flow.traps.push(trap);
  flow.complaint = null;
  if (state.recentTraps.push(spot) > RECENT_TRAPS) state.recentTraps.shift();
  cpu.sepcSource = { by: 'trap', spot };
  // A trap from the kernel leaves SPP as any kernel handler wants it.
  if (fromUser) cpu.sstatusSource = cpu.sepcSource;

  if (fromUser && cpu.thread) scene.emit(spot, { type: 'mode', user: false });
  if (!tick) return;
  cpu.firmwareTick = false;
  cpu.lastTick = spot;
  state.turns.ticks++;
  scene.emit(spot, { type: 'tick' });
}

function isTick(cause: number, firmwareTick: boolean): boolean {
  if (cause === Interrupt.SupervisorSoftware) return firmwareTick;
  return cause === Interrupt.SupervisorTimer || cause === Interrupt.MachineTimer;
}

/**
 * The trap that a return ends. One taken in the kernel is known by its stack pointer, so that a
 * handler which starts or resumes something else is not held to it.
 */
function closeTrap(scene: Scene, hart: Hart, toUser: boolean): OpenTrap | null {
  const { traps } = flowOn(scene.state.cpus[hart.id]);
  const sp = hart.getNumber(SP);
  const index = traps.findLastIndex((trap) => (trap.fromUser ? toUser : trap.sp === sp));
  return index < 0 ? null : traps.splice(index)[0];
}

/** Firmware passes an exception on by filling in the supervisor's CSRs and returning to stvec. */
function noteFirmwareReturn(scene: Scene, hart: Hart): void {
  const { state } = scene;
  const cpu = state.cpus[hart.id];
  const { mstatus, mepc, stvec, sepc, scause } = hart.csr;
  const pc = cpu.firmwareFault;
  cpu.firmwareFault = null;
  if ((mstatus & Status.MPP) >> MPP_SHIFT !== Privilege.Supervisor) return;
  state.bootHart ??= hart.id;
  if (pc === null || mepc !== (stvec & ~3n) || toAddress(sepc) !== pc) return;
  const from = mstatus & Status.SPP ? Privilege.Supervisor : Privilege.User;
  openTrap(scene, hart, { interrupt: false, cause: Number(scause), from }, pc);
}

function noteKeptCpu({ state }: Scene, tick: OpenTrap, waiter: number): void {
  noteIgnoredTick(state.turns, tick, waiter);
  state.ignoredTicks ??= { first: tick, waiter, count: 0 };
  state.ignoredTicks.count++;
}

function checkFaultLoop(scene: Scene, hart: Hart, pc: number, cause: number): void {
  const { faultLoop } = scene.state.cpus[hart.id];
  faultLoop.count = faultLoop.pc === pc ? faultLoop.count + 1 : 1;
  faultLoop.pc = pc;
  if (faultLoop.count !== FAULTS_OF_A_LOOP) return;
  const reason =
    `CPU ${scene.cpuNumber(hart)} is caught in a loop of traps: it meets ` +
    `${describeCause(cause, false)} in ${scene.where(pc)} over and over, and no handler returns.`;
  scene.end({ outcome: 'hang', reason });
}
