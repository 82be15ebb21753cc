import type { HandinResult } from '../../../src-shared/api/report-api';
import type { CheckResult, CompilerChoice } from '../../../src-shared/api/types';
import { message } from '../../../src-shared/messages/message';
import { cacheFolder } from '../storage/data-folder';
import { explainFailure } from '../storage/failure';
import { check, type CheckOptions, type CheckOutcome } from '../grading/check';
import type { FolderKernel } from '../build/kernel';
import { Report } from '../report';
import { DEFAULT_JOBS, type ThreadPool } from '../runs/thread-pool';
import type { Notify } from '../storage/stored-json';
import { TaskQueue } from '../common/task-queue';
import type { Workspace } from '../workspace/workspace';

/** A workspace's checks, report and hand-in, for the app and the command line alike. */
export class Coursework {
  readonly report: Report;
  /** A preview is redrawn at each change to the notes, and the sources are usually the same. */
  private last: { key: string; judgement: CheckOutcome } | null = null;
  private readonly previews = new TaskQueue();

  constructor(
    private readonly workspace: Workspace,
    private readonly pool: ThreadPool,
    private readonly compiler: () => CompilerChoice,
    private readonly notify: Notify,
  ) {
    this.report = new Report({
      folder: workspace.path,
      dataDir: workspace.data.folder,
      notify,
      originals: async () => workspace.originals,
      judge: (sources) =>
        this.previews.run(async () => {
          const kernel = workspace.kernelOf(sources);
          return this.last?.key === this.keyOf(kernel)
            ? this.last.judgement
            : this.judge(kernel, {}, pool);
        }),
      draw: (content) => pool.lend((thread) => thread.call('drawReport', content)),
    });
  }

  async check(options: Omit<CheckOptions, 'compiler'>, pool = this.pool): Promise<CheckOutcome> {
    const judgement = await this.judge(await this.workspace.read(), options, pool);
    if (!options.signal?.aborted && !this.workspace.isExample) {
      await this.report.keepEvidence(judgement).catch((error: unknown) => {
        this.notify(message('grading.evidenceNotKept', { cause: explainFailure(error) }));
      });
    }
    return judgement;
  }

  /** Uses threads of its own and leaves a core free, so that the next run starts at once. */
  async checkInBackground(signal: AbortSignal): Promise<CheckResult> {
    const kernel = await this.workspace.read();
    if (this.last?.key === this.keyOf(kernel)) return this.last.judgement.check;
    const jobs = Math.max(1, DEFAULT_JOBS - 1);
    return (await this.check({ signal, jobs }, this.pool.background)).check;
  }

  async handin(): Promise<HandinResult> {
    await this.workspace.settled();
    return this.report.handin({ compiler: this.compiler(), cacheDir: cacheFolder() });
  }

  private keyOf(kernel: FolderKernel): string {
    return `${kernel.revision} ${this.compiler()}`;
  }

  private async judge(
    kernel: FolderKernel,
    options: Omit<CheckOptions, 'compiler'>,
    pool: ThreadPool,
  ): Promise<CheckOutcome> {
    const compiler = this.compiler();
    const key = this.keyOf(kernel);
    const { originals } = this.workspace;
    const judgement = await check(kernel, pool, { ...options, compiler, originals });
    if (options.signal?.aborted) return judgement;
    // A failed build may be the fault of a full disk or a stuck compiler, so it is tried again.
    this.last = judgement.check.build.ok ? { key, judgement } : null;
    await this.workspace.data.writeLastCheck(judgement.check);
    return judgement;
  }
}
