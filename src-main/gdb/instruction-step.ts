import type { Hart } from '../../emulator/cpu/hart';
import type { Debuggee } from '../../emulator/debug/debuggee';
import type { GuestTime } from '../../src-shared/trace/events';

/**
 * One instruction of the code that a hart runs. QEMU holds interrupts back while it steps, which
 * would change our run. So an interrupt is run to its end first, even if the thread changes CPUs.
 */
export class InstructionStep {
  isDone: boolean;
  readonly end: () => void;
  private phase: 'before' | 'interrupted' | 'resuming' = 'before';
  private steps: number;

  constructor(
    private readonly debuggee: Debuggee,
    public hart: Hart,
  ) {
    const { machine, kernel } = debuggee;
    const task = debuggee.taskOn(hart);
    const depth = kernel.openTraps(hart).length;
    this.steps = hart.steps;
    this.isDone = hart.state === 'off';
    this.end = machine.observe({
      trapTaken: (other, { interrupt }) => {
        if (interrupt && other === this.hart && this.phase === 'before') this.phase = 'interrupted';
      },
      trapReturning: (other) => {
        if (this.phase !== 'interrupted' || debuggee.taskOn(other) !== task) return;
        if (kernel.openTraps(other).length > depth) return;
        [this.phase, this.hart] = ['resuming', other];
        machine.pause();
      },
      waiting: (other, isWaiting) => other === this.hart && !isWaiting && machine.pause(),
    });
  }

  isAboutToRun(hart: Hart): boolean {
    return hart === this.hart && this.phase === 'before';
  }

  /** How far towards `until` the run may go. */
  limit(until: GuestTime): GuestTime {
    const { machine } = this.debuggee;
    const next = this.phase === 'before' ? machine.nextStepTime(this.hart) : Infinity;
    return next < until ? machine.justAfter(next) : until;
  }

  /** Call after each run. */
  update(): void {
    if (this.phase === 'resuming') [this.phase, this.steps] = ['before', this.hart.steps];
    this.isDone = this.phase === 'before' && this.hart.steps > this.steps;
  }
}
