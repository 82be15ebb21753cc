import { join } from 'node:path';
import type { LabMethod, LabMethods } from '../../../src-shared/api/lab-api';
import type { RunRequest, Target } from '../../../src-shared/api/types';
import type { Answer, EventMessage } from '../../../src-shared/api/wire';
import { InputError } from '../../../src-shared/input-error';
import { ChosenPaths, type NativeDialogs } from './chosen-paths';
import { Coursework } from './coursework';
import { renderExport } from '../export/exports';
import { describeFailure } from '../storage/failure';
import { writeAtomically } from '../storage';
import { buildFolder } from '../build/folder-kernel';
import { stress } from '../grading/stress';
import { buildImage, planRun, type BuildOptions } from '../build/kernel';
import type { Report } from '../report';
import { isLabMethod, parseRequest, type RequestOf } from './requests';
import { OpenRuns } from '../runs/open-runs';
import { readSavedRun } from '../runs/saved-run';
import { ThreadPool } from '../runs/thread-pool';
import { Settings } from '../storage/settings';
import { gccInstalled } from '../build/toolchain';
import { TurnQueue } from '../common/turn-queue';
import { VERSION } from '../common/version';
import { WindowLink } from '../common/window-link';
import { createWorkspace } from '../workspace/create';
import { listFolder } from '../workspace/list-folder';
import { OpenTarget } from '../workspace/open-target';

/** An ELF may be a later lab's kernel, at whose shell someone types for a while. */
const SESSION_MAX_SECONDS = 3600;

type ResultOf<M extends LabMethod> = ReturnType<LabMethods[M]>;
type Handlers = { [M in LabMethod]: (request: RequestOf<M>) => ResultOf<M> | Promise<ResultOf<M>> };

export interface LabOptions {
  dialogs: NativeDialogs | null;
  /** What to open first, in place of what was open last time. */
  target?: string;
  pool?: ThreadPool;
}

/** Everything behind the window, whichever host shows it. */
export class Lab {
  private readonly runs: OpenRuns;
  private readonly paths: ChosenPaths;
  /** Starting a run and opening a target each end the run before, so they take turns. */
  private readonly changes = new TurnQueue();
  private target!: OpenTarget;
  private openCoursework: Coursework | null = null;
  /** Aborted by `cancel`, and then replaced. */
  private work = new AbortController();

  private constructor(
    readonly window: WindowLink,
    private readonly settings: Settings,
    private readonly pool: ThreadPool,
    dialogs: NativeDialogs | null,
  ) {
    this.runs = new OpenRuns(pool, window.emit);
    this.paths = new ChosenPaths(dialogs, settings);
  }

  static async start({ dialogs, target, pool = new ThreadPool() }: LabOptions): Promise<Lab> {
    pool.warm(1);
    const window = new WindowLink();
    const lab = new Lab(window, await Settings.load(window.notify), pool, dialogs);
    await lab.open(target ?? lab.settings.lastOpened).catch((error: unknown) => {
      window.notify(`${describeFailure(error)} The example is shown instead.`);
      return lab.open(null);
    });
    return lab;
  }

  /** Gives the lab to a freshly loaded page. Returns a function for when that page has gone. */
  attach(send: (message: EventMessage) => void): () => void {
    this.abandonWork();
    this.window.attach(send);
    return () => {
      if (this.window.detach(send)) this.abandonWork();
    };
  }

  /** Never rejects, whatever it is given. */
  async answer(method: unknown, request: unknown): Promise<Answer> {
    try {
      if (!isLabMethod(method)) throw new InputError('There is no such request.');
      return { result: await this.handle(method, request) };
    } catch (error) {
      return { error: describeFailure(error) };
    }
  }

  async close(): Promise<void> {
    this.abandonWork();
    await this.target.close();
    this.pool.close();
  }

  private handle<M extends LabMethod>(
    method: M,
    request: unknown,
  ): ResultOf<M> | Promise<ResultOf<M>> {
    return this.handlers[method](parseRequest(method, request));
  }

