import { join } from 'node:path';
import * as z from 'zod';
import { LANGUAGES } from '../../../src-shared/messages/language';
import { codesSchema } from '../../../src-shared/messages/schema';
import { StoredJson, type Notify } from '../storage/stored-json';
import { TaskQueue } from '../common/task-queue';

const picture = z.object({ svg: z.string(), width: z.number(), height: z.number() });

const figures = z.object({ timeline: picture, console: picture });

const writing = z.object({
  name: z.string(),
  studentId: z.string(),
  /** What the student last entered. Time tracked since then adds to it. */
  hours: z.number().min(0),
  difficulties: z.string(),
  approach: z.string(),
});

const time = z.object({ trackedSeconds: z.number().min(0), lastActivity: z.number().nullable() });

const pin = z.object({ id: z.string(), caption: z.string(), picture });

const earlyRun = z.object({
  checkpoint: z.int().min(1),
  revision: z.string(),
  seed: z.int(),
  /** When it was recorded, in milliseconds since 1970. */
  time: z.number(),
  /** A run can pass a checkpoint and still fail, as checkpoint 1's does with its panic. */
  runPassed: z.boolean(),
  /** The pictures in English. */
  ...figures.shape,
  // The first release stored none of the following.
  showsEnding: z.boolean().optional(),
  result: z.object({ reason: z.string(), codes: codesSchema }).optional(),
  translations: z.partialRecord(z.enum(LANGUAGES), figures).optional(),
});

const choices = z.record(
  z.string(),
  z.object({ note: z.string().optional(), run: z.enum(['current', 'early']).optional() }),
);

export type Writing = z.infer<typeof writing>;
export type Pin = z.infer<typeof pin>;
export type EarlyRun = z.infer<typeof earlyRun>;

/** Read afresh for each use, since the app and a command may both be at work in one folder. */
class Part<T extends object> {
  private readonly changes = new TaskQueue();

  constructor(
    private readonly file: StoredJson<T>,
    private readonly empty: T,
  ) {}

  read(): Promise<T> {
    return this.changes.run(() => this.load());
  }

  change(edit: (value: T) => T): Promise<void> {
    return this.changes.run(async () => this.file.write(edit(await this.load())));
  }

  private async load(): Promise<T> {
    return (await this.file.read()) ?? this.empty;
  }
}

/** What a workspace's report is made from. Each part has a file, so damage to one spares the rest. */
export class ReportStore {
  readonly writing: Part<Writing>;
  readonly checkpoints: Part<{ checkpoints: z.infer<typeof choices> }>;
  readonly time: Part<z.infer<typeof time>>;
  readonly pins: Part<{ pins: Pin[] }>;
  readonly firstPasses: Part<{ firstPasses: EarlyRun[] }>;

  constructor(folder: string, notify: Notify) {
    const part = <T extends object>(name: string, schema: z.ZodType<T>, empty: T): Part<T> =>
      new Part(new StoredJson(join(folder, name), schema, notify), empty);

    const blank = { name: '', studentId: '', hours: 0, difficulties: '', approach: '' };
    this.writing = part('words.json', writing, blank);
    this.checkpoints = part('checkpoints.json', z.object({ checkpoints: choices }), {
      checkpoints: {},
    });
    this.time = part('time.json', time, { trackedSeconds: 0, lastActivity: null });
    this.pins = part('pins.json', z.object({ pins: z.array(pin) }), { pins: [] });
    this.firstPasses = part('first-passes.json', z.object({ firstPasses: z.array(earlyRun) }), {
      firstPasses: [],
    });
  }
}
