import type { Target } from '../../../src-shared/api/types';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import type { BuildOptions } from '../build/kernel';
import { TaskQueue } from '../common/task-queue';
import type { WindowLink } from '../common/window-link';
import type { Report } from '../report';
import { OpenRuns } from '../runs/open-runs';
import type { ThreadPool } from '../runs/thread-pool';
import type { Settings } from '../storage/settings';
import { OpenTarget } from '../workspace/open-target';
import { ChosenPaths, type NativeDialogs } from './chosen-paths';
import { Coursework } from './coursework';

/** What the window has open, and the work in progress. Each request's handler is given it. */
export class LabState {
  readonly runs: OpenRuns;
  readonly paths: ChosenPaths;
  /** Starting a run and opening a target each end the run before, so they go one at a time. */
  readonly changes = new TaskQueue();
  target!: OpenTarget;
  private openCoursework: Coursework | null = null;
  /** Aborted by `cancel`, and then replaced. */
  private work = new AbortController();
  private backgroundWork = new AbortController();

  constructor(
    readonly window: WindowLink,
    readonly settings: Settings,
    readonly pool: ThreadPool,
    dialogs: NativeDialogs | null,
  ) {
    this.runs = new OpenRuns(pool, window.emit);
    this.paths = new ChosenPaths(dialogs, settings);
  }

  get buildOptions(): BuildOptions {
    return { compiler: this.compiler, signal: this.work.signal };
  }

  private get compiler(): BuildOptions['compiler'] {
    return this.target.buildsByMake ? 'make' : this.settings.preferences.compiler;
  }

  get coursework(): Coursework {
    const compiler = (): BuildOptions['compiler'] => this.compiler;
    const { workspace } = this.target;
    this.openCoursework ??= new Coursework(workspace, this.pool, compiler, this.window.notify);
    return this.openCoursework;
  }

  get report(): Report {
    this.target.workspace.checkWritable();
    return this.coursework.report;
  }

  /** What was open stays open unless the new target opens. */
  open(path: string | null): Promise<Target> {
    return this.changes.run(async () => {
      const opened = await OpenTarget.open(path, this.window);
      const previous: OpenTarget | undefined = this.target;
      [this.target, this.openCoursework] = [opened, null];
      this.cancel();
      await previous?.close();
      await this.runs.stopLive();
      await this.settings.noteOpened(path && opened.path);
      return opened.describe();
    });
  }

  /** Work that nobody waits for. Whatever the user asks for next ends it, through this signal. */
  beginBackgroundWork(): AbortSignal {
    this.cancelBackgroundWork();
    this.backgroundWork = new AbortController();
    return this.backgroundWork.signal;
  }

  cancelBackgroundWork(): void {
    this.backgroundWork.abort(new InputError(message('storage.cancelled')));
  }

  cancel(): void {
    this.cancelBackgroundWork();
    this.work.abort(new InputError(message('storage.cancelled')));
    this.work = new AbortController();
  }
}
