import type { Pace } from '../../../src-shared/api/types';
import type { EventMessage } from '../../../src-shared/api/wire';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import { ENGLISH } from '../../../src-shared/messages/words';
import type { RunSummary } from '../../../src-shared/trace/run';
import { explainFailure } from '../storage/failure';
import type { PlannedRun } from '../build/kernel';
import { MAX_INPUT_BYTES } from '../common/limits';
import { Flow } from './flow';
import { Replayer } from './replayer';
import type { WorkerThread } from './worker-thread';
import { Pacer } from './pacer';
import { emptyRecording, type Recording } from './recording';
import type { Progress } from './run-driver';
import type { ThreadPool } from './thread-pool';

const MAX_OPEN_RUNS = 16;
/** A healthy thread answers within a step, which takes a small part of this. */
const STOP_PATIENCE_MILLISECONDS = 3000;

interface OpenRun {
  id: number;
  recording: Recording;
  flow: Flow;
  /** Set while the machine runs. */
  thread: WorkerThread | null;
  typedBytes: number;
  ended: Promise<void>;
}

/** The runs that a window shows, live or saved. */
export class OpenRuns {
  private readonly runs = new Map<number, OpenRun>();
  readonly replayer: Replayer;
  private lastId = 0;

  constructor(
    private readonly pool: ThreadPool,
    private readonly emit: (event: EventMessage) => void,
  ) {
    this.replayer = new Replayer(pool);
  }

  /** Ends any run in progress, unless the new one turns out to have a bad ELF. */
  async start({ spec, info, userPrograms }: PlannedRun, pace: Pace): Promise<number> {
    const thread = this.pool.take();
    await thread.call('load', spec).catch((error: unknown) => {
      this.pool.giveBack(thread);
      throw error;
    });
    await this.stopLive();
    const recording = { ...emptyRecording(info, spec.elf, spec.disk), userPrograms };
    return this.open(recording, pace, thread, (run) => this.drive(run, thread));
  }

  async show(recording: Recording, summary: RunSummary): Promise<number> {
    await this.stopLive();
    return this.open(recording, null, null, async (run) => {
      for (const batch of recording.trace.toBatches()) {
        // After Stop the rest is sent without waiting, since a saved run is always shown whole.
        await run.flow.admitBatch();
        if (!this.runs.has(run.id)) break;
        this.tell(run, { event: 'runBatch', payload: { runId: run.id, batch } });
      }
      return summary;
    });
  }

  /** Undefined for a closed run. The window may still send a request about one. */
  flowOf(runId: number): Flow | undefined {
    return this.runs.get(runId)?.flow;
  }

  recordingOf(runId: number): Recording {
    const run = this.runs.get(runId);
    if (!run) throw new InputError(message('runs.noLongerOpen'));
    return run.recording;
  }

  async type(runId: number, text: string): Promise<void> {
    const recording = this.recordingOf(runId);
    const run = this.runs.get(runId)!;
    if (!run.thread) throw new InputError(message('runs.takesNoMoreInput'));
    const bytes = new TextEncoder().encode(text);
    if (run.typedBytes + bytes.length > MAX_INPUT_BYTES) {
      throw new InputError(message('runs.tooMuchInput', { mebibytes: MAX_INPUT_BYTES / 2 ** 20 }));
    }
    run.typedBytes += bytes.length;
    const input = await run.thread.call('type', bytes);
    if (input) recording.inputs.push(input);
  }

  async stop(runId: number): Promise<void> {
    const run = this.runs.get(runId);
    if (!run) return;
    run.flow.stop();
    const timer = setTimeout(
      () => run.thread?.end(message('runs.workerIgnoredStop')),
      STOP_PATIENCE_MILLISECONDS,
    );
    await run.ended;
    clearTimeout(timer);
  }

  async stopLive(): Promise<void> {
    for (const run of this.runs.values()) if (run.thread) await this.stop(run.id);
  }

  close(runId: number): void {
    const run = this.runs.get(runId);
    if (!run) return;
    void this.stop(runId);
    this.runs.delete(runId);
    this.replayer.forget(run.recording);
  }

  closeAll(): void {
    for (const runId of this.runs.keys()) this.close(runId);
  }

  private open(
    recording: Recording,
    pace: Pace,
    thread: WorkerThread | null,
    stream: (run: OpenRun) => Promise<RunSummary>,
  ): number {
    const runId = ++this.lastId;
    const flow = new Flow(pace);
    const run: OpenRun = {
      id: runId,
      recording,
      flow,
      thread,
      typedBytes: 0,
      ended: Promise.resolve(),
    };
    this.runs.set(runId, run);
    if (this.runs.size > MAX_OPEN_RUNS) this.close(Math.min(...this.runs.keys()));
    this.tell(run, { event: 'runStarted', payload: { runId, info: recording.info } });
    run.ended = stream(run).then(
      (summary) => this.tell(run, { event: 'runEnded', payload: { runId, summary } }),
      (error: unknown) =>
        this.tell(run, {
          event: 'runFailed',
          payload: { runId, ...ENGLISH.coded({ message: explainFailure(error) }) },
        }),
    );
    return runId;
  }

  private async drive(run: OpenRun, thread: WorkerThread): Promise<RunSummary> {
    const { id: runId, recording, flow } = run;
    const pacer = new Pacer();
    let progress: Progress | null = null;
    try {
      while (!progress?.summary) {
        progress = (await flow.admitBatch())
          ? await thread.call('advance', await pacer.next(progress, flow.pace))
          : await thread.call('stop');
        recording.trace.append(progress.batch);
        recording.inputs.push(...progress.piped);
        const { batch, awaitsInput } = progress;
        this.tell(run, { event: 'runBatch', payload: { runId, batch, awaitsInput } });
      }
      return (recording.summary = progress.summary);
    } finally {
      run.thread = null;
      this.pool.giveBack(thread);
    }
  }

  private tell(run: OpenRun, event: EventMessage): void {
    if (this.runs.has(run.id)) this.emit(event);
  }
}
