import { MediaQuery } from 'svelte/reactivity';
import type { LabClient } from '../../src-shared/api/lab-api';
import type { Preferences as Values } from '../../src-shared/api/types';
import { languageOf, type Language } from '../../src-shared/messages/language';
import type { ThemeName } from '../../src-shared/paint/figure-spec';
import { language } from './language.svelte';

/** Each first pane's share of its splitter, and whether the file list shows (1) or not (0). */
const USUAL_LAYOUT = {
  sidebar: 0.23,
  timeline: 0.56,
  editor: 0.54,
  fileList: 1,
  // The writing layout's own splitters.
  files: 0.42,
  code: 0.69,
  aboveConsole: 0.66,
};

export type LayoutName = keyof typeof USUAL_LAYOUT;

/** The settings that outlast a launch. A change shows at once and is then stored. */
export class Preferences {
  values: Values;
  readonly #client: LabClient;
  readonly #systemIsDark = new MediaQuery('prefers-color-scheme: dark');

  constructor(client: LabClient, values: Values) {
    this.#client = client;
    this.values = $state.raw(values);
    language.code = this.language;
  }

  get theme(): ThemeName {
    if (this.values.theme !== 'system') return this.values.theme;
    return this.#systemIsDark.current ? 'dark' : 'light';
  }

  get language(): Language {
    const chosen = this.values.language;
    return chosen === 'system' ? languageOf(navigator.language) : chosen;
  }

  async set(changes: Partial<Values>): Promise<void> {
    this.values = { ...this.values, ...changes };
    language.code = this.language;
    await this.#client.call('setPreferences', changes);
  }

  layout(name: LayoutName): number {
    return this.values.layout[name] ?? USUAL_LAYOUT[name];
  }

  /** Null puts the usual value back. */
  setLayout(name: LayoutName, value: number | null): Promise<void> {
    return this.set({ layout: { ...this.values.layout, [name]: value ?? USUAL_LAYOUT[name] } });
  }
}
