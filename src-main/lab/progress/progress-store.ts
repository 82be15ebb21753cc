import { join } from 'node:path';
import { NO_PROGRESS, type Progress } from '../../../src-shared/api/progress-api';
import { TaskQueue } from '../common/task-queue';
import { StoredJson, type Notify } from '../storage/stored-json';
import { progressSchema } from './schemas';

/** The hints that a student has seen, their checks so far, and how they left the window. */
export class ProgressStore {
  private readonly file: StoredJson<Progress>;
  private readonly queue = new TaskQueue();

  constructor(dataFolder: string, notify: Notify) {
    this.file = new StoredJson(join(dataFolder, 'progress.json'), progressSchema, notify);
  }

  read(): Promise<Progress> {
    return this.queue.run(async () => (await this.file.read()) ?? NO_PROGRESS);
  }

  update(changes: Partial<Progress>): Promise<void> {
    return this.queue.run(async () => {
      const stored = (await this.file.read()) ?? NO_PROGRESS;
      await this.file.writeOrNotify({ ...stored, ...changes });
    });
  }
}
