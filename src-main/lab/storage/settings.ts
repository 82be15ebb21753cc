import { basename, join } from 'node:path';
import * as z from 'zod';
import type { AppState, Preferences } from '../../../src-shared/api/types';
import { LANGUAGES } from '../../../src-shared/messages/language';
import { dataFolder } from './data-folder';
import { StoredJson, type Notify } from './stored-json';
import { TaskQueue } from '../common/task-queue';

const MAX_RECENT = 10;

export const compilerSchema = z.enum(['auto', 'gcc', 'clang']);

export const preferencesSchema = z.object({
  theme: z.enum(['system', 'light', 'dark']),
  compiler: compilerSchema,
  language: z.enum(['system', ...LANGUAGES]),
  alwaysExplain: z.boolean(),
  layout: z.record(z.string().max(100), z.number()),
}) satisfies z.ZodType<Preferences>;

const settingsSchema = z.object({
  // The first release stored neither of these.
  preferences: preferencesSchema.extend({
    language: preferencesSchema.shape.language.default('system'),
    alwaysExplain: z.boolean().default(false),
  }),
  recent: z.array(z.string()),
  /** Null for the example. */
  lastOpened: z.string().nullable(),
});

type Values = z.infer<typeof settingsSchema>;

const DEFAULTS: Values = {
  preferences: {
    theme: 'system',
    compiler: 'auto',
    language: 'system',
    alwaysExplain: false,
    layout: {},
  },
  recent: [],
  lastOpened: null,
};

export class Settings {
  private readonly writes = new TaskQueue();

  private constructor(
    private readonly file: StoredJson<Values>,
    private values: Values,
  ) {}

  static async load(notify: Notify): Promise<Settings> {
    const file = new StoredJson(join(dataFolder(), 'settings.json'), settingsSchema, notify);
    return new Settings(file, (await file.read()) ?? DEFAULTS);
  }

  get preferences(): Preferences {
    return this.values.preferences;
  }

  get lastOpened(): string | null {
    return this.values.lastOpened;
  }

  get recent(): AppState['recent'] {
    return this.values.recent.map((path) => ({ name: basename(path), path }));
  }

  async setPreferences(changes: Partial<Preferences>): Promise<Preferences> {
    await this.change({ preferences: { ...this.preferences, ...changes } });
    return this.preferences;
  }

  noteOpened(path: string | null): Promise<void> {
    const recent = [...new Set(path === null ? this.values.recent : [path, ...this.values.recent])];
    return this.change({ lastOpened: path, recent: recent.slice(0, MAX_RECENT) });
  }

  private change(changes: Partial<Values>): Promise<void> {
    this.values = { ...this.values, ...changes };
    return this.writes.run(() => this.file.writeOrNotify(this.values));
  }
}
