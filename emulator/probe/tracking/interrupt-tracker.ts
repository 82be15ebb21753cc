import type { GuestTime } from '../../../src-shared/trace/events';
import type { Hart } from '../../cpu/hart';
import { Interrupt, Privilege, Status } from '../../cpu/privileged';
import { NANOSECONDS_PER_TICK } from '../../devices/memory-map';
import { SSTATUS } from '../../cpu/csr/status';
import type { Site } from '../layout/instruction-sites';
import { isLockRoutine } from '../layout/lock-routines';
import { BreakpointSet } from './breakpoint-set';
import type { TrackerEvents } from './hooks';
import { type Action, type Task, taskOn, type Thread } from './state';
import type { Tracker } from './tracker';

/** An ordinary run stops listening after this many writes by threads, so that a long one stays fast. */
const ORDINARY_WRITES = 50_000;
const PRINTS_A_BYTE = /putc/;
export const TIMER_BIT = 1 << Interrupt.SupervisorTimer;

interface State {
  writes: number;
}

/**
 * Follows the instructions that turn interrupts on and off. An ordinary run leaves out those in the
 * lock routines and in `putc`, which run all the time; a detailed replay has them all.
 */
export class InterruptTracker implements Partial<TrackerEvents> {
  state: State = { writes: 0 };
  private readonly breakpoints: BreakpointSet;

  constructor(private readonly tracker: Tracker) {
    const { file, machine, isDetailed } = tracker;
    const isOrdinary = ({ address }: Site): boolean => {
      const name = file.elf.symbols.functionAt(address)?.name ?? '';
      return !isLockRoutine(name) && !PRINTS_A_BYTE.test(name);
    };
    const sites = (): Site[] =>
      file.sites.writesOf(SSTATUS).filter((site) => isDetailed || isOrdinary(site));
    this.breakpoints = new BreakpointSet(
      machine,
      sites,
      (hart, site) => this.noteWrite(hart, site),
      true,
    );
    this.restored();
  }

  /** Whether every write that matters is still being heard. */
  get isListening(): boolean {
    const { file, isDetailed } = this.tracker;
    return file.switchAddress !== null && (isDetailed || this.state.writes < ORDINARY_WRITES);
  }

  restored(): void {
    this.breakpoints.isOn = this.isListening;
  }

  dispatching(hart: Hart, thread: Thread): void {
    if (thread.lastLeft === null && !(hart.csr.mstatus & Status.SIE)) thread.startedMasked = true;
  }

  trapOpening(hart: Hart, { interrupt }: { interrupt: boolean }): void {
    if (interrupt) forgetMasking(taskOn(this.tracker.state.cpus[hart.id]));
  }

  private noteWrite(hart: Hart, { instruction }: Site): void {
    const { opcode, rs1, operand } = instruction;
    if (opcode.kind !== 'csr' || hart.privilege !== Privilege.Supervisor) return;
    const { tracker } = this;
    const cpu = tracker.state.cpus[hart.id];
    if (cpu.thread && ++this.state.writes === ORDINARY_WRITES) this.restored();

    const task = taskOn(cpu);
    const wasOn = (hart.csr.mstatus & Status.SIE) !== 0;
    const named = ((hart.halves[2 * rs1] | Number(operand)) & Status.SIE) !== 0;
    const clears = opcode.name.startsWith('csrrc');
    const isOn = opcode.alwaysWrites ? named : named ? !clears : wasOn;
    if (isOn && !wasOn) this.noteTurningOn(hart, task);
    else if (wasOn && !isOn) task.maskedBy = tracker.action(hart);
    else if (clears && named && !cpu.thread && !task.maskedBy) this.noteIdleMasking(hart, task);
  }

  private noteTurningOn(hart: Hart, task: Task): void {
    const { tracker } = this;
    forgetMasking(task);
    let known: Action | undefined;
    const action = (): Action => (known ??= tracker.tracedAction(hart));
    const trap = task.traps.at(-1);
    if (trap && !trap.fromUser) trap.unmaskedBy ??= action();
    else if (trap && tracker.isDetailed) trap.unmaskedBy = action();
    tracker.hooks.call('interruptsTurningOn', hart, action);
  }

  /** A scheduler starts with interrupts off, so its own `intr_off` may change nothing. */
  private noteIdleMasking(hart: Hart, scheduler: Task): void {
    const { tracker } = this;
    if (!tracker.isInScheduler(hart.pc)) return;
    tracker.noteScheduling(hart);
    scheduler.maskedBy = tracker.action(hart);
  }
}

function forgetMasking(task: Task): void {
  task.maskedBy = null;
  task.startedMasked = false;
}

/** How long the hart's tick has been due without being taken; 0 if none is due. */
export function tickDelay({ machine, state }: Tracker, hart: Hart): GuestTime {
  if (!(hart.pendingInterrupts & TIMER_BIT)) return 0;
  const { lastTick, schedulingSince } = state.cpus[hart.id];
  const deadline = Number(hart.csr.stimecmp) * NANOSECONDS_PER_TICK;
  return Math.max(machine.time - Math.max(deadline, lastTick?.time ?? 0, schedulingSince), 0);
}
