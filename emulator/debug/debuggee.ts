import { InputError } from '../../src-shared/input-error';
import { message } from '../../src-shared/messages/message';
import type { FrameId, Hit, Viewpoint } from '../../src-shared/trace/debugging';
import { type GuestTime, NO_PID } from '../../src-shared/trace/events';
import type { Hart } from '../cpu/hart';
import type { Machine } from '../machine/machine';
import { Rewinder } from '../replay/rewinder';
import type { CodeImage } from './code/code-image';
import { CodeImages } from './code/code-images';
import type { DebuggableRun, KernelView } from './debuggable-run';
import { type SourceFrame, sourceFrames, Stacks } from './stack/source-frames';
import { unwindHart } from './stack/unwind';
import { type FrameOwner, FrameScope } from './values/frame-scope';

/** Enough callers for an argument that each passed on from the one before. */
const FRAMES_FOR_VALUES = 4;

/** A thread by its serial, or the scheduler of hart n as -1 - n. */
export type Task = number;

/** A run that is being debugged. It keeps one machine throughout, so hooks outlast a seek. */
export class Debuggee<Run extends DebuggableRun = DebuggableRun> {
  readonly rewinder: Rewinder<Run>;
  readonly machine: Machine;
  readonly kernel: KernelView;
  readonly images: CodeImages;
  readonly stacks: Stacks;
  /** Nothing is looked for after this. The user may have stopped the run there. */
  end: GuestTime = Infinity;

  /** `run` stands at power-on. */
  constructor(
    readonly run: Run,
    programs: CodeImage[] = [],
  ) {
    ({ machine: this.machine, kernel: this.kernel } = run);
    this.images = new CodeImages(run.kernel.file.code, programs);
    this.stacks = new Stacks(run, this.images);
    this.kernel.keepRegisters();
    this.rewinder = new Rewinder(() => run);
    this.rewinder.mark();
  }

  goTo(time: GuestTime): void {
    this.rewinder.seek(Math.max(Math.min(time, this.end), 0));
  }

  /** Goes to the viewpoint, and finds its frame. */
  visit({ time, frame: id }: Viewpoint): { scope: FrameScope; task: Task } {
    this.goTo(time);
    const { frames, owner, task } = this.stackOf(id);
    if (!frames[id.index]) throw new InputError(message('debugging.noSuchFrame'));
    return { scope: new FrameScope(this.images.kernel, frames[id.index], owner), task };
  }

  taskOn(hart: Hart): Task {
    return this.kernel.threadOn(hart)?.serial ?? -1 - hart.id;
  }

  hartOf(task: Task): Hart | undefined {
    return this.machine.harts.find((hart) => this.taskOn(hart) === task);
  }

  /** Who is running on the hart now. */
  hitOn(hart: Hart): Hit {
    const { kernel, machine } = this;
    return {
      time: machine.time,
      cpu: kernel.cpuNumberOf(hart),
      pid: kernel.threadOn(hart)?.pid ?? NO_PID,
    };
  }

  /** The scope of the hart's function, or of a call `depth` deep within it. A hook may ask. */
  scopeOn(hart: Hart, depth: number): FrameScope {
    const frames = unwindHart(this.images, hart, this.kernel.openTraps(hart), FRAMES_FOR_VALUES);
    const all = sourceFrames(frames);
    const frame = all[Math.max(all[0].depth - depth, 0)];
    return new FrameScope(this.images.kernel, frame, { hart, ...this.hitOn(hart) });
  }

  private stackOf(id: FrameId): { frames: SourceFrame[]; owner: FrameOwner; task: Task } {
    const { kernel, machine, stacks } = this;
    const thread = 'thread' in id && kernel.threads().find(({ serial }) => serial === id.thread);
    if (thread && thread.hart === null) {
      const owner = { hart: null, cpu: null, pid: thread.pid };
      return { frames: sourceFrames(stacks.ofThread(thread)), owner, task: thread.serial };
    }
    const hart =
      'cpu' in id ? machine.harts[kernel.cpuNumbers().indexOf(id.cpu)] : this.hartOf(id.thread);
    if (!hart) throw new InputError(message('debugging.noSuchFrame'));
    const owner = { hart, ...this.hitOn(hart) };
    return { frames: sourceFrames(stacks.ofHart(hart)), owner, task: this.taskOn(hart) };
  }
}
