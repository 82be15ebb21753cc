import type { ExportRequest } from '../../src-shared/api/lab-api';
import type { FigureSpec, ThemeName } from '../../src-shared/paint/figure-spec';
import type { RunSession } from '../runs/run-session.svelte';

type Format = 'png' | 'svg' | 'txt';

/** What the export dialog's controls add up to. */
export class ExportChoice {
  what = $state<ExportRequest['what']>('timeline');
  extent = $state<'whole' | 'visible' | 'measured'>('whole');
  theme = $state<ThemeName>('light');
  scale = $state(2);
  title = $state('');
  #format = $state<Format>('png');

  constructor(private readonly session: RunSession) {
    if (session.viewport.zoomed) this.extent = 'visible';
    if (!session.record?.trace.sliceCount) this.what = 'console';
  }

  get format(): Format {
    return this.what === 'timeline' && this.#format === 'txt' ? 'png' : this.#format;
  }

  set format(format: Format) {
    this.#format = format;
  }

  get runIds(): number[] {
    return this.session.stacked.map(({ id }) => id);
  }

  get figure(): FigureSpec {
    const { lanes, marks, range, measured } = this.session.viewport;
    const ranges = { whole: undefined, visible: range, measured: measured ?? undefined };
    return { lanes, marks, range: ranges[this.extent], theme: this.theme, title: this.title };
  }

  get request(): ExportRequest {
    return this.#request(this.format, this.scale);
  }

  /** The picture to show in the dialog; null where the export is none. */
  get preview(): ExportRequest | null {
    const isPicture =
      (this.what === 'timeline' || this.what === 'console') && this.format !== 'txt';
    return isPicture ? this.#request('png', 2) : null;
  }

  #request(format: Format, scale: number): ExportRequest {
    const { what } = this;
    const runId = this.session.focused!.id;
    if (what === 'console') return { what, runId, format, scale };
    if (what !== 'timeline') return { what, runId };
    const { runIds, figure } = this;
    return { what, runIds, figure, format: format === 'svg' ? 'svg' : 'png', scale };
  }
}
