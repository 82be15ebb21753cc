import { randomUUID } from 'node:crypto';
import { mkdir, rm } from 'node:fs/promises';
import { join } from 'node:path';
import * as z from 'zod';
import type { KeptRun, RunChoice } from '../../../src-shared/api/progress-api';
import { TaskQueue } from '../common/task-queue';
import type { Recording } from '../runs/recording';
import {
  encodeSavedRun,
  readSavedRun,
  SAVED_RUN_EXTENSION,
  type SavedRun,
} from '../runs/saved-run';
import { writeAtomically } from '../storage';
import { StoredJson, type Notify } from '../storage/stored-json';
import { keptRunSchema } from './schemas';

export interface HistoryLimits {
  runs: number;
  bytesInAll: number;
  bytesEach: number;
}

const LIMITS: HistoryLimits = { runs: 30, bytesInAll: 64 * 2 ** 20, bytesEach: 16 * 2 ** 20 };

const indexSchema = z.object({ runs: z.array(keptRunSchema) });

/** A workspace's latest runs and its first ones, as saved runs in its data folder. */
export class RunHistory {
  private readonly folder: string;
  private readonly index: StoredJson<z.infer<typeof indexSchema>>;
  private readonly queue = new TaskQueue();

  constructor(
    dataFolder: string,
    notify: Notify,
    private readonly limits = LIMITS,
  ) {
    this.folder = join(dataFolder, 'runs');
    this.index = new StoredJson(join(dataFolder, 'runs.json'), indexSchema, notify);
  }

  /** Oldest first. */
  list(): Promise<KeptRun[]> {
    return this.queue.run(() => this.readIndex());
  }

  read(id: string): Promise<SavedRun> {
    return this.queue.run(() => readSavedRun(this.pathOf(id)));
  }

  /** Returns the run's id, or null if it is too large to keep. */
  keep(recording: Recording, choice: RunChoice): Promise<string | null> {
    return this.queue.run(async () => {
      const bytes = await encodeSavedRun(recording);
      if (bytes.length > this.limits.bytesEach) return null;
      const before = await this.readIndex();
      const run: KeptRun = {
        id: randomUUID(),
        endedAt: Date.now(),
        info: recording.info,
        choice,
        outcome: recording.summary!.outcome,
        isFirst: false,
        bytes: bytes.length,
      };
      // The same run again takes the earlier one's place. What was typed makes a run different.
      const twin = before.find((other) => recording.inputs.length === 0 && isSame(other, run));
      const others = before.filter((other) => other !== twin);
      run.id = twin?.id ?? run.id;
      run.isFirst =
        run.outcome !== 'stopped' &&
        !others.some((other) => other.isFirst && other.choice.cpus === choice.cpus);
      const runs = this.withinLimits([...others, run]);

      await mkdir(this.folder, { recursive: true });
      await writeAtomically(this.pathOf(run.id), bytes);
      await this.index.write({ runs });
      for (const { id } of others.filter((other) => !runs.includes(other))) {
        await rm(this.pathOf(id), { force: true });
      }
      return run.id;
    });
  }

  /** Drops the oldest runs, but never a first one or the newest. */
  private withinLimits(all: KeptRun[]): KeptRun[] {
    let runs = all;
    for (const oldest of all.slice(0, -1).filter(({ isFirst }) => !isFirst)) {
      const bytes = runs.reduce((sum, run) => sum + run.bytes, 0);
      if (runs.length <= this.limits.runs && bytes <= this.limits.bytesInAll) break;
      runs = runs.filter((run) => run !== oldest);
    }
    return runs;
  }

  private async readIndex(): Promise<KeptRun[]> {
    return (await this.index.read())?.runs ?? [];
  }

  private pathOf(id: string): string {
    return join(this.folder, `${id}.${SAVED_RUN_EXTENSION}`);
  }
}

function isSame(one: KeptRun, other: KeptRun): boolean {
  const keyOf = ({ info, choice, outcome }: KeptRun): string =>
    [info.revision, info.compiler, info.kernelSettings, choice.cpus, choice.seed, outcome].join();
  return keyOf(one) === keyOf(other);
}
