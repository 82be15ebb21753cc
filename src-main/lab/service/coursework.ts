import type {
  CheckResult,
  CompilerChoice,
  HandinResult,
  RunRequest,
} from '../../../src-shared/api/types';
import { message } from '../../../src-shared/messages/message';
import type { RunRecord } from '../../../src-shared/trace/trace';
import { cacheFolder } from '../storage/data-folder';
import { explainFailure } from '../storage/failure';
import { buildFolder } from '../build/folder-kernel';
import { check, type CheckOptions, type CheckOutcome } from '../grading/check';
import { planRun, type FolderKernel } from '../build/kernel';
import { Report, type Judgement } from '../report';
import { recordRun } from '../runs/recording';
import type { ThreadPool } from '../runs/thread-pool';
import type { Notify } from '../storage/stored-json';
import { TurnQueue } from '../common/turn-queue';
import type { Workspace } from '../workspace/workspace';

/** A workspace's checks, report and hand-in, for the app and the command line alike. */
export class Coursework {
  readonly report: Report;
  /** A preview is redrawn at each change to the notes, and the sources are usually the same. */
  private last: { key: string; judgement: Judgement } | null = null;
  private readonly previews = new TurnQueue();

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
            : this.judge(kernel, {});
        }),
      draw: (content) => pool.lend((thread) => thread.call('drawReport', content)),
    });
  }

  async check(options: Omit<CheckOptions, 'compiler'>): Promise<CheckOutcome> {
    const judgement = await this.judge(await this.workspace.read(), options);
    if (!options.signal?.aborted && !this.workspace.isExample) {
      await this.report.keepEvidence(judgement).catch((error: unknown) => {
        this.notify(message('grading.evidenceNotKept', { cause: explainFailure(error) }));
      });
    }
    return judgement;
  }

  async checkInBackground(signal: AbortSignal): Promise<CheckResult> {
    const kernel = await this.workspace.read();
    if (this.last?.key === this.keyOf(kernel)) return this.last.judgement.check;
    return (await this.check({ signal })).check;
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
  ): Promise<Judgement> {
    const compiler = this.compiler();
    const key = this.keyOf(kernel);
    const replays = new Map<string, RunRecord>();
    const replay = async (witness: Omit<RunRequest, 'pace'>): Promise<RunRecord> => {
      const known = replays.get(JSON.stringify(witness));
      if (known) return known;
      const { image } = await buildFolder(kernel, witness, { compiler });
      if (!image) throw new Error('a kernel that was built for the check no longer builds');
      const record = await recordRun(planRun(image, witness), this.pool);
      replays.set(JSON.stringify(witness), record);
      return record;
    };
    const judgement = { ...(await check(kernel, this.pool, { ...options, compiler })), replay };
    if (options.signal?.aborted) return judgement;
    // A failed build may be the fault of a full disk or a stuck compiler, so it is tried again.
    this.last = judgement.check.build.ok ? { key, judgement } : null;
    await this.workspace.data.writeLastCheck(judgement.check);
    return judgement;
  }
}