  private readonly handlers: Handlers = {
    getState: async () => ({
      version: VERSION,
      nativeDialogs: this.paths.areNative,
      preferences: this.settings.preferences,
      recent: this.settings.recent,
      target: await this.target.describe(),
      gccInstalled: gccInstalled(),
      notices: this.window.takeEarlyNotices(),
    }),
    setPreferences: (changes) => this.settings.setPreferences(changes),

    choosePath: ({ purpose }) => this.paths.choose(purpose),
    listFolder: ({ path, purpose }) => listFolder(this.paths.admit(path ?? '~'), purpose),
    openTarget: ({ path }) => this.open(path && this.paths.admit(path)),
    createWorkspace: async ({ parent, name, stage }) => {
      const folder = join(this.paths.admit(parent), name);
      return this.open((await createWorkspace(folder, stage, this.window.notify)).path);
    },

    readSource: ({ file }) => this.target.workspace.readSource(file),
    saveSource: ({ file, text, baseVersion }) =>
      this.target.workspace.saveSource(file, text, baseVersion),
    keepDraft: ({ file, text, baseVersion }) =>
      this.target.workspace.keepDraft(file, text, baseVersion),
    build: async (request) => {
      const options = { ...this.buildOptions, ...(request.compiler && request) };
      const kernel = await this.target.workspace.read();
      return (await buildFolder(kernel, { preset: 'as-written' }, options)).build;
    },

    startRun: (request) => this.startRun(request),
    acknowledgeBatch: ({ runId }) => this.runs.flowOf(runId)?.acknowledge(),
    setPace: ({ runId, pace }) => this.runs.flowOf(runId)?.setPace(pace),
    sendInput: ({ runId, text }) => this.runs.type(runId, text),
    stopRun: ({ runId }) => this.runs.stop(runId),
    closeRun: ({ runId }) => this.runs.close(runId),
    openSavedRun: async ({ path }) => {
      const { recording, summary, app } = await readSavedRun(this.paths.admit(path));
      if (app !== VERSION) {
        this.window.notify(
          `Preempt Lab ${app} saved this run. The timeline is as saved, but the inspector replays it on this version's machine and may differ.`,
        );
      }
      return { runId: await this.changes.run(() => this.runs.show(recording, summary)) };
    },
    inspect: ({ runId, time, step }) => this.runs.inspect(runId, time, step),

    check: async () => {
      const { check } = await this.coursework.check({
        signal: this.work.signal,
        onJudged: (payload) => this.window.emit({ event: 'checkpointJudged', payload }),
      });
      return check;
    },
    stress: async (request) => {
      const options = { ...request, ...this.buildOptions };
      return stress(await this.target.read(), this.pool, {
        ...options,
        onRun: (payload) => this.window.emit({ event: 'stressRunEnded', payload }),
      });
    },
    cancel: () => this.cancel(),

    renderExport: (request) =>
      renderExport(request, (runId) => this.runs.recordingOf(runId), this.pool),
    saveExport: async (request) => {
      const { name, bytes } = await this.handlers.renderExport(request);
      const path = await this.paths.dialogs.save(name);
      if (path !== null) await writeAtomically(path, bytes);
      return path;
    },

    getReport: () => this.report.state(),
    updateReport: (changes) => this.report.update(changes),
    noteActivity: () => (this.target.isEditable ? this.report.noteActivity() : undefined),
    pinFigure: ({ runIds, figure, caption }) =>
      this.report.pin(
        runIds.map((runId) => this.runs.recordingOf(runId)),
        figure,
        caption,
      ),
    editPin: ({ id, caption }) => this.report.editPin(id, caption),
    previewReport: () => this.report.preview(),
    writeReport: (request) => this.report.write(request),
    handin: () => {
      this.target.workspace.checkWritable();
      return this.coursework.handin();
    },
  };

  private get buildOptions(): BuildOptions {
    return { compiler: this.settings.preferences.compiler, signal: this.work.signal };
  }

  private get coursework(): Coursework {
    const compiler = (): BuildOptions['compiler'] => this.settings.preferences.compiler;
    const { workspace } = this.target;
    return (this.openCoursework ??= new Coursework(
      workspace,
      this.pool,
      compiler,
      this.window.notify,
    ));
  }

  private get report(): Report {
    this.target.workspace.checkWritable();
    return this.coursework.report;
  }

  /** What was open stays open unless the new target opens. */
  private open(path: string | null): Promise<Target> {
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

  private startRun(request: RunRequest): Promise<ResultOf<'startRun'>> {
    return this.changes.run(async () => {
      const options = this.buildOptions;
      const kernel = await this.target.read();
      const { build, image } = await buildImage(kernel, request, options);
      if (!image) return { runId: null, build };
      // A stress seed must end where it did in the stress test.
      const mayBeSession = kernel.kind === 'elf' && request.preset !== 'stress';
      const maxSeconds = mayBeSession ? SESSION_MAX_SECONDS : undefined;
      const plan = planRun(image, { ...request, maxSeconds });
      return { runId: await this.runs.start(plan, request.pace), build };
    });
  }

  private cancel(): void {
    this.work.abort(new InputError('Cancelled.'));
    this.work = new AbortController();
  }

  private abandonWork(): void {
    this.cancel();
    this.runs.closeAll();
  }
}
