import type { GuestTime } from '../../src-shared/trace/events';
import type { Machine } from '../machine/machine';
import type { Mark, RunProgress } from '../replay/rewinder';
import type { DebuggableRun, KernelView } from './debuggable-run';

interface EditedMark extends Mark {
  inner: Mark;
  applied: number;
}

/** A run in which a debugger has written to registers or memory. A replay repeats those writes. */
export class EditedRun implements DebuggableRun {
  readonly machine: Machine;
  readonly kernel: KernelView;
  /** In order of time. */
  private readonly edits: { time: GuestTime; apply(): void }[] = [];
  private applied = 0;

  constructor(private readonly run: DebuggableRun) {
    ({ machine: this.machine, kernel: this.kernel } = run);
  }

  get time(): GuestTime {
    return this.run.time;
  }

  get hasEnded(): boolean {
    return this.run.hasEnded;
  }

  /** Makes the change now. It starts a new future, so any later edits are dropped. */
  edit(apply: () => void): void {
    this.edits.splice(this.applied, Infinity, { time: this.time, apply });
    this.applyDue();
  }

  proceed(until: GuestTime): RunProgress {
    const target = Math.min(until, this.edits[this.applied]?.time ?? Infinity);
    const progress = this.run.proceed(target);
    this.applyDue();
    return progress === 'arrived' && target < until && !this.hasEnded ? 'paused' : progress;
  }

  takeBatch(): unknown {
    return this.run.takeBatch();
  }

  mark(): EditedMark {
    return { time: this.time, inner: this.run.mark(), applied: this.applied };
  }

  returnTo({ inner, applied }: EditedMark): void {
    this.run.returnTo(inner);
    this.applied = applied;
    this.applyDue();
  }

  private applyDue(): void {
    while (this.edits[this.applied]?.time <= this.time) this.edits[this.applied++].apply();
  }
}
