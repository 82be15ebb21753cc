import type { LabClient } from '../../../src-shared/api/lab-api';
import type {
  CheckpointChoices,
  ReportDraft,
  ReportPreview,
  ReportState,
} from '../../../src-shared/api/report-api';
import { serially } from '../../state/serially';

/** The report while its dialog is open. Every keystroke is stored, so closing loses nothing. */
export class ReportEditor {
  state = $state.raw<ReportState | null>(null);
  /** Counts stored changes, so that the preview knows when it is behind. */
  changes = $state(0);
  /** As the last preview had them. */
  earlyRuns = $state.raw<ReportPreview['earlyRuns']>([]);
  #unsentCheckpoints: Record<number, CheckpointChoices> = {};
  #unsentDraft: Partial<ReportDraft> = {};
  #unsentPins: Record<string, string | null> = {};

  /** Settles once all that was typed is stored. */
  readonly store = serially(async () => {
    const [draft, checkpoints, pins] = [
      this.#unsentDraft,
      this.#unsentCheckpoints,
      this.#unsentPins,
    ];
    [this.#unsentDraft, this.#unsentCheckpoints, this.#unsentPins] = [{}, {}, {}];
    if (Object.keys(draft).length > 0) this.#took(await this.client.call('updateReport', draft));
    for (const [number, choices] of Object.entries(checkpoints)) {
      this.#took(await this.client.call('editCheckpoint', { number: Number(number), ...choices }));
    }
    for (const [id, caption] of Object.entries(pins)) {
      this.#took(await this.client.call('editPin', { id, caption }));
    }
  });

  constructor(private readonly client: LabClient) {}

  async load(): Promise<void> {
    this.state = await this.client.call('getReport');
  }

  edit(changes: Partial<ReportDraft>): Promise<void> {
    Object.assign(this.#unsentDraft, changes);
    return this.store();
  }

  editCheckpoint(number: number, choices: CheckpointChoices): Promise<void> {
    this.#unsentCheckpoints[number] = { ...this.#unsentCheckpoints[number], ...choices };
    return this.store();
  }

  /** A null caption removes the figure. */
  editPin(id: string, caption: string | null): Promise<void> {
    this.#unsentPins[id] = caption;
    return this.store();
  }

  #took(state: ReportState): void {
    this.state = state;
    this.changes++;
  }
}
