import type { Answer, EventMessage } from '../../../src-shared/api/wire';
import { InputError } from '../../../src-shared/input-error';
import { message } from '../../../src-shared/messages/message';
import { ENGLISH } from '../../../src-shared/messages/words';
import { WindowLink } from '../common/window-link';
import { ThreadPool } from '../runs/thread-pool';
import { explainFailure } from '../storage/failure';
import { Settings } from '../storage/settings';
import type { NativeDialogs } from './chosen-paths';
import { LabState } from './lab-state';
import { handleRequest, isLabMethod } from './requests';

export interface LabOptions {
  dialogs: NativeDialogs | null;
  /** What to open first, in place of what was open last time. */
  target?: string;
  pool?: ThreadPool;
}

/** Everything behind the window, whichever host shows it. */
export class Lab {
  private constructor(private readonly state: LabState) {}

  static async start({ dialogs, target, pool = new ThreadPool() }: LabOptions): Promise<Lab> {
    pool.warm(1);
    const window = new WindowLink();
    const state = new LabState(window, await Settings.load(window.notify), pool, dialogs);
    await state.open(target ?? state.settings.lastOpened).catch((error: unknown) => {
      window.notify(message('storage.exampleShownInstead', { cause: explainFailure(error) }));
      return state.open(null);
    });
    return new Lab(state);
  }

  get window(): WindowLink {
    return this.state.window;
  }

  get settings(): Settings {
    return this.state.settings;
  }

  /** Lets the page name a path that the user chose outside a dialog, as by dropping a file. */
  allowPath(path: string): void {
    this.state.paths.allow(path);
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
      if (!isLabMethod(method)) throw new InputError(message('storage.noSuchRequest'));
      return { result: await handleRequest(this.state, method, request) };
    } catch (error) {
      return ENGLISH.coded({ error: explainFailure(error) });
    }
  }

  async close(): Promise<void> {
    this.abandonWork();
    await this.state.target.close();
    this.state.pool.close();
  }

  private abandonWork(): void {
    this.state.cancel();
    this.state.runs.closeAll();
  }
}
